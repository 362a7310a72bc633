/** Uses the length of a whole section to tell that paragraphs which seem to be missing from it are there after all. */
import type { ParsedPage } from '../../index/outlines/parsed-page';
import { contentOf } from '../../syntax/formats/content';
import { sidesOf, type PagePair } from './counterparts';
import type { SegmentDifference } from './differences';
import { expansionOf, leavesOf } from './leaves';
import { lacksLiterals } from './likeness';
import { lengthOf, lengthOfText, type SegmentProfile } from './profiles';

/**
 * The other section must be longer than expected by this share of the paragraphs' length. At a half, having them and
 * lacking them would be equally likely, so the value is midway between that and their full length.
 */
const LEAST_SURPLUS_SHARE = 0.75;
/**
 * The paragraphs must be at least this share of the rest of their section. A section's length varies in translation
 * anyway, and would hide smaller ones. The value is an estimate.
 */
const LEAST_SHARE_OF_SECTION = 0.25;

/**
 * Whether the other page's section is long enough to contain the paragraphs of a difference. Translators may divide a
 * section's sentences into quite different paragraphs, and then only its total length shows that nothing is lost.
 */
export function isExplainedByLength(pages: PagePair, difference: SegmentDifference): boolean {
  const { kind, nodes, parent } = difference;
  const [own, other] = sidesOf(kind);
  const scale = kind === 'missing' ? expansionOf(pages) : 1 / expansionOf(pages);
  const texts = nodes.flatMap((node) => leavesOf(pages[own], node));
  if (!texts.every(({ node, isProse }, at) => isProse && node === nodes[at])) return false;
  const needed = scale * lengthOf(texts);
  if (kind === 'missing' && bareTextGainedAt(pages, difference) >= LEAST_SURPLUS_SHARE * needed) return true;
  const [whole, counterpart] = [own, other].map((side) => proseIn(pages[side], parent[side]));
  const expected = scale * lengthOf(whole) - needed;
  return (
    needed >= LEAST_SHARE_OF_SECTION * expected &&
    lengthOf(counterpart) - expected >= LEAST_SURPLUS_SHARE * needed &&
    !lacksLiterals(counterpart, texts)
  );
}

/** Returns the running texts of a section, without those of its subsections. */
function proseIn(page: ParsedPage, parent: number): SegmentProfile[] {
  const content = contentOf(page);
  return content
    .segments(page, parent, content.holdsRunningText(page, parent))
    .filter((node) => content.title?.(page, node) === undefined)
    .flatMap((node) => leavesOf(page, node))
    .filter(({ isProse }) => isProse);
}

/**
 * Measures how much more text the translation has outside any segment at this place. A paragraph becomes such text if
 * it loses its tags, or the blank line after a piece of HTML in Markdown.
 */
function bareTextGainedAt({ translation, source }: PagePair, { previous, nodes }: SegmentDifference): number {
  if (!previous) return 0;
  const inSource = bareLengthAfter(source, previous.source) + bareLengthAfter(source, nodes[nodes.length - 1]);
  return bareLengthAfter(translation, previous.translation) - inSource;
}

function bareLengthAfter({ tree, text }: ParsedPage, node: number): number {
  const { start, end } = tree.spans;
  const to = start.reduce((next, offset) => (offset >= end[node] ? Math.min(next, offset) : next), text.length);
  // A tag, a comment or a template's code is no text.
  const between = text.slice(end[node], to).replace(/[<{].*/s, '');
  return lengthOfText(between.replace(/\s+/g, ' ').trim());
}
