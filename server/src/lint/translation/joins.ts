/**
 * Finds the paragraphs that a translator has joined or split. They look like missing or extra segments, but their text
 * is in a neighbour.
 */
import type { ParsedPage } from '../../index/outlines/parsed-page';
import { localName, tagOf } from '../../syntax/trees/tree';
import { sidesOf, type Counterparts, type PagePair } from './counterparts';
import { filterDifference, type SegmentDifference } from './differences';
import { expansionOf, leafNodesOf, leavesOf } from './leaves';
import { CODE_TAG, lengthOf, namesIn, type SegmentProfile } from './profiles';

/**
 * A neighbour counts as having absorbed a segment if it is longer than expected by this share of the segment's length.
 * The share is low if shared names or numbers back it up (`withWords`), and higher if there is only the length and a
 * further sentence (`withoutWords`). A capitalised word, an emphasis or a line break may be there by chance, so with
 * only such signs it takes most of the length (`withSigns`).
 *
 * The shares in this file are estimates from the translations used in development. Lower ones hide paragraphs that are
 * really missing, and higher ones report joins as missing.
 */
const GAINED = { withWords: 0.3, withoutWords: 0.5, withSigns: 0.7 };
/** A translated paragraph is often longer than expected by up to this share, with nothing added. */
const USUAL_SURPLUS = 0.3;
/**
 * A paragraph that is longer than expected by this share has gained text even if it has no more sentences, as when a
 * list is run into one. The value is twice the usual surplus.
 */
const CLEAR_SURPLUS = 0.6;
/**
 * A translator may condense a text to half, so segments that are more than twice as long as a neighbour cannot be in
 * it.
 */
const MOST_CONDENSING = 2;
/**
 * Matches the containers whose text translators may run into a neighbouring paragraph. They do not do that with a note
 * or a table.
 */
const RUN_IN = /^(?:[uo]l|li|\w*list|blockquote|div)$/;
const BREAK_AFTER_SENTENCE = /[.!?:。！？：।؟][*_)\s]*\n/gu;

/** Removes from a difference the segments that the other side has merged into the segment before or after them. */
export function withoutJoined(pages: PagePair, difference: SegmentDifference): SegmentDifference[] {
  const { kind, nodes, previous, next, parent } = difference;
  const [own, other] = sidesOf(kind);
  const scale = kind === 'missing' ? expansionOf(pages) : 1 / expansionOf(pages);
  const countJoined = (neighbour: Counterparts | undefined, loose: readonly number[], isBefore: boolean): number => {
    if (!neighbour) return 0;
    const [part, whole] = [own, other].map((side) => {
      const leaves = leavesOf(pages[side], neighbour[side]);
      return neighbour === parent ? leaves.find(({ node }) => node === neighbour[side]) : leaves.at(isBefore ? -1 : 0);
    });
    if (whole && part && CODE_TAG.test(whole.tag)) return countJoinedCode(whole, part, pages[own], loose);
    if (!whole || !(whole.isProse || isPicture(whole))) return 0;
    const hasMoreLines = part !== undefined && breaksIn(pages[other], whole) > breaksIn(pages[own], part);
    const segments: SegmentProfile[] = [];
    let [count, joined] = [0, 0];
    for (const node of loose) {
      const texts = leavesOf(pages[own], node);
      if (texts[0].node !== node && !RUN_IN.test(localName(tagOf(pages[own].tree, node)))) break;
      segments.push(...texts);
      count++;
      if (
        scale * lengthOf(segments) > MOST_CONDENSING * whole.length ||
        segments.some((one) => one.text === '' && !isPicture(one))
      )
        break;
      if (hasAbsorbed(whole, part, segments, scale, hasMoreLines)) joined = count;
    }
    return joined;
  };
  // At the start of a list item, the text before is the item's own.
  const first = countJoined(previous ?? parent, nodes, true);
  const last = nodes.length - countJoined(next, nodes.slice(first).reverse(), false);
  return filterDifference(difference, (node) => nodes.indexOf(node) >= first && nodes.indexOf(node) < last);
}

/**
 * Counts the leading `loose` code segments that were merged into `whole`. Code is copied verbatim, so `whole` must
 * contain their text as well as that of its counterpart `part`.
 */
function countJoinedCode(
  whole: SegmentProfile,
  part: SegmentProfile,
  page: ParsedPage,
  loose: readonly number[],
): number {
  if (!whole.text.includes(part.text)) return 0;
  const gained = whole.text.replace(part.text, '');
  const firstApart = loose.findIndex((node) =>
    leavesOf(page, node).some(({ tag, text }) => !CODE_TAG.test(tag) || text === '' || !gained.includes(text)),
  );
  return firstApart < 0 ? loose.length : firstApart;
}

function isPicture({ text, literals }: SegmentProfile): boolean {
  return text === '' && literals.size > 0;
}

/**
 * Counts the line breaks that follow a sentence. Paragraphs that were joined by leaving out a blank line still show
 * such a break.
 */
function breaksIn(page: ParsedPage, { node }: SegmentProfile): number {
  const { start, end } = page.tree.spans;
  if (leafNodesOf(page, node).length > 1) return 0;
  return page.text.slice(start[node], end[node]).trimEnd().match(BREAK_AFTER_SENTENCE)?.length ?? 0;
}

/** Whether `whole` says what its counterpart `part` says, and also what the further `segments` say. */
function hasAbsorbed(
  whole: SegmentProfile,
  part: SegmentProfile | undefined,
  segments: readonly SegmentProfile[],
  scale: number,
  hasMoreLines: boolean,
): boolean {
  // A translator may point a link at a page in their own language, so a link that was gained counts even if its address
  // differs.
  const addresses = segments.flatMap((segment) => segment.addresses);
  const hasGainedLinks = whole.addresses.length - (part?.addresses.length ?? 0) >= addresses.length;
  const replaced =
    hasGainedLinks && !segments.some(isPicture) ? addresses.filter((name) => !whole.words.has(name)) : [];
  const literals = segments
    .flatMap((segment) => [...segment.literals])
    .filter((word) => !part?.words.has(word) && !replaced.includes(word));
  const shown = literals.filter((word) => whole.words.has(word));
  const expected = scale * (part?.length ?? 0);
  const [gain, needed] = [whole.length - expected, scale * lengthOf(segments)];
  const sentences = segments.reduce((sum, segment) => sum + segment.sentences, part?.sentences ?? 0);
  const hasAllSentences = hasMoreLines && whole.sentences === sentences;
  // A translator may translate a name in an example too, so lines, sentences and length together outweigh the names.
  if (2 * shown.length < literals.length) return hasAllSentences && gain >= GAINED.withSigns * needed;
  const showsAll = shown.length > 0 && shown.length === literals.length;
  if (segments.some(isPicture)) return showsAll;
  if (showsAll && (hasMoreLines || gain > 0)) return true;
  if (shown.length > 0 || hasAllSentences) return gain >= GAINED.withWords * needed;
  const showsName = segments.flatMap(namesIn).some((name) => whole.words.has(name) && !part?.words.has(name));
  const showsMarkup = segments.some(({ tags }) => [...tags].some((tag) => whole.tags.has(tag) && !part?.tags.has(tag)));
  if (
    (hasMoreLines || showsName || showsMarkup) &&
    gain >= GAINED.withSigns * needed &&
    segments.every(({ isProse }) => isProse)
  )
    return true;
  const isLonger = gain >= GAINED.withoutWords * needed && gain >= USUAL_SURPLUS * expected;
  const saysMore = whole.sentences > (part?.sentences ?? 0) || gain >= CLEAR_SURPLUS * expected;
  return isLonger && saysMore && segments.every(({ isProse }) => isProse);
}
