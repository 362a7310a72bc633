/**
 * Lines up two pages as a reader meets their texts. One heading of another level, or one line that is not indented,
 * changes the tree of all that follows, and leaves this order as it is.
 */
import { rootOf } from '../../syntax/trees/tree';
import type { Counterparts, PagePair } from './differences';
import { expansionOf, leavesOf } from './leaves';
import {
  CODE_TAG,
  haveOtherKeys,
  HEADING_TAG,
  lacksLiterals,
  lengthOf,
  lengthRatioOf,
  namesIn,
  SAME_LENGTH_FROM,
  type BlockProfile,
} from './likeness';
import { matchSiblings } from './siblings';

/** Of a text of a few words, the length says nothing. */
const SHORT = 40;
/** Where more than their lengths speaks for two texts, one may be half as long as the other, as a translator condensed it. */
const CONDENSED_FROM = 0.45;

export type Texts = Counterparts<readonly BlockProfile[]>;
type Row = Partial<Counterparts<BlockProfile>>;

/**
 * Gives the texts that have a counterpart, and adds to `found` those that say as much as it does. The `loose` texts are
 * those for which the trees have none.
 */
export function pairTextsInOrder(pages: PagePair, loose: Texts, found: Set<BlockProfile>): Set<BlockProfile> {
  const scale = expansionOf(pages);
  const rows = rowsOf(pages, scale);
  const looseTexts = new Set([...loose.ours, ...loose.theirs]);
  const paired = new Set<BlockProfile>();
  const isShared = ({ ours, theirs }: Row): boolean =>
    [ours, theirs].every((text) => text && (found.has(text) || !looseTexts.has(text)));
  for (const [at, { ours: a, theirs: b }] of rows.entries()) {
    if (!a || !b) continue;
    paired.add(a).add(b);
    if (haveOtherKeys(a, b)) continue;
    const [before = {}, after = {}]: (Row | undefined)[] = [rows[at - 1], rows[at + 1]];
    // A text that says less than its counterpart may go on in the row before or after it.
    const beside = [before, after].flatMap(({ ours, theirs }): Texts[] => {
      if (ours?.isProse && !theirs) return [{ ours: [a, ours], theirs: [b] }];
      return theirs?.isProse && !ours ? [{ ours: [a], theirs: [b, theirs] }] : [];
    });
    const agreeing = [{ ours: [a], theirs: [b] }, ...beside].filter((texts) => agree(texts.ours, texts.theirs, scale));
    // Where the markup differs anyway, texts are as likely to be cut otherwise as not, so the best fit counts.
    if (looseTexts.has(a) || looseTexts.has(b)) agreeing.sort((x, y) => fitOf(y, scale) - fitOf(x, scale));
    const same = agreeing.at(0);
    const areShort = Math.max(a.length, b.length) < SHORT && !lacksLiterals([a], [b]);
    const mayBeCondensed = a.isProse && b.isProse && lengthRatioOf(a.length, scale * b.length) >= CONDENSED_FROM;
    const isUnderLoneHeading =
      !(before.ours && before.theirs) && HEADING_TAG.test((before.ours ?? before.theirs)?.tag ?? '');
    const isCondensed =
      mayBeCondensed &&
      (shareOwnToken(a, b, [before, after]) || (isUnderLoneHeading && looseTexts.has(a) && looseTexts.has(b)));
    // Siblings with one tag are paired whatever they say, and so are these if only their depth differs.
    const isRenested =
      looseTexts.has(a) &&
      looseTexts.has(b) &&
      a.tag === b.tag &&
      (mayBeCondensed || CODE_TAG.test(a.tag)) &&
      isShared(before);
    if (!same && !areShort && !isCondensed && !isRenested) continue;
    for (const text of same ? [...same.ours, ...same.theirs] : [a, b]) found.add(text);
    // A list that is run into a paragraph takes its lead-in along.
    if (looseTexts.has(b) && !before.ours && before.theirs && isLeadIn(before.theirs)) found.add(before.theirs);
  }
  return paired;
}

export function agree(ours: readonly BlockProfile[], theirs: readonly BlockProfile[], scale: number): boolean {
  return fitOf({ ours, theirs }, scale) >= SAME_LENGTH_FROM && !lacksLiterals(ours, theirs);
}

function fitOf({ ours, theirs }: Texts, scale: number): number {
  return lengthRatioOf(lengthOf(ours), scale * lengthOf(theirs));
}

function rowsOf(pages: PagePair, scale: number): Row[] {
  const originals = new Map<BlockProfile | undefined, BlockProfile>();
  const [ours, theirs] = [pages.ours, pages.theirs].map((page) =>
    leavesOf(page, rootOf(page.tree)).map((text) => {
      const tag = HEADING_TAG.test(text.tag) ? 'heading' : text.isProse ? 'prose' : text.tag;
      const plain = { ...text, tag, holdsText: false };
      originals.set(plain, text);
      return plain;
    }),
  );
  return matchSiblings(ours, theirs, scale).rows.map((row) => ({
    ours: originals.get(row.ours),
    theirs: originals.get(row.theirs),
  }));
}

/** Whether our text has a name, a number or an address of theirs that the source's texts around it have not. */
function shareOwnToken(ours: BlockProfile, theirs: BlockProfile, around: readonly Row[]): boolean {
  return [...theirs.literals, ...namesIn(theirs)].some(
    (word) => ours.words.has(word) && !around.some((row) => row.theirs?.isProse && row.theirs.words.has(word)),
  );
}

export function isLeadIn({ isProse, length, literals, tags }: BlockProfile): boolean {
  return isProse && length < SHORT && literals.size === 0 && tags.has(':');
}
