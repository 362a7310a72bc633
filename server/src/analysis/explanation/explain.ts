import { UserError } from '../../base/user-error';
import { FrequencyCounter } from '../../method/dag/frequencies';
import { compareVertices, keyOf, shapeOf, vertexLabel } from '../../method/dag/vertices';
import { isWorthShowing } from '../../method/kernel/class-guess';
import { FamilyCounts } from '../../method/kernel/counts';
import type { Dataset } from '../../method/kernel/dataset';
import { ClassShares } from '../../method/kernel/holders';
import { Subtrees } from '../../method/kernel/patterns/stored';
import { withClass, withoutTestSide } from '../../method/kernel/sides';
import { discriminanceOf, type Discriminance, type Smoothing } from '../../method/kernel/weights';
import { groupByClass } from '../../method/learn/folds';
import { requireClasses } from '../../method/learn/recipes/plan';
import { ratio } from '../../method/learn/statistics';
import { writeSubtree } from '../../syntax/formats/notation';
import type { Signature } from '../classification/results';
import { firstNames } from '../classification/scores';
import { LEAST_RATIO } from './marks';

export interface ExplainOptions {
  /** The class to explain. By default all classes are. */
  readonly className?: string;
  /** How many subtrees at most for each class. */
  readonly top?: number;
  readonly smoothing?: Smoothing;
}

/** How many signatures a class gets unless the user says: a list that is read at a glance. */
export const DEFAULT_SIGNATURES = 10;
/** A subtree is written out up to this many nodes, which fill a few lines of a terminal. */
const NODES_SHOWN = 40;

interface Candidate extends Discriminance {
  readonly pattern: number;
  readonly vertex: number;
}

/** Each class's most discriminating subtrees (the paper's section 5.2), class by class and the best first. */
export function explain(
  dataset: Dataset,
  { className, top = DEFAULT_SIGNATURES, smoothing }: ExplainOptions = {},
): Signature[] {
  const documents = withoutTestSide(dataset, withClass(dataset));
  requireClasses(dataset, documents);
  const explainer = new Explainer(dataset, documents);
  const { names } = explainer;
  if (className !== undefined && !names.includes(className)) {
    throw new UserError(
      `There is no class "${className}". The classes are ${firstNames(names.map((name) => `"${name}"`))}.`,
    );
  }
  return explainer
    .signatures(top, smoothing)
    .filter((signature) => className === undefined || signature.class === className);
}

class Explainer {
  readonly names: readonly string[];
  private readonly subtrees: FamilyCounts<Subtrees>;
  private readonly shares: ClassShares;
  private readonly counter: FrequencyCounter;

  constructor(
    private readonly dataset: Dataset,
    private readonly documents: readonly number[],
  ) {
    this.counter = new FrequencyCounter(dataset.dag);
    this.subtrees = this.countSubtrees();
    this.shares = new ClassShares(this.subtrees, documents, dataset.classOf);
    this.names = this.shares.classes.map((number) => dataset.classes[number]);
  }

  signatures(top: number, smoothing?: Smoothing): Signature[] {
    const chosen = this.rank(top, smoothing).flatMap((ranked) => this.withoutParts(ranked, top));
    const examples = this.findExamples(chosen);
    return chosen.map((candidate) => this.describe(candidate, examples.get(candidate.pattern) ?? 0));
  }

  /**
   * Counts the subtrees that could mark a class. One that a single document holds says nothing of its class, unless
   * that document is the class's only member. Such subtrees are most of a large workspace, so they are not even
   * counted.
   */
  private countSubtrees(): FamilyCounts<Subtrees> {
    const { dataset, documents, counter } = this;
    const holders = new Uint8ClampedArray(dataset.dag.limit);
    for (const document of documents) {
      for (const vertex of counter.borrow(dataset.roots[document]).vertices) holders[vertex]++;
    }
    const alone = new Set(
      groupByClass(documents, dataset.classOf).flatMap((group) => (group.length === 1 ? group : [])),
    );
    const source = new Subtrees(dataset, counter, (vertex, document) => holders[vertex] > 1 || alone.has(document));
    return new FamilyCounts(source, dataset.ids.length);
  }

  /** Gives each class's best candidates. It keeps many more than `top`, since most turn out to be parts of others. */
  private rank(top: number, smoothing?: Smoothing): Candidate[][] {
    const { dag } = this.dataset;
    const { source } = this.subtrees;
    const kept = 50 * top;
    const trim = (candidates: Candidate[]): Candidate[] =>
      candidates.sort((a, b) => b.weight - a.weight || compareVertices(dag, a.vertex, b.vertex)).slice(0, kept);
    const widest = this.mostHoldersOfAParent();
    const byClass = this.names.map((): Candidate[] => []);
    for (let pattern = 0; pattern < source.size; pattern++) {
      const vertex = source.vertexOf(pattern);
      // A subtree that never appears without one same parent adds nothing to that parent.
      if (widest[vertex] === this.shares.holders[pattern]) continue;
      const shares = this.shares.of(pattern);
      const { weight, classIndex, by } = discriminanceOf(shares, smoothing);
      // Discriminance is above 0 even for a subtree that two classes hold alike, and then names the first.
      if (weight === 0 || shares.lastIndexOf(shares[classIndex]) !== classIndex) continue;
      if (!this.isWorthShowing({ weight, classIndex, by, pattern, vertex }, shares)) continue;
      const candidates = byClass[classIndex];
      if (candidates.push({ weight, classIndex, by, pattern, vertex }) > 2 * kept)
        byClass[classIndex] = trim(candidates);
    }
    return byClass.map(trim);
  }

  private isWorthShowing({ classIndex, by, pattern, vertex }: Candidate, shares: ArrayLike<number>): boolean {
    const { guesses, dag } = this.dataset;
    const { classes, sizes, holders, documentCount } = this.shares;
    const elsewhere = ratio(
      holders[pattern] - shares[classIndex] * sizes[classIndex],
      documentCount - sizes[classIndex],
    );
    const [guess, inside] = [guesses?.[classes[classIndex]], shares[classIndex]];
    const [more, less] = by === 'presence' ? [inside, elsewhere] : [elsewhere, inside];
    // An absence is worth telling of where the class lacks what most other documents have.
    return guess === undefined || (more >= LEAST_RATIO * less && isWorthShowing(guess, vertexLabel(dag, vertex), more));
  }

  /** For each vertex, the number of documents that hold its most widely held parent. */
  private mostHoldersOfAParent(): Int32Array {
    const { children, childStart, childCount, limit } = this.dataset.dag;
    const most = new Int32Array(limit);
    this.shares.holders.forEach((holders, pattern) => {
      const vertex = this.subtrees.source.vertexOf(pattern);
      for (let at = childStart[vertex]; at < childStart[vertex] + childCount[vertex]; at++) {
        most[children[at]] = Math.max(most[children[at]], holders);
      }
    });
    return most;
  }

  /** Leaves out what is a part of a better candidate, and what only wraps one. */
  private withoutParts(ranked: readonly Candidate[], top: number): Candidate[] {
    const chosen: Candidate[] = [];
    const parts = { presence: new Set<number>(), absence: new Set<number>() };
    for (const candidate of ranked) {
      if (chosen.length === top) break;
      if (parts[candidate.by].has(candidate.vertex)) continue;
      const { vertices } = this.counter.count(candidate.vertex);
      if (chosen.some(({ by, vertex }) => by === candidate.by && vertices.includes(vertex))) continue;
      chosen.push(candidate);
      for (const part of vertices) parts[candidate.by].add(part);
    }
    return chosen;
  }

  /**
   * Finds, by pattern, the first document that holds it. That document lies in the marked class if the pattern marks by
   * its presence, and outside that class if it marks by its absence.
   */
  private findExamples(candidates: readonly Candidate[]): Map<number, number> {
    const { pairs, from, to } = this.subtrees;
    const sought = new Map(candidates.map((candidate) => [candidate.pattern, candidate]));
    const examples = new Map<number, number>();
    for (const document of this.documents) {
      for (let at = from[document]; at < to[document] && sought.size > 0; at += 2) {
        const candidate = sought.get(pairs.items[at]);
        if (!candidate) continue;
        const isInClass = this.dataset.classOf[document] === this.shares.classes[candidate.classIndex];
        if (isInClass !== (candidate.by === 'presence')) continue;
        examples.set(candidate.pattern, document);
        sought.delete(candidate.pattern);
      }
    }
    return examples;
  }

  private describe({ weight, classIndex, by, pattern, vertex }: Candidate, example: number): Signature {
    const { dag, ids, formats } = this.dataset;
    const { sizes, holders, documentCount } = this.shares;
    const shares = this.shares.of(pattern);
    const heldInClass = Math.round(shares[classIndex] * sizes[classIndex]);
    return {
      class: this.names[classIndex],
      subtree: writeSubtree(formats[example], vertex, shapeOf(dag), NODES_SHOWN),
      weight,
      by,
      shares: Object.fromEntries(this.names.map((name, place) => [name, shares[place]])),
      shareInClass: shares[classIndex],
      shareElsewhere: ratio(holders[pattern] - heldInClass, documentCount - sizes[classIndex]),
      size: dag.size[vertex],
      height: dag.height[vertex],
      example: { document: ids[example], key: keyOf(dag, vertex) },
    };
  }
}
