/** Markdown writes in a row what a reader sees as nested: what lies between two marks, or under a heading. */
import type { Draft } from '../drafts';
import { headingLevelOf } from './labels';
import type { Mark } from './marks';

export interface Piece extends Draft {
  /** Set until it has been paired. */
  mark?: Mark;
  children: Piece[];
}

/** Puts what lies between two marks of a pair into the first. A closing mark without an opening one stays. */
export function withPairsNested(pieces: Piece[]): Piece[] {
  if (!pieces.some(({ mark }) => mark?.kind === 'closing')) return pieces;
  const nested: Piece[] = [];
  /** By pair, the places in `nested` of the marks that are still open. */
  const open = new Map<string, number[]>();
  for (const piece of pieces) {
    const { mark } = piece;
    const openings = mark && open.get(mark.pair);
    const at = mark?.kind === 'closing' ? openings?.pop() : undefined;
    if (at === undefined) {
      if (mark?.kind === 'opening' && !openings?.push(nested.length)) open.set(mark.pair, [nested.length]);
      nested.push(piece);
      continue;
    }
    const inner = nested.splice(at + 1);
    for (const { mark: unpaired } of inner) if (unpaired?.kind === 'opening') open.get(unpaired.pair)?.pop();
    Object.assign(nested[at], { mark: undefined, children: finished(inner), closeStart: piece.start, end: piece.end });
  }
  return nested;
}

/** The children of a node, once no mark among them can find its pair any more. */
export function finished(pieces: readonly Piece[]): Piece[] {
  const top: Piece[] = [];
  const sections: Piece[] = [];
  for (const piece of pieces) {
    if (piece.mark?.kind === 'closing') continue;
    const level = headingLevelOf(piece.label);
    while (level > 0 && sections.length > 0 && headingLevelOf(sections[sections.length - 1].label) >= level)
      sections.pop();
    (sections.at(-1)?.children ?? top).push(piece);
    for (const section of sections) section.closeStart = section.end = piece.end;
    // A heading in HTML has an end tag, and holds no more than what stands before that.
    if (level > 0 && piece.closeStart === piece.end && !piece.mark) sections.push(piece);
    piece.mark = undefined;
  }
  return top;
}
