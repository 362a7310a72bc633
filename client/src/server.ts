import * as vscode from 'vscode';
import {
  DidChangeConfigurationNotification,
  LanguageClient,
  MessageType,
  RevealOutputChannelOn,
  ShowMessageNotification,
  State,
  TransportKind,
  type Location,
  type NodeModule,
  type ShowMessageParams,
} from 'vscode-languageclient/node';
import type { Requests, Status } from '../../server/src/lsp/protocol';
import { DOCUMENT_SELECTOR, registerFile } from './file-types';
import { linkToManual } from './features/finding-help';
import { affectsSettings, readSettings } from './settings';
import { plain } from './text';

/** The server's own status, or `stopped`. Its versions keep rising across restarts. */
export interface ServerStatus extends Omit<Status, 'phase'> {
  readonly phase: Status['phase'] | 'stopped';
}

/** The port of the server's inspector when the extension is debugged. It is the customary one for language servers. */
const DEBUG_PORT = 6009;

/** The language server: its process, its typed requests and its status. It comes back by itself if it dies. */
export class Server implements vscode.Disposable {
  readonly log = vscode.window.createOutputChannel('Subtree Lens', { log: true });
  private readonly statusChanges = new vscode.EventEmitter<ServerStatus>();
  readonly onDidChangeStatus = this.statusChanges.event;

  private current: ServerStatus = { phase: 'indexing', documents: 0, version: 0, modelVersion: 0 };
  /** What the versions had reached when this process started, since each process counts from 0. */
  private base = this.current;
  private selector = DOCUMENT_SELECTOR;
  private client: LanguageClient;
  private starting: Promise<void>;
  private readonly settingsListener: vscode.Disposable;

  constructor(private readonly context: vscode.ExtensionContext) {
    this.client = this.createClient();
    this.starting = this.start();
    this.settingsListener = vscode.Disposable.from(
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (affectsSettings(event)) this.sendSettings();
      }),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.sendSettings()),
    );
  }

  get status(): ServerStatus {
    return this.current;
  }

  async request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
    token?: vscode.CancellationToken,
  ): Promise<Requests[Method]['result']> {
    await this.starting;
    if (this.current.phase === 'stopped')
      throw new Error('The server has stopped. Run "Subtree Lens: Restart Server".');
    return this.client.sendRequest(method, params, token);
  }

  /** The text by which requests name a file. */
  uriOf(uri: vscode.Uri): string {
    return this.client.code2ProtocolConverter.asUri(uri);
  }

  asUri(uri: string): vscode.Uri {
    return this.client.protocol2CodeConverter.asUri(uri);
  }

  asLocation(location: Location): vscode.Location {
    return this.client.protocol2CodeConverter.asLocation(location);
  }

  /** Whether the server gets a file's edits and is asked for its hovers. */
  follows(text: vscode.TextDocument): boolean {
    return vscode.languages.match(this.client.protocol2CodeConverter.asDocumentSelector(this.selector), text) > 0;
  }

  /**
   * Starts sending a file to the server, for one that the server has read although neither its name nor its language is
   * in our selector.
   */
  follow(text: vscode.TextDocument): void {
    if (!this.follows(text)) this.selector = [...this.selector, registerFile(this.client, text)];
  }

  /**
   * Starts the server again with a new client, because a client that has failed to start or given up after crashes
   * stays that way.
   */
  restart(): Promise<void> {
    this.starting = this.stop().then(() => {
      this.client = this.createClient();
      return this.start();
    });
    return this.starting;
  }

  async stop(): Promise<void> {
    await this.starting;
    // This fails if the server hangs or is gone, and the client then ends the process itself.
    await this.client.dispose().catch((error: unknown) => this.log.warn(String(error)));
  }

  dispose(): void {
    vscode.Disposable.from(this.settingsListener, this.statusChanges, this.log).dispose();
  }

  private start(): Promise<void> {
    // If the start fails, the language client has already told the user why.
    return this.client.start().catch(() => this.setStatus({ ...this.current, phase: 'stopped' }));
  }

  private createClient(): LanguageClient {
    const run: NodeModule = {
      module: this.context.asAbsolutePath('dist/cli.js'),
      args: ['lsp'],
      transport: TransportKind.ipc,
    };
    const debug: NodeModule = { ...run, options: { execArgv: ['--nolazy', `--inspect=${DEBUG_PORT}`] } };
    const client = new LanguageClient(
      'subtreeLens',
      'Subtree Lens',
      { run, debug },
      {
        documentSelector: DOCUMENT_SELECTOR,
        initializationOptions: () => readSettings(this.context),
        outputChannel: this.log,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        markdown: { isTrusted: { enabledCommands: ['subtreeLens.showOccurrences'] } },
        middleware: { handleDiagnostics: (uri, diagnostics, next) => next(uri, diagnostics.map(linkToManual)) },
      },
    );
    client.onNotification('subtreeLens/status', (status: Status) => {
      this.setStatus({
        ...status,
        version: this.base.version + status.version,
        modelVersion: this.base.modelVersion + status.modelVersion,
      });
    });
    client.onNotification(ShowMessageNotification.type, showMessage);
    client.onDidChangeState(({ newState }) => this.followState(newState));
    return client;
  }

  private followState(state: State): void {
    if (state === State.Starting) {
      this.selector = DOCUMENT_SELECTOR;
      const { version, modelVersion } = this.current;
      this.base = { phase: 'indexing', documents: 0, version: version + 1, modelVersion: modelVersion + 1 };
      this.setStatus({ ...this.current, phase: 'indexing', documents: 0 });
    } else if (state !== State.Running) {
      this.setStatus({ ...this.current, phase: 'stopped' });
    }
  }

  private setStatus(status: ServerStatus): void {
    this.current = status;
    this.statusChanges.fire(status);
  }

  private sendSettings(): void {
    if (this.current.phase === 'stopped') return;
    this.client
      .sendNotification(DidChangeConfigurationNotification.type, {
        settings: { subtreeLens: readSettings(this.context) },
      })
      .catch((error: unknown) => this.log.warn(String(error)));
  }
}

/**
 * Shows the server's messages. The language client's own handler would turn link syntax in a file's name into a link.
 */
function showMessage({ type, message }: ShowMessageParams): void {
  if (type === MessageType.Error) void vscode.window.showErrorMessage(plain(message));
  else if (type === MessageType.Warning) void vscode.window.showWarningMessage(plain(message));
  else void vscode.window.showInformationMessage(plain(message));
}
