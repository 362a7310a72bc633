/** Takes parts of a page away, or puts others in their place. */
import { spanOf, type Span } from '../../../edits/edits';
import { spaceBefore } from '../../../edits/indentation';
import type { WrittenPage } from '../../content-model';
import type { CopyOptions, Obstacle, Part, PlannedEdit } from '../../editor';
import { Copier } from './copy';
import { doubtAboutParts } from './extent';
import { meaningOf } from './meaning';
import { neighboursOf, separatorBetween } from './parts';

export function replaceParts(
  from: WrittenPage,
  parts: readonly Part[],
  into: WrittenPage,
  old: readonly Part[],
  options?: CopyOptions,
): PlannedEdit | Obstacle {
  const doubt = doubtAboutParts(into, old);
  if (doubt) return doubt;
  const [span, copier] = [spanOf(old), new Copier(from, into, options)];
  const copy = copier.copyParts(parts, old[0].parent, span.start);
  if (typeof copy === 'string') return copy;
  return {
    edits: [{ ...span, text: copy.markup }],
    span,
    meaning: meaningOf(from, spanOf(parts), copier.destinations),
    parentStart: into.tree.spans.start[old[0].parent],
    ids: copier.idsIn(parts),
  };
}

export function movePart(page: WrittenPage, part: Part, place: Part): PlannedEdit | Obstacle {
  const span = spanOf([place]);
  return (
    doubtAboutParts(page, [part]) ??
    doubtAboutParts(page, [place]) ?? {
      edits: [{ ...span, text: page.text.slice(part.start, part.end) }],
      span,
      meaning: meaningOf(page, part),
      parentStart: page.tree.spans.start[place.parent],
    }
  );
}

export function removeParts(page: WrittenPage, parts: readonly Part[]): PlannedEdit | Obstacle {
  const span = withGap(page, parts);
  return doubtAboutParts(page, parts) ?? { edits: [{ ...span, text: '' }], span, meaning: '' };
}

/**
 * The span to remove for some parts. It includes one of the two gaps around them, so that no blank line or stray
 * separator is left.
 */
function withGap(page: WrittenPage, parts: readonly Part[]): Span {
  const { text } = page;
  const { start, end } = spanOf(parts);
  const { previous, next } = neighboursOf(page, parts);
  const before = previous && separatorBetween(page, previous, parts[0]);
  const after = next && separatorBetween(page, parts[parts.length - 1], next);
  if (previous && before && (after || !next)) return { start: previous.end, end };
  if (next && after && !previous) return { start, end: next.start };
  const [leading, trailing] = [spaceBefore(text, start), /^\s*/.exec(text.slice(end))?.[0] ?? ''];
  // Words on both sides need the space that is left, and what follows on the line needs its indentation.
  const keepsLeading = previous ? trailing === '' : !leading.includes('\n') || !trailing.includes('\n');
  if (keepsLeading) return { start, end: previous ? end : end + trailing.length };
  if (leading.includes('\n') && !trailing.includes('\n')) return { start, end: end + trailing.length };
  return { start: start - leading.length, end };
}
