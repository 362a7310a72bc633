import { childVertices, keyOf, NO_VERTEX } from '../../method/dag/vertices';
import { PatternCounts } from '../../method/kernel/counts';
import type { Dataset } from '../../method/kernel/dataset';
import { clampCosine } from '../../method/kernel/gram';
import { kappaOf } from '../../method/kernel/kappa';
import {
  bagsOf,
  familyOf,
  SIMILARITY_RECIPE,
  type Bag,
  type PatternFamily,
  type Recipe,
} from '../../method/kernel/recipe';
import { range } from '../../method/kernel/sparse';
import { learnWeighting, type Weighting } from '../../method/kernel/weighting';
import { writePattern } from '../classification/reasons';

/** Documents go by their numbers in the dataset. */
export interface CompareOptions {
  readonly a: number;
  readonly b: number;
  readonly recipe?: Recipe;
  /** The documents that weights are learned from: all, unless given. */
  readonly learnFrom?: readonly number[];
  /** The weight of each subtree, if it is known already and need not be learned. */
  readonly weightOfVertex?: (vertex: number) => number;
  /** The most entries in each list. */
  readonly top: number;
}

export interface ComparedPattern {
  readonly patterns: PatternFamily;
  /** In the file's own notation, cut short if long. */
  readonly subtree: string;
  /** The subtree's key and its number of nodes. Only patterns of the `subtrees` family have them. */
  readonly key?: string;
  readonly size?: number;
  readonly countA: number;
  readonly countB: number;
  readonly weight: number;
  /** What it adds to the score. */
  readonly contribution: number;
}

export interface Comparison {
  readonly score: number;
  /** Largest contribution first. */
  readonly shared: readonly ComparedPattern[];
  /** First the subtrees whose children are all shared, which is where the documents begin to differ. */
  readonly onlyA: readonly ComparedPattern[];
  readonly onlyB: readonly ComparedPattern[];
  /** How long each list would be in full. */
  readonly totals: { readonly shared: number; readonly onlyA: number; readonly onlyB: number };
}

interface Term {
  readonly bag: Bag;
  readonly pattern: number;
  readonly vertex: number;
  readonly weight: number;
  readonly counts: [number, number];
  contribution: number;
}

/** The kernel of two documents, taken apart into its terms (the paper's equation 1). */
export function compare(dataset: Dataset, options: CompareOptions): Comparison {
  const { a, b, top, recipe = SIMILARITY_RECIPE } = options;
  const counts = new PatternCounts(dataset);
  const bags = bagsOf(recipe.patterns).map((bag) => termsOf(counts, bag, recipe, options));
  fillContributions(bags, recipe);

  const terms = bags.flat();
  const shared = terms.filter((term) => term.counts[0] > 0 && term.counts[1] > 0);
  const sharedVertices = new Set(shared.flatMap(({ bag, vertex }) => (bag === 'subtrees' ? vertex : [])));
  const only = (side: 0 | 1): Term[] =>
    rankDifferences(
      dataset,
      terms.filter((term) => term.counts[1 - side] === 0),
      sharedVertices,
    );
  const [onlyA, onlyB] = [only(0), only(1)];
  const score = shared.reduce((sum, { contribution }) => sum + contribution, 0);
  shared.sort((x, y) => y.contribution - x.contribution || sizeOf(dataset, y) - sizeOf(dataset, x));

  const list = (some: readonly Term[], document: number): ComparedPattern[] =>
    some.slice(0, top).map((term) => describe(counts, document, term));
  return {
    score: recipe.normalize ? clampCosine(score) : score,
    shared: list(shared, a),
    onlyA: list(onlyA, a),
    onlyB: list(onlyB, b),
    totals: { shared: shared.length, onlyA: onlyA.length, onlyB: onlyB.length },
  };
}

/** A term for each pattern of either document, in the order of first sight. */
function termsOf(counts: PatternCounts, bag: Bag, recipe: Recipe, options: CompareOptions): Term[] {
  const { ids, classOf } = counts.dataset;
  const { a, b, learnFrom = range(ids.length), weightOfVertex } = options;
  const weightOf: Weighting =
    bag === 'subtrees' && weightOfVertex
      ? (pattern) => weightOfVertex(counts.of(bag).source.vertexOf(pattern))
      : learnWeighting(counts.of(bag), recipe, learnFrom, classOf);
  const terms = new Map<number, Term>();
  [a, b].forEach((document, side) => {
    counts.of(bag).source.walk(document, (pattern, count, vertex) => {
      const term = terms.get(pattern) ?? {
        bag,
        pattern,
        vertex,
        weight: weightOf(pattern),
        counts: [0, 0],
        contribution: 0,
      };
      term.counts[side] += count;
      terms.set(pattern, term);
    });
  });
  return [...terms.values()];
}

/** Each bag is normalised alone, then the whole again, by the number of bags in which a document has weight. */
function fillContributions(bags: readonly Term[][], { kappa, normalize }: Recipe): void {
  const kernelOf = ({ weight, counts }: Term, x: number, y: number): number =>
    weight * kappaOf(kappa, counts[x], counts[y]);
  const [selfA, selfB] = [0, 1].map((side) =>
    bags.map((terms) => terms.reduce((sum, term) => sum + kernelOf(term, side, side), 0)),
  );
  const [heldA, heldB] = [selfA, selfB].map((kernels) => kernels.filter((kernel) => kernel > 0).length);
  bags.forEach((terms, at) => {
    const norm = normalize ? Math.sqrt(selfA[at] * heldA) * Math.sqrt(selfB[at] * heldB) : 1;
    for (const term of terms) term.contribution = norm > 0 ? kernelOf(term, 0, 1) / norm : 0;
  });
}

/**
 * Puts first the subtrees at which a difference begins. One changed node makes all its ancestors differ too, and they
 * say less than it does.
 */
function rankDifferences(dataset: Dataset, terms: readonly Term[], shared: ReadonlySet<number>): Term[] {
  const begins = ({ bag, vertex }: Term): boolean =>
    bag !== 'subtrees' || childVertices(dataset.dag, vertex).every((child) => shared.has(child));
  const bySize = (x: Term, y: Term): number => sizeOf(dataset, x) - sizeOf(dataset, y);
  const first = terms.filter(begins).sort((x, y) => y.weight - x.weight || bySize(y, x));
  return first.concat(terms.filter((term) => !begins(term)).sort(bySize));
}

function sizeOf({ dag }: Dataset, { vertex }: Term): number {
  return vertex === NO_VERTEX ? 0 : dag.size[vertex];
}

function describe(counts: PatternCounts, document: number, term: Term): ComparedPattern {
  const { dag, formats } = counts.dataset;
  const { bag, vertex, weight, contribution } = term;
  const [countA, countB] = term.counts;
  const identity = bag === 'subtrees' && { key: keyOf(dag, vertex), size: dag.size[vertex] };
  const subtree = writePattern(counts, formats[document], term);
  return { patterns: familyOf(bag), subtree, ...identity, countA, countB, weight, contribution };
}
