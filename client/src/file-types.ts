import * as vscode from 'vscode';
import {
  CodeActionRequest,
  DidChangeTextDocumentNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  DocumentHighlightRequest,
  HoverRequest,
  ReferencesRequest,
  TextDocumentSyncKind,
  type BaseLanguageClient,
  type DocumentFilter,
} from 'vscode-languageclient';
import { activationEvents } from '../../package.json';
import { fileName } from './text';

/** The manifest has to name the languages and files that wake the extension, so it is the one list of them. */
function activatedBy(event: string): string[] {
  return activationEvents.filter((name) => name.startsWith(`${event}:`)).map((name) => name.slice(event.length + 1));
}

/**
 * The patterns of files that are always documents. Markdown, JSON and YAML wake the extension too, but such a file is
 * sent to the server only once the server has called it a document.
 */
const GLOBS = activatedBy('workspaceContains').filter((glob) => !glob.includes('{md,'));

/** The extensions in those patterns, each with its dot. */
export const EXTENSIONS = GLOBS.flatMap((glob) => /\{(.*)\}/.exec(glob)?.[1].split(',') ?? []).map((end) => `.${end}`);

/** The configuration is among these files, so that the server can report its mistakes in it. */
export const DOCUMENT_SELECTOR: DocumentFilter[] = [
  ...activatedBy('onLanguage').flatMap((language) => ['file', 'untitled'].map((scheme) => ({ scheme, language }))),
  ...GLOBS.map((pattern) => ({ scheme: 'file', pattern })),
];

/**
 * Extends the client to one file that only the server knows to be a document, and gives the filter that matches it.
 * A selector for all files would do too, but it would send the server every open file and add to every file's menus.
 */
export function registerFile(client: BaseLanguageClient, { uri, languageId }: vscode.TextDocument): DocumentFilter {
  const filter: DocumentFilter = {
    scheme: uri.scheme,
    // The filter names the file's present language. Otherwise, if the user switched it to a language that we follow
    // anyway, the file would match twice and each edit would be sent twice.
    language: languageId,
    pattern: {
      baseUri: client.code2ProtocolConverter.asUri(vscode.Uri.joinPath(uri, '..')),
      pattern: fileName(uri.path).replace(/[*[\]{}]/g, '?'),
    },
  };
  const registerOptions = { documentSelector: [filter], syncKind: TextDocumentSyncKind.Incremental };
  const features = [
    DidOpenTextDocumentNotification,
    DidChangeTextDocumentNotification,
    DidCloseTextDocumentNotification,
    HoverRequest,
    ReferencesRequest,
    DocumentHighlightRequest,
    CodeActionRequest,
  ];
  for (const { method } of features) {
    client
      .getFeature(method as typeof HoverRequest.method)
      .register({ id: `${languageId} ${uri.toString()}`, registerOptions });
  }
  return filter;
}
