/** Removes the differences that cost a reader nothing, such as an empty paragraph or a translator's credit. */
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

/** Matches the elements that only add space when they have no text or picture. */
const SPACER = /^(?:p|para|div|span|a|td|th|tr|li|dt|dd|hr|blockquote|center|section)$/;
const NOTE_TAG = /^(?:p|para|blockquote|li)$/;
/**
 * A translator's note has at most a few segments, such as a name, a date and a remark. An added lead-in is one short
 * sentence, such as "For example:", and is measured in characters. Both are estimates: with higher values, text that
 * the source has dropped would pass for a note.
 */
const LONGEST_NOTE = { segments: 3, leadIn: 50 };
/**
 * The other page must have at least two of a segment's literals, since one may be there by chance. It must also have
 * three in four of them, which allows for one that a later edit of the source has added.
 */
const FEWEST_LITERALS = 2;
const LITERALS_FROM = 0.75;
/** A text of fewer characters than this, which is three or four words, may be on both pages by chance. */
const SHORTEST_DISTINCTIVE_TEXT = 20;
/** Code is compared by this many characters at its start, which is about one line. */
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
    // If the other side's parent is empty, even inline markup is a real difference, since it is all the content that
    // there is.
    const tests = [
      isBlank,
      linksToOtherPage,
      hasLiteralsIn,
      ...(textOf(other, parent, 1) === '' ? [] : [isInlineMarkup]),
    ];
    const counts = (node: number): boolean =>
      !tests.some((test) => test(page, node, other)) && !hasTextOf(other, page, node);
    // Minor segments are trimmed only from the ends. One in the middle stays part of the difference, and is copied with
    // it.
    const [first, last] = [difference.nodes.findIndex(counts), difference.nodes.findLastIndex(counts)];
    return first < 0 ? [] : { ...difference, nodes: difference.nodes.slice(first, last + 1) };
  });
}

/**
 * Whether one page has a table row where the other has a list item or a paragraph. The row's cells then have no
 * counterparts.
 */
function isRowAsText({ translation, source }: PagePair, parent: Counterparts): boolean {
  return (tagOf(translation.tree, parent.translation) === 'tr') !== (tagOf(source.tree, parent.source) === 'tr');
}

/**
 * Whether the missing text is the lead-in of a segment that the translator has put in other markup. A list that becomes
 * a sentence absorbs its lead-in.
 */
function leadsInToReformatted({ translation, source }: PagePair, { kind, nodes, next }: SegmentDifference): boolean {
  if (kind === 'extra' || !next || tagOf(translation.tree, next.translation) === tagOf(source.tree, next.source))
    return false;
  const texts = nodes.flatMap((node) => leavesOf(source, node));
  return texts.length === 1 && isLeadIn(texts[0]) && !leavesOf(source, next.source)[0].isSection;
}

/**
 * Whether extra segments look like the translator's own note. That is a few paragraphs at either end of the page, or
 * one short sentence or list item anywhere.
 */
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

/** Whether a few extra segments speak of translating, on a page whose source does not. */
function isCredit({ translation, source }: PagePair, { nodes }: SegmentDifference): boolean {
  if (nodes.length > LONGEST_NOTE.segments || !TRANSLATE_STEM.test(leavesOf(translation, nodes[0])[0].text))
    return false;
  return !/translat/i.test(textOf(source, rootOf(source.tree)));
}

/**
 * Whether a segment links to the other page of the pair. It is then a language switcher, which differs in each
 * language.
 */
function linksToOtherPage(page: ParsedPage, node: number, other: ParsedPage): boolean {
  if (leafNodesOf(page, node).length > 1) return false;
  const path = other.root + other.path;
  return addressesUnder(page, node).some(({ value }) => destinationOf(value, absoluteBaseOf(page)) === path);
}

const wordCounts = new WeakMap<ParsedPage, ReadonlyMap<string, number>>();

/** Counts, for each word, how many of a page's texts have it. */
function wordCountsOf(page: ParsedPage): ReadonlyMap<string, number> {
  const counts = wordCounts.get(page) ?? holdersByWord(leavesOf(page, rootOf(page.tree)));
  wordCounts.set(page, counts);
  return counts;
}

/**
 * Whether the other page has the literals that are unique to this segment on its own page. If so, it says the same
 * somewhere else.
 */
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
  // In a document without any text, such as a form or a layout, the empty elements are the content.
  if (textOf(page, rootOf(tree), 1) === '') return false;
  const hasContent =
    /[\p{L}\p{N}]/u.test(textOf(page, node, SHORTEST_DISTINCTIVE_TEXT)) || addressesUnder(page, node).length > 0;
  // In XML, an empty element with an attribute such as `conref` stands for a text elsewhere.
  return !hasContent && !nodesUnder(page, node).some((inner) => /ref\b/.test(attributeNamesOf(page, inner)));
}

function attributeNamesOf({ tree }: ParsedPage, node: number): string {
  return tree.attributes?.names.slice(attributesStart(tree, node), tree.attributes.end[node]).join(' ') ?? '';
}

const inlineTags = new WeakMap<ParsedPage, ReadonlySet<number>>();

/**
 * Whether an element is inline markup that happens to stand alone. XML does not declare which elements are inline, so a
 * tag counts as inline if this page mostly uses it within sentences.
 */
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

/** Whether `other` has a segment's text, in any markup, at least as often as the segment's own page does. */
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
