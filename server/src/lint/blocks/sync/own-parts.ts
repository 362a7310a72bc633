/** The elements of a block that each page fills for itself, such as its title or its breadcrumbs. */
import { contains, nodesUnder } from '../../../index/outlines/parsed-page';
import { isPagerLink, isPageSpecific } from '../../../index/pages/items';
import { selectorOf } from '../../../index/pages/page-blocks';
import type { Edit } from '../../../syntax/edits/edits';
import { indentBefore, lineBreakOf } from '../../../syntax/edits/indentation';
import { startTagText } from '../../../syntax/formats/markup/start-tags';
import { textOf, type Markup } from '../../../syntax/formats/markup/text';
import { attributeOf, localName, tagOf, type Tree } from '../../../syntax/trees/tree';
import { endOf } from '../edits/extent';
import type { Part, TargetCopy } from './copies';
import { twinsOf } from './twins';

const OWN_METADATA =
  /^(title|base|meta\.(description|keywords|robots|refresh|(og|twitter)(title|description|url|image)|article.*)|link\.(canonical|alternate))$/i;
/** An element larger than this is more than a caption. */
const MOST_CAPTION_NODES = 4;

/** What a copy has in each slot of the source's block. A slot whose value varies with the page is the page's own. */
export function slotValuesOf(source: Part, target: TargetCopy): Map<string, string> {
  return new Map(slotsOf(source, target).map(({ name, value }) => [name, value]));
}

interface Slot {
  readonly name: string;
  readonly value: string;
  readonly theirs: number;
  readonly ours: number;
  /** Whether it is the whole element, or only its start tag. */
  readonly isWhole: boolean;
}

/** The start tag of each element that both have, and the text of the small ones. */
function slotsOf(source: Part, target: TargetCopy): Slot[] {
  const { page } = target;
  const pairs = twinsOf(source, target);
  const ourCaptions = captionNodesIn(target);
  for (const [selector, theirs] of captionNodesIn(source)) {
    const ours = ourCaptions.get(selector);
    if (ours !== undefined && !pairs.has(theirs) && !standsElsewhere(source, target, theirs, ours))
      pairs.set(theirs, ours);
  }
  const addresses = new Map(target.items.map(({ node, address }) => [node, address]));
  return [...pairs].flatMap(([theirs, ours]) => {
    const name = `${tagOf(page.tree, ours)} ${theirs}`;
    const tag = {
      name: `<${name}>`,
      value: addresses.get(ours) || startTagText(page, ours),
      theirs,
      ours,
      isWhole: false,
    };
    const isCaption = page.tree.size[ours] <= MOST_CAPTION_NODES && ours !== target.node && textOf(page, ours) !== '';
    return isCaption ? [{ name, value: textOf(page, ours), theirs, ours, isWhole: true }, tag] : tag;
  });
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

/** `varying` names the slots whose values differ from page to page. */
export function ownPartsOf(source: Part, target: TargetCopy, varying: ReadonlySet<string>): OwnParts {
  const [theirs, ours] = [source, target].map(pageSpecificNodesIn);
  const slots = slotsOf(source, target).filter(({ name }) => varying.has(name));
  for (const slot of slots.filter(({ isWhole }) => isWhole)) {
    theirs.set(slot.name, slot.theirs);
    ours.set(slot.name, slot.ours);
  }
  const markupOf = (node: number): string =>
    target.page.text.slice(target.page.tree.spans.start[node], endOf(target.page, node));
  const edits = [...theirs].map(([key, node]) => {
    const kept = ours.get(key);
    const [start, end] = [source.page.tree.spans.start[node], endOf(source.page, node)];
    if (kept !== undefined) return { start, end, text: markupOf(kept) };
    return { start: source.page.text.slice(0, start).trimEnd().length, end, text: '' };
  });
  const tagSlots = slots.filter(({ isWhole }) => !isWhole);
  for (const slot of tagSlots) {
    const { start, openEnd } = source.page.tree.spans;
    edits.push({ start: start[slot.theirs], end: openEnd[slot.theirs], text: startTagText(target.page, slot.ours) });
  }
  const keptTags = tagSlots.map((slot) => slot.ours).filter((node) => target.page.tree.size[node] === 1);
  const unplaced = [...ours].filter(([key]) => !theirs.has(key)).map(([, node]) => node);
  const placed = [...ours.values()].filter((node) => !unplaced.includes(node));
  if (tagOf(source.page.tree, source.node) !== 'head' || source.page.tree.size[source.node] === 1) {
    return { edits, kept: [...placed, ...keptTags], lost: unplaced };
  }
  // Metadata means the same anywhere in a `<head>`.
  const end = endOf(source.page, source.node - 1);
  const appended = unplaced.map((node) => {
    const indent = indentBefore(target.page.text, target.page.tree.spans.start[node]);
    return (indent === undefined ? '' : lineBreakOf(target.page.text) + indent) + markupOf(node);
  });
  return {
    edits: [...edits, { start: end, end, text: appended.join('') }],
    kept: [...ours.values(), ...keptTags],
    lost: [],
  };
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
      (OWN_METADATA.test(selectorOf(tree, node)) ||
        isCharset(tree, node) ||
        attributeOf(tree, node, 'type') === 'application/ld+json');
    if (!isMetadata && !isPageSpecific(tree, node) && !isPagerLink(page, node)) continue;
    found.unshift(node);
    node -= tree.size[node] - 1;
  }
  const selectors = found.map((node) =>
    isCharset(tree, node) ? 'charset' : isPagerLink(page, node) ? pagerWordOf(page, node) : selectorOf(tree, node),
  );
  const keyAt = (at: number): string =>
    `${selectors[at]} ${selectors.slice(0, at).filter((one) => one === selectors[at]).length}`;
  return new Map(found.map((node, at) => [keyAt(at), node]));
}

/** It must go on telling the truth about the page's bytes. */
function isCharset(tree: Tree, node: number): boolean {
  return (
    tagOf(tree, node) === 'meta' &&
    (attributeOf(tree, node, 'charset') !== undefined || /charset=/i.test(attributeOf(tree, node, 'content') ?? ''))
  );
}

function pagerWordOf(page: Markup, node: number): string {
  return /\p{L}+/u.exec(textOf(page, node))?.[0] ?? '';
}
