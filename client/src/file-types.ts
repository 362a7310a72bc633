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

/** Markdown, JSON and YAML wake it too, but such a file is sent to the server only once that has called it a document. */
const GLOBS = activatedBy('workspaceContains').filter((glob) => !glob.includes('{md,'));

/** With their dots. */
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
    // With its language, so that it does not match twice, and get each edit twice, if the user picks one of ours.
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
