/** Whether a page has too much text in some place for paragraphs to be missing there. */
import type { ParsedPage } from '../../index/outlines/parsed-page';
import { contentOf } from '../../syntax/formats/content';
import { sidesOf, type PagePair } from './counterparts';
import type { SegmentDifference } from './differences';
import { expansionOf, leavesOf } from './leaves';
import { lacksLiterals } from './likeness';
import { lengthOf, lengthOfText, type SegmentProfile } from './profiles';

/** With this share of the paragraphs' length to spare, a section is much nearer to having them than to lacking them. */
const LEAST_SURPLUS_SHARE = 0.75;
/** A section's length varies by less than this share in translation, so a larger paragraph shows in it. */
const LEAST_SHARE_OF_SECTION = 0.25;

/** Translators cut a section's sentences into paragraphs of their own, which only its whole length shows. */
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

/** Without its subsections. */
function proseIn(page: ParsedPage, parent: number): SegmentProfile[] {
  const content = contentOf(page);
  return content
    .segments(page, parent, content.holdsRunningText(page, parent))
    .filter((node) => content.title?.(page, node) === undefined)
    .flatMap((node) => leavesOf(page, node))
    .filter(({ isProse }) => isProse);
}

/** A paragraph that has lost its tags, or the blank line after a block of HTML, is text that stands in no block. */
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
