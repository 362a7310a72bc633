/** The elements of a block that each page fills for itself, such as its title or its breadcrumbs. */
import { isPageSpecific } from '../../content/items';
import { selectorOf } from '../../content/page-blocks';
import { textOf } from '../../content/text';
import { indentBefore, lineBreakOf } from '../../editing/indentation';
import type { Edit } from '../../editing/text-file';
import { contains, nodesUnder } from '../../source/parsed-page';
import { attributeOf, localName, tagOf } from '../../trees/tree';
import { endOf } from '../edits/extent';
import type { Part, TargetCopy } from './copies';

const OWN_METADATA =
  /^(title|meta\.(description|keywords|robots|(og|twitter)(title|description|url|image)|article.*)|link\.(canonical|alternate))$/i;
/** An element larger than this is more than a caption. */
const MOST_CAPTION_NODES = 4;

/** By selector, the text of each small element that a block has once. If it varies with the page, it is the page's own. */
export function captionsIn(part: Part): Map<string, string> {
  const nodes = captionNodesIn(part);
  return new Map([...nodes].map(([selector, node]) => [selector, textOf(part.page, node)]));
}

function captionNodesIn({ page, node: block }: Part): Map<string, number> {
  const { tree } = page;
  const [once, seen] = [new Map<string, number>(), new Set<string>()];
  for (const node of nodesUnder(page, block).slice(1)) {
    const selector = selectorOf(tree, node);
    if (seen.has(selector)) once.delete(selector);
    else if (tree.size[node] <= MOST_CAPTION_NODES && /\.|^h\d$/.test(selector)) once.set(selector, node);
    seen.add(selector);
  }
  return once;
}

export interface OwnParts {
  /** To the source's markup. */
  readonly edits: Edit[];
  /** The target's elements that they keep. */
  readonly kept: number[];
  /** Those for which the source has no place. */
  readonly lost: number[];
}

/** `varying` are the selectors of captions that differ from page to page. */
export function ownPartsOf(source: Part, target: TargetCopy, varying: ReadonlySet<string>): OwnParts {
  const [theirs, ours] = [source, target].map(pageSpecificNodesIn);
  const [theirCaptions, ourCaptions] = [source, target].map(captionNodesIn);
  for (const selector of varying) {
    const [their, our] = [theirCaptions.get(selector), ourCaptions.get(selector)];
    if (their === undefined || our === undefined || standsElsewhere(source, target, their, our)) continue;
    theirs.set(selector, their);
    ours.set(selector, our);
  }
  const markupOf = (node: number): string =>
    target.page.text.slice(target.page.tree.spans.start[node], endOf(target.page, node));
  const edits = [...theirs].map(([key, node]) => {
    const kept = ours.get(key);
    const [start, end] = [source.page.tree.spans.start[node], endOf(source.page, node)];
    if (kept !== undefined) return { start, end, text: markupOf(kept) };
    return { start: source.page.text.slice(0, start).trimEnd().length, end, text: '' };
  });
  const unplaced = [...ours].filter(([key]) => !theirs.has(key)).map(([, node]) => node);
  const placed = [...ours.values()].filter((node) => !unplaced.includes(node));
  if (tagOf(source.page.tree, source.node) !== 'head' || source.page.tree.size[source.node] === 1) {
    return { edits, kept: placed, lost: unplaced };
  }
  // Metadata means the same anywhere in a `<head>`.
  const end = endOf(source.page, source.node - 1);
  const appended = unplaced.map((node) => {
    const indent = indentBefore(target.page.text, target.page.tree.spans.start[node]);
    return (indent === undefined ? '' : lineBreakOf(target.page.text) + indent) + markupOf(node);
  });
  return { edits: [...edits, { start: end, end, text: appended.join('') }], kept: [...ours.values()], lost: [] };
}

/** A menu's current item may have a class of its own. It moves with the page, which a caption does not. */
function standsElsewhere(source: Part, target: TargetCopy, their: number, our: number): boolean {
  return [...target.counterparts].some(
    ([theirs, ours]) => contains(source.page, their, theirs.node) && !contains(target.page, our, ours.node),
  );
}

/** The outermost ones, by their selector and their number among those that have it. */
function pageSpecificNodesIn({ page, node: block }: Part): Map<string, number> {
  const { tree } = page;
  const found: number[] = [];
  for (let node = block - 1; node > block - tree.size[block]; node--) {
    const isMetadata =
      localName(tagOf(tree, page.parents[node])) === 'head' &&
      (OWN_METADATA.test(selectorOf(tree, node)) || attributeOf(tree, node, 'type') === 'application/ld+json');
    if (!isMetadata && !isPageSpecific(tree, node)) continue;
    found.unshift(node);
    node -= tree.size[node] - 1;
  }
  const selectors = found.map((node) => selectorOf(tree, node));
  const keyAt = (at: number): string =>
    `${selectors[at]} ${selectors.slice(0, at).filter((one) => one === selectors[at]).length}`;
  return new Map(found.map((node, at) => [keyAt(at), node]));
}
