/** Whether we can tell where an element begins and ends. An edit near one that we cannot could break the page. */
import { lineageOf, nodesUnder, type ParsedPage } from '../../../index/outlines/parsed-page';
import { VOID_ELEMENTS } from '../../../syntax/formats/markup/elements';
import { startTagText } from '../../../syntax/formats/markup/start-tags';
import { childrenOf, localName, tagOf } from '../../../syntax/trees/tree';
import { reportedBlockOf, type BlockCopy } from '../votes/item-differences';

/** HTML lets these end where the next one begins. */
const OPTIONAL_END_TAGS = new Set('colgroup dd dt head li option p tbody td tfoot th thead tr'.split(' '));

/** A statement of a template language, which may repeat or leave out markup. A value such as `{{ title }}` is none. */
const TEMPLATE_LOGIC =
  /\{%|\{\{[-~]?\s*([#/^>]|(if|else|end|range|with|block|define|template)\b)|<\?php|<\?\s|<%(?![=-])|<!--#|\{[#:/](if|each|else|await)\b|@(if|else|for|foreach|switch)\s*[({]/;

const CODE = /(?<=<(script|style)\b[^>]*>)[^]*?(?=<\/\1|$)|<!\[CDATA\[[^]*?\]\]>/gi;

/** Why an element's extent is unsure, as a clause. With `deep`, the elements in it must be closed too. */
export function doubtAbout(page: ParsedPage, node: number, { deep }: { readonly deep: boolean }): string | undefined {
  const { tree } = page;
  for (let at = node; at > node - (deep ? tree.size[node] : 1); at--) {
    const mayStayOpen = mayOmitEndTag(page, at) && (at !== node || tagOf(tree, at) === 'head');
    if (!mayStayOpen && !isClosed(page, at)) return `its <${localName(tagOf(tree, at))}> is never closed`;
  }
  return logicIn(page, node);
}

/** The same for a block that is to be replaced. One unclosed `<div>` in a `<div>` takes the end tag of the one around it. */
export function doubtAboutWhole(page: ParsedPage, node: number): string | undefined {
  const { tree } = page;
  const tag = tagOf(tree, node);
  const nests = nodesUnder(page, node).some((at) => at !== node && tagOf(tree, at) === tag);
  const open = nests && lineageOf(page, node).some((at) => tagOf(tree, at) === tag && !isClosed(page, at));
  return open ? `a <${localName(tag)}> in or around it is never closed` : doubtAbout(page, node, { deep: false });
}

/** Whether the text has both of an element's tags, or one that needs no other. */
export function isClosed(page: ParsedPage, node: number): boolean {
  const { start, openEnd, closeStart, end } = page.tree.spans;
  if (start[node] === openEnd[node]) return false;
  if (closeStart[node] < end[node] || (page.isHtml && VOID_ELEMENTS.has(tagOf(page.tree, node)))) return true;
  return end[node] === openEnd[node] && startTagText(page, node).endsWith('/>');
}

/** Where an element's markup ends. One without an end tag does not take the space before the next. */
export function endOf({ tree, text }: ParsedPage, node: number): number {
  let end = tree.spans.end[node];
  while (end > tree.spans.openEnd[node] && /\s/.test(text[end - 1])) end--;
  return end;
}

/** Why an item's place in its block is unsure: an element from it out to the block is open, or logic may cross it. */
export function doubtAround(copy: BlockCopy, node: number): string | undefined {
  const { page, block } = copy;
  if (block.kind === 'scripts') return doubtAbout(page, node, { deep: false }) ?? logicAmongScripts(page, node);
  const open = lineageOf(page, node).find((at) => at < block.node && !isClosed(page, at) && !mayOmitEndTag(page, at));
  return doubtAbout(page, open ?? block.node, { deep: false }) ?? logicIn(page, reportedBlockOf(copy).node);
}

export function mayOmitEndTag({ tree, isHtml }: ParsedPage, node: number): boolean {
  return isHtml && OPTIONAL_END_TAGS.has(tagOf(tree, node));
}

/** In the run of scripts around one, up to the elements on either side. */
function logicAmongScripts(page: ParsedPage, node: number): string | undefined {
  const { tree, text } = page;
  const parent = page.parents[node];
  const others = childrenOf(tree, parent).filter((sibling) => tagOf(tree, sibling) !== 'script');
  const [before, after] = [others.findLast((other) => other < node), others.find((other) => other > node)];
  const from = before === undefined ? tree.spans.openEnd[parent] : tree.spans.end[before];
  const to =
    after === undefined ? Math.max(tree.spans.closeStart[parent], tree.spans.end[node]) : tree.spans.start[after];
  return TEMPLATE_LOGIC.test(text.slice(from, to).replace(CODE, ''))
    ? 'template logic stands among its scripts'
    : undefined;
}

function logicIn({ tree, text }: ParsedPage, node: number): string | undefined {
  const markup = text.slice(tree.spans.start[node], tree.spans.end[node]);
  // What looks like logic in a script, a style sheet or CDATA cannot move a tag.
  return TEMPLATE_LOGIC.test(markup.replace(CODE, '')) ? 'it holds template logic' : undefined;
}
