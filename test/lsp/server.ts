import { expect, onTestFinished } from 'vitest';
import type { CodeAction, Diagnostic } from 'vscode-languageserver';
import { folderWith, type Files } from '../support/files';
import { LspClient, type ClientOptions } from '../support/lsp-client';

/** A server on a new folder with these files, once it has indexed them. An error in its log fails the test. */
export async function serverOn(files: Files, options: Partial<ClientOptions> = {}) {
  const folder = options.folders?.[0] ?? folderWith(files);
  const settings = { cacheFolder: folderWith(), ...options.settings };
  const client = new LspClient({ folders: [folder], ...options, settings });
  onTestFinished(async () => {
    await client.kill();
    expect(client.errors).toEqual([]);
  });
  await client.initialize();
  await client.indexed();
  return { client, folder };
}

/** Under Wine each call to the disk takes over a millisecond, so following thousands of files takes a minute. */
const PATIENCE_MS = process.platform === 'win32' ? 180_000 : 30_000;

/** For what the server works out in its own time. */
export const eventually = <Value>(get: () => Value) => expect.poll(get, { timeout: PATIENCE_MS, interval: 25 });

export const codesOf = (client: LspClient, name: string) =>
  eventually(() => client.diagnosticsOf(name).map(({ code }) => code));

export async function actionsOn(client: LspClient, name: string, code: string) {
  const diagnostic = client.diagnosticsOf(name).find((shown) => shown.code === code) as Diagnostic;
  const params = {
    textDocument: { uri: client.uri(name) },
    range: diagnostic.range,
    context: { diagnostics: [diagnostic] },
  };
  return client.connection.sendRequest<CodeAction[]>('textDocument/codeAction', params);
}

export async function apply(client: LspClient, name: string, code: string, title: RegExp) {
  const action = (await actionsOn(client, name, code)).find((offered) => title.test(offered.title));
  await client.connection.sendRequest('workspace/executeCommand', action?.command);
}
