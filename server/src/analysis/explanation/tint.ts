import type { Corpus } from '../../index/corpus/corpus';
import { startTagOf, type Outline } from '../../index/outlines/outline';
import { vertexLabel } from '../../method/dag/vertices';
import { isWorthShowing } from '../../method/kernel/class-guess';
import type { Discriminance } from '../../method/kernel/weights';
import type { Range } from '../../syntax/trees/positions';
import { discriminanceAmong, sharesOf } from './hover';
import { guessOf } from './marks';

/** A start tag whose subtree marks a class by its presence. */
export interface Tint {
  readonly range: Range;
  readonly className: string;
  /** The class's place among the sorted classes. */
  readonly classIndex: number;
  /** Its discriminance. */
  readonly weight: number;
}

/** An editor slows down with many decorations, so past this number the tags with the least weight stay untinted. */
const MOST_TINTS = 5000;
/**
 * A tag is tinted only if its weight is at least this share of the file's heaviest, so that faint marks do not colour
 * everything. The limit is relative because what counts as heavy differs between workspaces.
 */
const LEAST_SHARE_OF_BEST = 0.05;

export function tintsOf(corpus: Corpus, outlines: readonly Outline[]): Tint[] {
  const marks = new Map<number, Discriminance | undefined>();
  const marked: { outline: Outline; node: number; mark: Discriminance }[] = [];
  for (const outline of outlines) {
    const { start, openEnd } = outline.tree.spans;
    outline.vertices.forEach((vertex, node) => {
      // A subtree of one document alone says nothing of its class.
      if (start[node] === openEnd[node] || corpus.origins.holderCount(vertex) < 2) return;
      if (!marks.has(vertex)) marks.set(vertex, markOf(corpus, vertex));
      const mark = marks.get(vertex);
      if (mark) marked.push({ outline, node, mark });
    });
  }
  marked.sort((a, b) => b.mark.weight - a.mark.weight);
  return marked
    .slice(0, MOST_TINTS)
    .filter(({ mark }) => mark.weight >= LEAST_SHARE_OF_BEST * marked[0].mark.weight)
    .map(({ outline, node, mark: { classIndex, weight } }) => ({
      range: startTagOf(outline, node),
      className: corpus.classes.names[classIndex],
      classIndex,
      weight,
    }));
}

function markOf(corpus: Corpus, vertex: number): Discriminance | undefined {
  const shares = sharesOf(corpus, corpus.classes.holdersOf(vertex));
  const mark = discriminanceAmong(shares);
  if (mark?.by !== 'presence' || mark.weight === 0) return undefined;
  const { name, holders, size } = shares[mark.classIndex];
  return isWorthShowing(guessOf(corpus, name), vertexLabel(corpus.dag, vertex), holders / size) ? mark : undefined;
}
