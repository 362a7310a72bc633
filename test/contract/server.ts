import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { vi } from 'vitest';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
  type CodeAction,
  type Diagnostic,
  type InitializeResult,
} from 'vscode-languageserver/node';
import { CLI } from './support';

export type Server = Awaited<ReturnType<typeof startServer>>;

export const until = <Value>(condition: () => Value) => vi.waitUntil(condition, { timeout: 30_000, interval: 20 });

/** Starts the built server on a folder, as an editor does, and waits for its index. */
export async function startServer(folder: string, settings = {}) {
  const child = spawn(process.execPath, [CLI, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const exited = once(child, 'exit');
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const statuses: { phase: string; documents: number }[] = [];
  const diagnostics = new Map<string, Diagnostic[]>();
  connection.onRequest(() => null);
  connection.onNotification('subtreeLens/status', (status) => void statuses.push(status));
  connection.onNotification('textDocument/publishDiagnostics', (params) => {
    diagnostics.set(params.uri, params.diagnostics);
  });
  connection.listen();

  const uri = (name: string) => pathToFileURL(path.join(folder, name)).href;
  const { capabilities } = await connection.sendRequest<InitializeResult>('initialize', {
    processId: process.pid,
    rootUri: pathToFileURL(folder).href,
    initializationOptions: { cacheFolder: path.join(folder, '.cache'), ...settings },
    capabilities: {
      workspace: { didChangeWatchedFiles: { dynamicRegistration: true } },
      textDocument: { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } } },
    },
  });
  await connection.sendNotification('initialized', {});
  await until(() => statuses.at(-1)?.phase === 'ready');

  /** Waits for a finding. Drive letters and escapes are spelled in several ways, so only the URI's end is compared. */
  const diagnostic = (name: string, code: string) =>
    until(() => [...diagnostics].find(([key]) => key.endsWith(`/${name}`))?.[1].find((one) => one.code === code));

  return {
    capabilities,
    connection,
    statuses,
    uri,
    diagnostic,
    // eslint-disable-next-line @typescript-eslint/no-explicit-any -- The types are what is under test.
    ask: (name: string, params: object = {}) => connection.sendRequest<any>(`subtreeLens/${name}`, params),
    execute: (command: string, argument: unknown) =>
      connection.sendRequest('workspace/executeCommand', { command, arguments: [argument] }),
    async fixes(name: string, code: string) {
      const found = await diagnostic(name, code);
      const params = { textDocument: { uri: uri(name) }, range: found.range, context: { diagnostics: [found] } };
      const actions = await connection.sendRequest<CodeAction[]>('textDocument/codeAction', params);
      return actions.filter((action) => action.diagnostics?.[0].code === code).flatMap(({ command }) => command ?? []);
    },
    async stop() {
      connection.dispose();
      child.kill();
      await exited;
    },
  };
}
