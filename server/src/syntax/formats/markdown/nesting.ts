/**
 * Markdown's source is flat where a reader sees nesting: between two marks, and under a heading. This file nests those
 * parts. A piece is a draft that may still be an unpaired mark.
 */
import type { Draft } from '../drafts';
import { headingLevelOf } from './labels';
import type { Mark } from './marks';

export interface Piece extends Draft {
  /** The mark that this piece is. It is cleared once the piece has been paired. */
  mark?: Mark;
  children: Piece[];
}

/**
 * Makes the pieces between two paired marks the children of the opening one. A closing mark without an opening one
 * stays in the list.
 */
export function withPairsNested(pieces: Piece[]): Piece[] {
  if (!pieces.some(({ mark }) => mark?.kind === 'closing')) return pieces;
  const nested: Piece[] = [];
  /** For each kind of pair, the indexes in `nested` of the marks that are still open. */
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

/**
 * Finishes the children of a node, once none of their marks can be paired any more. It drops stray closing marks, and
 * nests each section under its heading.
 */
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
    // A heading that is written in HTML has an end tag, and so does not hold the section after it.
    if (level > 0 && piece.closeStart === piece.end && !piece.mark) sections.push(piece);
    piece.mark = undefined;
  }
  return top;
}
