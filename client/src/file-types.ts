import type { DocumentFilter } from 'vscode-languageclient';
import { activationEvents } from '../../package.json';

/** The manifest has to name the languages and files that wake the extension, so it is the one list of them. */
function activatedBy(event: string): string[] {
  return activationEvents.filter((name) => name.startsWith(`${event}:`)).map((name) => name.slice(event.length + 1));
}

export const DOCUMENT_SELECTOR: DocumentFilter[] = [
  ...activatedBy('onLanguage').flatMap((language) => ['file', 'untitled'].map((scheme) => ({ scheme, language }))),
  ...activatedBy('workspaceContains').map((pattern) => ({ scheme: 'file', pattern })),
];
