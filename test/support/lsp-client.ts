import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
  type Diagnostic,
  type MessageConnection,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import type { Requests, Settings, Status } from '../../server/src/lsp/protocol';

export interface ClientOptions {
  /** The first is the one that relative names refer to. */
  folders: string[];
  settings?: Settings;
  /** If not, the server has to watch the disk itself. */
  watches?: boolean;
  nodeFlags?: string[];
  cli?: string;
  /** Whether it takes versioned edits, applies edits for the server, and asks for a quick fix's edit late. */
  modern?: boolean;
}

export const [CREATED, CHANGED, DELETED] = [1, 2, 3];

/** Talks to the built server over stdio, as an editor does. */
export class LspClient {
  readonly process: ChildProcess;
  readonly connection: MessageConnection;
  readonly diagnostics = new Map<string, Diagnostic[]>();
  readonly progress: { kind: string; title?: string; token: string }[] = [];
  readonly errors: string[] = [];
  readonly logs: string[] = [];
  readonly appliedEdits: WorkspaceEdit[] = [];
  status: Status | undefined;
  private version = 0;
  private readonly waiting = new Set<() => void>();

  constructor(private readonly options: ClientOptions) {
    const cli = options.cli ?? path.resolve('dist/cli.js');
    const child = spawn(process.execPath, [...(options.nodeFlags ?? []), cli, 'lsp', '--stdio']);
    child.stderr.on('data', (chunk) => this.errors.push(String(chunk)));
    child.stdin.on('error', () => undefined);
    this.process = child;
    this.connection = createMessageConnection(
      new StreamMessageReader(child.stdout),
      new StreamMessageWriter(child.stdin),
    );
    this.connection.onRequest(() => null);
    this.connection.onRequest('workspace/applyEdit', ({ edit }) => ({ applied: this.appliedEdits.push(edit) > 0 }));
    this.connection.onUnhandledProgress(({ token, value }) => this.progress.push({ ...value, token }));
    this.connection.onNotification((method, params) => this.receive(method, params as never));
    this.connection.listen();
  }

  async initialize() {
    const { folders, settings, watches = true, modern = false } = this.options;
    await this.connection.sendRequest('initialize', {
      processId: process.pid,
      rootUri: null,
      workspaceFolders: folders.map((folder) => ({ uri: URI.file(folder).toString(), name: path.basename(folder) })),
      initializationOptions: settings,
      capabilities: {
        window: { workDoneProgress: true },
        workspace: {
          workspaceFolders: true,
          didChangeWatchedFiles: { dynamicRegistration: watches },
          applyEdit: modern,
          workspaceEdit: { documentChanges: modern },
        },
        textDocument: {
          hover: { contentFormat: ['markdown'] },
          publishDiagnostics: { relatedInformation: true, codeDescriptionSupport: true, dataSupport: true },
          codeAction: {
            codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } },
            ...(modern && { dataSupport: true, resolveSupport: { properties: ['edit'] } }),
          },
        },
      },
    });
    await this.connection.sendNotification('initialized', {});
    return this;
  }

  /** Resolves once the condition holds, looking again at each notification. */
  until(condition: () => unknown) {
    return new Promise<void>((resolve) => {
      const check = () => condition() && this.waiting.delete(check) && resolve();
      this.waiting.add(check);
      check();
    });
  }

  indexed() {
    return this.until(() => this.status && this.status.phase !== 'indexing');
  }

  uri(name: string) {
    return name.startsWith('untitled:') ? name : URI.file(path.resolve(this.options.folders[0] ?? '', name)).toString();
  }

  request<Method extends keyof Requests>(method: Method, params: Requests[Method]['params']) {
    return this.connection.sendRequest<Requests[Method]['result']>(method, params);
  }

  open(name: string, text = fs.readFileSync(URI.parse(this.uri(name)).fsPath, 'utf8'), languageId = 'plaintext') {
    const textDocument = { uri: this.uri(name), languageId, version: ++this.version, text };
    return this.connection.sendNotification('textDocument/didOpen', { textDocument });
  }

  edit(name: string, text: string) {
    const textDocument = { uri: this.uri(name), version: ++this.version };
    return this.connection.sendNotification('textDocument/didChange', { textDocument, contentChanges: [{ text }] });
  }

  /** Edits as an editor sends them: only what was typed, and where. */
  type(name: string, ...insertions: { line: number; character: number; text: string }[]) {
    const textDocument = { uri: this.uri(name), version: ++this.version };
    const contentChanges = insertions.map(({ text, ...start }) => ({ range: { start, end: start }, text }));
    return this.connection.sendNotification('textDocument/didChange', { textDocument, contentChanges });
  }

  close(name: string) {
    return this.connection.sendNotification('textDocument/didClose', { textDocument: { uri: this.uri(name) } });
  }

  /** Tells the server what a file watcher would. */
  diskChanged(type: number, ...names: string[]) {
    const changes = names.map((name) => ({ uri: this.uri(name), type }));
    return this.connection.sendNotification('workspace/didChangeWatchedFiles', { changes });
  }

  /** A request about a position, from 0. */
  at<Result>(method: string, name: string, line: number, character: number) {
    const params = { textDocument: { uri: this.uri(name) }, position: { line, character } };
    return this.connection.sendRequest<Result | null>(method, params);
  }

  async hover(name: string, line: number, character: number) {
    return (await this.at<{ contents: { value: string } }>('textDocument/hover', name, line, character))?.contents
      .value;
  }

  diagnosticsOf(name: string) {
    return this.diagnostics.get(this.uri(name)) ?? [];
  }

  async kill() {
    this.connection.dispose();
    if (this.process.exitCode !== null || this.process.signalCode !== null) return;
    this.process.kill('SIGKILL');
    await once(this.process, 'exit');
  }

  private receive(
    method: string,
    params: Status & { uri: string; diagnostics: Diagnostic[]; type: number; message: string },
  ) {
    if (method === 'subtreeLens/status') this.status = params;
    if (method === 'textDocument/publishDiagnostics') this.diagnostics.set(params.uri, params.diagnostics);
    if (method === 'window/logMessage') this.logs.push(params.message);
    if (method === 'window/logMessage' && params.type === 1) this.errors.push(params.message);
    for (const check of [...this.waiting]) check();
  }
}
