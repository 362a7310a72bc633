/** Copies the blocks that a translation lacks from its source, for translating. */
import type { ParsedPage } from '../../index/outlines/parsed-page';
import type { Edit } from '../../syntax/edits/edits';
import { indentBefore, indentOfLine, lineBreakOf } from '../../syntax/edits/indentation';
import { endOfAttributes } from '../../syntax/formats/markup/start-tags';
import { textBetween, textOf } from '../../syntax/formats/markup/text';
import { rootOf, tagOf } from '../../syntax/trees/tree';
import { copyMarkup, obstacleTo, rebasedAddresses } from '../blocks/edits/copy-markup';
import { doubtAbout, endOf, isClosed, mayOmitEndTag } from '../blocks/edits/extent';
import { insertionAt, type Anchor } from '../blocks/edits/siblings';
import type { BlockDifference, Counterparts, PagePair } from './differences';

/** An address of a page. Its translation stands in the same place among ours, so the address stays as it is. */
const PAGE_ADDRESS = /(\.(x?html?|xml|dita)|\/|(^|\/)[^./]*)([?#]|$)/i;

/** A shorter text may be on both pages by chance. */
const TELLING_LENGTH = 40;
/** More characters than any indentation has. */
const NEARBY = 200;

/** The edit, or why there is none, as a clause. */
export function insertionOf(pages: PagePair, difference: BlockDifference): Edit | string {
  const { ours, theirs } = pages;
  const { nodes, parent } = difference;
  if (ours.document.file.problem || theirs.document.file.problem) return 'one of the two files was only partly read';
  const doubt = nodes.map((node) => doubtAboutCopying(theirs, node)).find(Boolean);
  if (doubt) return `in ${theirs.document.id}, ${doubt}`;

  // In these two cases the copy might not be recognised, and would be inserted again and again.
  if (tagOf(ours.tree, parent.ours) !== tagOf(theirs.tree, parent.theirs)) return 'the two files differ around it';
  if (nodes.some((node) => isCopiedAlready(pages, node))) return 'the page has its text in another place';

  const anchor = anchorOf(pages, difference);
  if (!anchor && !hasBothTags(ours, parent.ours)) return 'the element that would hold it is not written out';
  const offset = ours.tree.spans.start[anchor?.node ?? parent.ours];
  const copies = nodes.map((node) => {
    const edits = [...addressEdits(pages, node), ...declarationEdits(pages, node)];
    return copyMarkup(theirs, node, ours, { offset, edits });
  });
  const obstacle = obstacleTo(copies.join(''), ours);
  if (obstacle) return obstacle;
  if (!anchor) return insertionInto(pages, difference, copies);
  const isOnOwnLine = indentBefore(ours.text, offset) !== undefined;
  const edits = copies.map((markup, at) => {
    const blankLine = isOnOwnLine && isSetOff(theirs, nodes[at], anchor) ? lineBreakOf(ours.text) : '';
    return insertionAt(ours, anchor, markup, blankLine);
  });
  return { ...edits[0], text: edits.map(({ text }) => text).join('') };
}

function doubtAboutCopying(page: ParsedPage, node: number): string | undefined {
  const { start, openEnd } = page.tree.spans;
  if (start[node] === openEnd[node]) return 'the block is not written out';
  // HTML needs no end tag on a paragraph or an item, and nor does the copy.
  return page.isHtml && !isClosed(page, node) && mayOmitEndTag(page, node)
    ? undefined
    : doubtAbout(page, node, { deep: true });
}

const pageTexts = new WeakMap<ParsedPage, string>();

function isCopiedAlready({ ours, theirs }: PagePair, node: number): boolean {
  const text = textOf(theirs, node);
  const copiesIn = (page: ParsedPage): number => {
    if (!pageTexts.has(page)) pageTexts.set(page, textOf(page, rootOf(page.tree)));
    return (pageTexts.get(page) ?? '').split(text).length - 1;
  };
  return text.length >= TELLING_LENGTH && copiesIn(ours) >= copiesIn(theirs);
}

/** After the block before it, unless the source has text or an entity between the two. */
function anchorOf({ ours, theirs }: PagePair, { nodes, previous, next }: BlockDifference): Anchor | undefined {
  const { start, openEnd } = ours.tree.spans;
  const isWritten = (sibling?: Counterparts): sibling is Counterparts =>
    sibling !== undefined && start[sibling.ours] < openEnd[sibling.ours];
  const before: Anchor | undefined = isWritten(next) ? { node: next.ours, side: 'before' } : undefined;
  if (!isWritten(previous)) return before;
  const gap = textBetween(theirs.text, theirs.tree.spans.end[previous.theirs], theirs.tree.spans.start[nodes[0]]);
  return before && gap.trim() !== '' ? before : { node: previous.ours, side: 'after' };
}

/** Whether a blank line stands between a block and the neighbour that it is inserted beside. */
function isSetOff({ text, tree: { spans } }: ParsedPage, node: number, { side }: Anchor): boolean {
  return side === 'after'
    ? /\n[ \t\r]*\n[ \t]*$/.test(text.slice(Math.max(0, spans.start[node] - NEARBY), spans.start[node]))
    : /^[ \t\r]*\n[ \t\r]*\n/.test(text.slice(spans.end[node], spans.end[node] + NEARBY));
}

/** As the first blocks of an element: before its text if the source has them there, else after it. */
function insertionInto({ ours, theirs }: PagePair, { nodes, parent }: BlockDifference, copies: string[]): Edit {
  const { start, openEnd } = theirs.tree.spans;
  const leads = textBetween(theirs.text, openEnd[parent.theirs], start[nodes[0]]).trim() === '';
  let offset = (leads ? ours.tree.spans.openEnd : ours.tree.spans.closeStart)[parent.ours];
  while (/\s/.test(ours.text[offset - 1])) offset--;
  const step = indentBefore(theirs.text, start[nodes[0]])?.slice(
    indentOfLine(theirs.text, start[parent.theirs]).length,
  );
  const indent = indentOfLine(ours.text, ours.tree.spans.start[parent.ours]);
  const space = step === undefined ? '' : lineBreakOf(ours.text) + indent + step;
  return { start: offset, end: offset, text: copies.map((copy) => space + copy).join('') };
}

function hasBothTags({ tree: { spans } }: ParsedPage, node: number): boolean {
  return spans.start[node] < spans.openEnd[node] && spans.closeStart[node] < spans.end[node];
}

/** A translation either has its own copy of pictures and files, or reaches the source's. Its other addresses tell. */
function addressEdits({ ours, theirs }: PagePair, node: number): Edit[] {
  const toFiles = (top: number): Edit[] =>
    rebasedAddresses(theirs, top, ours).filter(({ start, end }) => !PAGE_ADDRESS.test(theirs.text.slice(start, end)));
  const edits = toFiles(node);
  const sharesFiles = edits.length > 0 && toFiles(rootOf(theirs.tree)).some(({ text }) => ours.text.includes(text));
  return sharesFiles ? edits : [];
}

/** The source may have gained a namespace along with the block. */
function declarationEdits({ ours, theirs }: PagePair, node: number): Edit[] {
  const markup = theirs.text.slice(theirs.tree.spans.start[node], endOf(theirs, node));
  const declarations = new Map<string, string>();
  for (const [whole, prefix] of theirs.isHtml
    ? []
    : theirs.text.matchAll(/\sxmlns:([\w.-]+)\s*=\s*(?:"[^"]*"|'[^']*')/g)) {
    const isDeclared = [markup, ours.text.slice(0, ours.tree.spans.openEnd[rootOf(ours.tree)])].some((text) =>
      text.includes(`xmlns:${prefix}`),
    );
    if (markup.includes(`${prefix}:`) && !isDeclared) declarations.set(prefix, ` ${whole.trim()}`);
  }
  const offset = endOfAttributes(theirs, node);
  return declarations.size > 0 ? [{ start: offset, end: offset, text: [...declarations.values()].join('') }] : [];
}
