/** Whether a page has too much text in some place for paragraphs to be missing there. */
import type { ParsedPage } from '../../index/outlines/parsed-page';
import { contentOf } from '../../syntax/formats/content';
import type { BlockDifference, PagePair } from './differences';
import { expansionOf, leavesOf } from './leaves';
import { lacksLiterals, lengthOf, lengthOfText, type BlockProfile } from './likeness';

/** With this share of the paragraphs' length to spare, a section is much nearer to having them than to lacking them. */
const SPARE_FROM = 0.75;
/** A section's length varies by less than this share in translation, so a larger paragraph shows in it. */
const TELLING_SHARE = 0.25;

/** Translators cut a section's sentences into paragraphs of their own, which only its whole length shows. */
export function leavesNoRoomFor(pages: PagePair, difference: BlockDifference): boolean {
  const { kind, nodes, parent } = difference;
  const [own, other] = kind === 'missing' ? (['theirs', 'ours'] as const) : (['ours', 'theirs'] as const);
  const scale = kind === 'missing' ? expansionOf(pages) : 1 / expansionOf(pages);
  const texts = nodes.flatMap((node) => leavesOf(pages[own], node));
  if (!texts.every(({ node, isProse }, at) => isProse && node === nodes[at])) return false;
  const needed = scale * lengthOf(texts);
  if (kind === 'missing' && bareTextGainedAt(pages, difference) >= SPARE_FROM * needed) return true;
  const [whole, counterpart] = [own, other].map((side) => proseIn(pages[side], parent[side]));
  const expected = scale * lengthOf(whole) - needed;
  return (
    needed >= TELLING_SHARE * expected &&
    lengthOf(counterpart) - expected >= SPARE_FROM * needed &&
    !lacksLiterals(counterpart, texts)
  );
}

/** Without its subsections. */
function proseIn(page: ParsedPage, parent: number): BlockProfile[] {
  const content = contentOf(page);
  return content
    .blocks(page, parent, content.holdsRunningText(page, parent))
    .filter((node) => content.title?.(page, node) === undefined)
    .flatMap((node) => leavesOf(page, node))
    .filter(({ isProse }) => isProse);
}

/** A paragraph that has lost its tags, or the blank line after a block of HTML, is text that stands in no block. */
function bareTextGainedAt({ ours, theirs }: PagePair, { previous, nodes }: BlockDifference): number {
  if (!previous) return 0;
  const inSource = bareLengthAfter(theirs, previous.theirs) + bareLengthAfter(theirs, nodes[nodes.length - 1]);
  return bareLengthAfter(ours, previous.ours) - inSource;
}

function bareLengthAfter({ tree, text }: ParsedPage, node: number): number {
  const { start, end } = tree.spans;
  const to = start.reduce((next, offset) => (offset >= end[node] ? Math.min(next, offset) : next), text.length);
  // A tag, a comment or a template's code is no text.
  const between = text.slice(end[node], to).replace(/[<{].*/s, '');
  return lengthOfText(between.replace(/\s+/g, ' ').trim());
}
