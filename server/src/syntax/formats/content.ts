/** Asks a document's format what the document says. A format without a content model has no text and no addresses. */
import { byOffset } from '../edits/edits';
import { nodesUnder } from '../trees/lineage';
import type { Address, ContentModel, ParsedTree, Role, TextOptions, WrittenPage } from './content-model';
import type { Editor } from './editor';
import { NO_CONTENT } from './no-content';
import { SYNTAXES } from './syntaxes';

export function hasContent({ format }: Pick<ParsedTree, 'format'>): boolean {
  return SYNTAXES[format].content !== undefined;
}

export function contentOf({ format }: Pick<ParsedTree, 'format'>): ContentModel {
  return SYNTAXES[format].content ?? NO_CONTENT;
}

export function editorOf({ format }: Pick<ParsedTree, 'format'>): Editor | undefined {
  return SYNTAXES[format].editor;
}

export function haveSameFormat(a: Pick<ParsedTree, 'format'>, b: Pick<ParsedTree, 'format'>): boolean {
  return a.format === b.format;
}

export function textOf(page: ParsedTree, node: number, enough?: number, options?: TextOptions): string {
  return contentOf(page).text(page, node, enough, options);
}

export function ownTextOf(page: ParsedTree, node: number): string {
  return contentOf(page).ownText(page, node);
}

export function hasOwnText(page: ParsedTree, node: number): boolean {
  return contentOf(page).hasOwnText(page, node);
}

export function hasRole(page: ParsedTree, node: number, role: Role): boolean {
  return contentOf(page).hasRole(page, node, role);
}

export function isCurrent(page: ParsedTree, node: number): boolean {
  return contentOf(page).isCurrent(page, node);
}

export function isWebPage(page: ParsedTree): boolean {
  return contentOf(page).isWebPage(page);
}

/** The addresses of a node and of all in it, in the order of the text. */
export function addressesUnder(page: WrittenPage, top: number): Address[] {
  const content = contentOf(page);
  return nodesUnder(page, top)
    .flatMap((node) => content.addresses(page, node))
    .sort(byOffset);
}

/** The absolute path that a page's relative addresses start from. */
export function absoluteBaseOf(page: WrittenPage): string {
  return page.root + contentOf(page).base(page);
}
