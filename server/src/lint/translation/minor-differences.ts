/** Blocks whose absence on one side costs a reader nothing. */
import type { ParsedPage } from '../../index/outlines/parsed-page';
import { destinationOf } from '../../syntax/addresses/addresses';
import { absoluteBaseOf, addressesUnder, contentOf, textOf } from '../../syntax/formats/content';
import { nodesUnder } from '../../syntax/trees/lineage';
import { attributesStart, childrenOf, localName, rootOf, tagOf } from '../../syntax/trees/tree';
import type { Counterparts, PagePair } from './counterparts';
import type { SegmentDifference } from './differences';
import { leafNodesOf, leavesOf } from './leaves';
import { holdersByWord } from './likeness';
import { CODE_TAG, HEADING_TAG } from './profiles';
import { isLeadIn } from './reading-order';

/** Without text or pictures, these only make room. */
const SPACER = /^(?:p|para|div|span|a|td|th|tr|li|dt|dd|hr|blockquote|center|section)$/;
const NOTE_TAG = /^(?:p|para|blockquote|li)$/;
/** A lead-in is one short sentence, such as "For example:". */
const LONGEST_NOTE = { segments: 3, leadIn: 50 };
/** One name may be on both pages by chance, and an edit of the source may have added one among four. */
const FEWEST_LITERALS = 2;
const LITERALS_FROM = 0.75;
/** A shorter text may be on both pages by chance. */
const SHORTEST_DISTINCTIVE_TEXT = 20;
/** About one line. */
const CODE_START = 40;
/** The stem of "translate" in the languages that are most translated into, as translators' credits have it. */
const TRANSLATE_STEM =
  /tradu|tradot|terjemah|übersetz|vertal|översätt|oversæt|käänn|tłumacz|překl|přelož|fordít|çevir|перев[ое]д|переклад|μετάφρ|ترجم|תרג|翻[译譯訳]|[译譯訳][者注]|번역|역자/i;

export function withoutMinorDifferences(
  pages: PagePair,
  differences: readonly SegmentDifference[],
): SegmentDifference[] {
  return differences.flatMap((difference) => {
    if (difference.isHeadingOnly || difference.instead !== undefined) return difference;
    if (isRowAsText(pages, difference.parent) || leadsInToReformatted(pages, difference)) return [];
    if (
      difference.kind === 'extra' &&
      (isTranslatorsNote(pages.translation, difference.nodes) || isCredit(pages, difference))
    )
      return [];
    const [page, other] =
      difference.kind === 'missing' ? [pages.source, pages.translation] : [pages.translation, pages.source];
    const parent = difference.kind === 'missing' ? difference.parent.translation : difference.parent.source;
    // Inline markup is all that an entry says if the other side's is empty.
    const tests = [
      isBlank,
      linksToOtherPage,
      hasLiteralsIn,
      ...(textOf(other, parent, 1) === '' ? [] : [isInlineMarkup]),
    ];
    const counts = (node: number): boolean =>
      !tests.some((test) => test(page, node, other)) && !hasTextOf(other, page, node);
    // One among others belongs to their stretch, and is copied with it.
    const [first, last] = [difference.nodes.findIndex(counts), difference.nodes.findLastIndex(counts)];
    return first < 0 ? [] : { ...difference, nodes: difference.nodes.slice(first, last + 1) };
  });
}

/** Where one page has a row's words as a list item or a paragraph, it has no cells to count. */
function isRowAsText({ translation, source }: PagePair, parent: Counterparts): boolean {
  return (tagOf(translation.tree, parent.translation) === 'tr') !== (tagOf(source.tree, parent.source) === 'tr');
}

/** A block that the translator has put in other markup, such as a list in a sentence, takes its lead-in along. */
function leadsInToReformatted({ translation, source }: PagePair, { kind, nodes, next }: SegmentDifference): boolean {
  if (kind === 'extra' || !next || tagOf(translation.tree, next.translation) === tagOf(source.tree, next.source))
    return false;
  const texts = nodes.flatMap((node) => leavesOf(source, node));
  return texts.length === 1 && isLeadIn(texts[0]) && !leavesOf(source, next.source)[0].isSection;
}

/** Translators put their names and a word on the translation at either end of a page, and add a short lead-in or item anywhere. */
function isTranslatorsNote(page: ParsedPage, nodes: readonly number[]): boolean {
  if (nodes.length > LONGEST_NOTE.segments || !nodes.every((node) => NOTE_TAG.test(localName(tagOf(page.tree, node)))))
    return false;
  const texts = nodes.flatMap((node) => leavesOf(page, node));
  const [first] = texts;
  if (texts.length === 1 && first.isProse && first.literals.size === 0 && first.length <= LONGEST_NOTE.leadIn)
    return true;
  if (tagOf(page.tree, nodes[0]) === 'li') return false;
  const all = leafNodesOf(page, rootOf(page.tree));
  const opening = all.find((node) => !HEADING_TAG.test(localName(tagOf(page.tree, node))));
  return texts.some(({ node }) => node === opening || node === all.at(-1));
}

/** A few blocks that speak of translating, on a page whose source does not. */
function isCredit({ translation, source }: PagePair, { nodes }: SegmentDifference): boolean {
  if (nodes.length > LONGEST_NOTE.segments || !TRANSLATE_STEM.test(leavesOf(translation, nodes[0])[0].text))
    return false;
  return !/translat/i.test(textOf(source, rootOf(source.tree)));
}

/** A row of links to the page in other languages differs from one language to the next. */
function linksToOtherPage(page: ParsedPage, node: number, other: ParsedPage): boolean {
  if (leafNodesOf(page, node).length > 1) return false;
  const path = other.root + other.path;
  return addressesUnder(page, node).some(({ value }) => destinationOf(value, absoluteBaseOf(page)) === path);
}

const wordCounts = new WeakMap<ParsedPage, ReadonlyMap<string, number>>();

/** In how many of a page's texts each word stands. */
function wordCountsOf(page: ParsedPage): ReadonlyMap<string, number> {
  const counts = wordCounts.get(page) ?? holdersByWord(leavesOf(page, rootOf(page.tree)));
  wordCounts.set(page, counts);
  return counts;
}

/** Whether the other page has the names and addresses that only this block has, and so says the same somewhere. */
function hasLiteralsIn(page: ParsedPage, node: number, other: ParsedPage): boolean {
  const texts = leavesOf(page, node);
  const own = holdersByWord(texts);
  const telling = [...new Set(texts.flatMap(({ literals }) => [...literals]))].filter(
    (word) => wordCountsOf(page).get(word) === own.get(word),
  );
  const found = telling.filter((word) => wordCountsOf(other).has(word));
  return found.length >= Math.max(FEWEST_LITERALS, texts.length, LITERALS_FROM * telling.length);
}

function isBlank(page: ParsedPage, node: number): boolean {
  const { tree } = page;
  if (!leafNodesOf(page, node).every((leaf) => SPACER.test(localName(tagOf(tree, leaf))))) return false;
  // A document without any text, such as a form or a layout, says all by its elements.
  if (textOf(page, rootOf(tree), 1) === '') return false;
  const hasContent =
    /[\p{L}\p{N}]/u.test(textOf(page, node, SHORTEST_DISTINCTIVE_TEXT)) || addressesUnder(page, node).length > 0;
  // In XML, an empty element may stand for a text elsewhere.
  return !hasContent && !nodesUnder(page, node).some((inner) => /ref\b/.test(attributeNamesOf(page, inner)));
}

function attributeNamesOf({ tree }: ParsedPage, node: number): string {
  return tree.attributes?.names.slice(attributesStart(tree, node), tree.attributes.end[node]).join(' ') ?? '';
}

const inlineTags = new WeakMap<ParsedPage, ReadonlySet<number>>();

/** XML does not say what is a block. An element that mostly stands in sentences is none where it stands alone. */
function isInlineMarkup(page: ParsedPage, node: number): boolean {
  const { tree } = page;
  const content = contentOf(page);
  if (content.reference(page, node)) return false;
  let tags = inlineTags.get(page);
  if (!tags) {
    const balances = new Int32Array(tree.tags.length);
    for (let parent = 0; parent <= rootOf(tree); parent++) {
      if (tree.size[parent] === 1) continue;
      const segments = new Set(content.segments(page, parent, content.holdsRunningText(page, parent)));
      for (const child of childrenOf(tree, parent)) balances[tree.tag[child]] += segments.has(child) ? -1 : 1;
    }
    inlineTags.set(page, (tags = new Set([...balances.keys()].filter((tag) => balances[tag] > 0))));
  }
  return tags.has(tree.tag[node]);
}

const pageTexts = new WeakMap<ParsedPage, string>();

/** Whether a page has a block's text as often as the block's own page does, in whatever markup. */
export function hasTextOf(other: ParsedPage, page: ParsedPage, node: number): boolean {
  const withoutSpaces = (text: string): string => text.replaceAll(' ', '');
  // Translators change the comments in code, and seldom its start.
  const isCode = CODE_TAG.test(localName(tagOf(page.tree, node)));
  const text = withoutSpaces(textOf(page, node)).slice(0, isCode ? CODE_START : undefined);
  const copiesIn = (one: ParsedPage): number => {
    if (!pageTexts.has(one)) pageTexts.set(one, withoutSpaces(textOf(one, rootOf(one.tree))));
    return (pageTexts.get(one) ?? '').split(text).length - 1;
  };
  return text.length >= SHORTEST_DISTINCTIVE_TEXT && copiesIn(other) >= Math.max(1, copiesIn(page));
}
