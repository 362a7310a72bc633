/**
 * Aligns the texts of two pages in reading order, ignoring their nesting. One heading of another level, or one line
 * that is not indented, changes the tree of all that follows, but leaves this order as it is.
 */
import { rootOf } from '../../syntax/trees/tree';
import type { Counterparts, PagePair } from './counterparts';
import { expansionOf, leavesOf } from './leaves';
import { haveOtherKeys, lacksLiterals, lengthRatioOf, SAME_LENGTH_FROM } from './likeness';
import { CODE_TAG, HEADING_TAG, lengthOf, namesIn, type SegmentProfile } from './profiles';
import { matchSiblings } from './siblings';

/**
 * Below this many characters, which is half a dozen words, the length of a text says nothing about its translation's.
 * The value is an estimate.
 */
const SHORT = 40;
/**
 * If there is other evidence that two texts correspond, their lengths may be in this ratio. It lets a translator
 * condense a text to half, with a small margin.
 */
const CONDENSED_FROM = 0.45;

export type Texts = Counterparts<readonly SegmentProfile[]>;
type Row = Partial<Counterparts<SegmentProfile>>;

/**
 * Aligns all the texts of both pages, and returns those that got a partner. The texts that also say as much as their
 * partner are added to `found`. `loose` holds the texts for which the alignment of the trees found no counterpart.
 */
export function pairTextsInOrder(pages: PagePair, loose: Texts, found: Set<SegmentProfile>): Set<SegmentProfile> {
  const scale = expansionOf(pages);
  const rows = rowsOf(pages, scale);
  const looseTexts = new Set([...loose.translation, ...loose.source]);
  const paired = new Set<SegmentProfile>();
  const isShared = ({ translation, source }: Row): boolean =>
    [translation, source].every((text) => text && (found.has(text) || !looseTexts.has(text)));
  for (const [at, { translation: a, source: b }] of rows.entries()) {
    if (!a || !b) continue;
    paired.add(a).add(b);
    if (haveOtherKeys(a, b)) continue;
    const [before = {}, after = {}]: (Row | undefined)[] = [rows[at - 1], rows[at + 1]];
    // A text that says less than its counterpart may go on in the row before or after it.
    const beside = [before, after].flatMap(({ translation, source }): Texts[] => {
      if (translation?.isProse && !source) return [{ translation: [a, translation], source: [b] }];
      return source?.isProse && !translation ? [{ translation: [a], source: [b, source] }] : [];
    });
    const agreeing = [{ translation: [a], source: [b] }, ...beside].filter((texts) =>
      agree(texts.translation, texts.source, scale),
    );
    // Where the markup differs anyway, the translator may well have divided the text differently, so the best fit wins.
    if (looseTexts.has(a) || looseTexts.has(b)) agreeing.sort((x, y) => fitOf(y, scale) - fitOf(x, scale));
    const same = agreeing.at(0);
    const areShort = Math.max(a.length, b.length) < SHORT && !lacksLiterals([a], [b]);
    const mayBeCondensed = a.isProse && b.isProse && lengthRatioOf(a.length, scale * b.length) >= CONDENSED_FROM;
    const isUnderLoneHeading =
      !(before.translation && before.source) && HEADING_TAG.test((before.translation ?? before.source)?.tag ?? '');
    const isCondensed =
      mayBeCondensed &&
      (shareDistinctiveWord(a, b, [before, after]) || (isUnderLoneHeading && looseTexts.has(a) && looseTexts.has(b)));
    // Siblings with the same tag are paired whatever they say. Texts that differ only in their depth get the same
    // benefit.
    const isRenested =
      looseTexts.has(a) &&
      looseTexts.has(b) &&
      a.tag === b.tag &&
      (mayBeCondensed || CODE_TAG.test(a.tag)) &&
      isShared(before);
    if (!same && !areShort && !isCondensed && !isRenested) continue;
    for (const text of same ? [...same.translation, ...same.source] : [a, b]) found.add(text);
    // When a list is turned into a paragraph, its lead-in ("For example:") becomes part of that paragraph.
    if (looseTexts.has(b) && !before.translation && before.source && isLeadIn(before.source)) found.add(before.source);
  }
  return paired;
}

/** Whether two runs of texts may say the same: their lengths fit, and the translation has most of the literals. */
export function agree(
  translation: readonly SegmentProfile[],
  source: readonly SegmentProfile[],
  scale: number,
): boolean {
  return fitOf({ translation, source }, scale) >= SAME_LENGTH_FROM && !lacksLiterals(translation, source);
}

function fitOf({ translation, source }: Texts, scale: number): number {
  return lengthRatioOf(lengthOf(translation), scale * lengthOf(source));
}

function rowsOf(pages: PagePair, scale: number): Row[] {
  const originals = new Map<SegmentProfile | undefined, SegmentProfile>();
  const [translation, source] = [pages.translation, pages.source].map((page) =>
    leavesOf(page, rootOf(page.tree)).map((text) => {
      const tag = HEADING_TAG.test(text.tag) ? 'heading' : text.isProse ? 'prose' : text.tag;
      const plain = { ...text, tag, holdsText: false };
      originals.set(plain, text);
      return plain;
    }),
  );
  return matchSiblings(translation, source, scale).rows.map((row) => ({
    translation: originals.get(row.translation),
    source: originals.get(row.source),
  }));
}

/**
 * Whether the translated text has a name, a number or an address that occurs in this source text, and not in the source
 * texts around it.
 */
function shareDistinctiveWord(translation: SegmentProfile, source: SegmentProfile, around: readonly Row[]): boolean {
  return [...source.literals, ...namesIn(source)].some(
    (word) => translation.words.has(word) && !around.some((row) => row.source?.isProse && row.source.words.has(word)),
  );
}

/** Whether a text only introduces what follows, as "For example:" does. */
export function isLeadIn({ isProse, length, literals, tags }: SegmentProfile): boolean {
  return isProse && length < SHORT && literals.size === 0 && tags.has(':');
}
