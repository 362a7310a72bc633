import { isDeepStrictEqual } from 'node:util';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  CodeActionKind,
  createConnection,
  TextDocuments,
  TextDocumentSyncKind,
  type InitializeParams,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import { paths } from '../host/disk/paths';
import { inlineLess } from '../host/jobs/engine';
import { Analyses } from './analysis';
import { Diagnostics } from './diagnostics/diagnostics';
import { registerCodeActions } from './edits/code-actions';
import { SERVER_COMMANDS } from './edits/finding-commands';
import { registerSyncBlock } from './edits/sync-block';
import { limitHeapGrowth } from './heap-limit';
import { History } from './history/history';
import { registerClassRequests } from './requests/classes';
import { registerDocumentRequests } from './requests/documents';
import { registerFamilyRequests } from './requests/families';
import { registerClassSourceRequests, registerFolderClassRequests } from './requests/folder-classes';
import { registerFormatRequests } from './requests/formats';
import { registerModelRequests } from './requests/models';
import { registerPanelRequests } from './requests/panels';
import { registerTextFeatures } from './requests/text-features';
import { registerTranslationRequests } from './requests/translations';
import { Session } from './session';
import { fieldsOf, settingsFrom } from './settings';
import { reportStatus } from './status';
import { followDisk } from './sync/watching';
import { pathOfUri } from './uris';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix], resolveProvider: true },
  executeCommandProvider: { commands: SERVER_COMMANDS },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

export function startServer(transport: 'stdio' | 'ipc'): void {
  // Each thread compiles the readers anew, which on a small machine takes a third of the time of a first crawl.
  inlineLess();
  const connection = transport === 'ipc' ? createConnection() : createConnection(process.stdin, process.stdout);

  connection.onInitialize((params) => {
    const session = new Session(
      connection,
      foldersOf(params),
      settingsFrom(params.initializationOptions),
      params.capabilities,
    );
    const analyses = new Analyses(session);
    followBuffers(session);
    followSettings(session);
    limitHeapGrowth(session);
    reportStatus(session, analyses);
    registerDocumentRequests(session);
    registerFormatRequests(session);
    const history = new History(session);
    registerTranslationRequests(session, history);
    const finder = registerClassSourceRequests(session, analyses);
    registerClassRequests(session, analyses);
    const classAnalysis = registerFolderClassRequests(session, analyses, finder);
    const diagnostics = new Diagnostics(session, analyses, classAnalysis, history);
    registerTextFeatures(session, params.capabilities, diagnostics.publisher);
    registerCodeActions(session, diagnostics);
    registerSyncBlock(session);
    registerModelRequests(session, analyses);
    registerPanelRequests(session, analyses, registerFamilyRequests(session, analyses));

    connection.onInitialized(() => {
      followDisk(session, params.capabilities);
      followFolders(session, params);
      void session.index();
    });
    return { capabilities: CAPABILITIES, serverInfo: { name: 'Subtree Lens', version } };
  });
  connection.listen();
}

function foldersOf(params: InitializeParams): string[] {
  // Older clients send one of these in place of `workspaceFolders`.
  const { rootUri, rootPath } = params as { rootUri?: string | null; rootPath?: string | null };
  const uris = params.workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : undefined);
  return uris?.flatMap((uri) => pathOfUri(uri) ?? []) ?? (rootPath ? [paths.resolve(rootPath)] : []);
}

function followBuffers(session: Session): void {
  const buffers = new TextDocuments(TextDocument);
  buffers.onDidChangeContent(({ document }) => session.openFiles.update(document));
  buffers.onDidClose(({ document }) => session.close(document.uri));
  buffers.onDidSave(({ document }) => session.pathsChanged([pathOfUri(document.uri) ?? []].flat()));
  buffers.listen(session.connection);
}

function followSettings(session: Session): void {
  session.connection.onDidChangeConfiguration((change) => {
    const settings = { ...session.settings, ...settingsFrom(fieldsOf(change.settings).subtreeLens) };
    if (!isDeepStrictEqual(settings, session.settings)) void session.index({ settings });
  });
}

function followFolders(session: Session, params: InitializeParams): void {
  if (!params.capabilities.workspace?.workspaceFolders) return;
  const folders = new Set(foldersOf(params));
  session.connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
    for (const path of removed.flatMap(({ uri }) => pathOfUri(uri) ?? [])) folders.delete(path);
    for (const path of added.flatMap(({ uri }) => pathOfUri(uri) ?? [])) folders.add(path);
    void session.index({ folders: [...folders] });
  });
}
