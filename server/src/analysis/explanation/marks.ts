/** What the findings about classes share: which class a subtree marks, and whether that could be chance. */
import { addToGroup } from '../../base/groups';
import type { Corpus } from '../../index/corpus/corpus';
import { compareDocuments, type Document } from '../../index/corpus/document';
import { memoized } from '../../index/corpus/memo';
import { childVertices, compareVertices } from '../../method/dag/vertices';
import { discriminanceOf } from '../../method/kernel/weights';
import type { Prevalence } from '../../method/learn/significance';

/**
 * A subtree with fewer holders than this, counting the document that is being judged, cannot be significant, and so is
 * not tested.
 */
const FEWEST_HOLDERS = 4;
/**
 * From this many documents on, a class may have four exceptions and not just two, which is at most one in a hundred.
 */
const LARGE_CLASS = 400;
/** The customary level of a statistical test. `significanceFor` lowers it for the number of tests. */
const SIGNIFICANCE = 0.05;
/**
 * A structure is reported in place of its parts, unless a part's weight is this many times its own. The margin is a
 * judgement: a difference of a few documents should not break up a structure that the reader knows as a whole.
 */
const PART_ADVANTAGE = 1.25;

/** A smaller subtree, such as a lone leaf or a word with its tag, is a detail and no structure. */
export const MIN_STRUCTURE_NODES = 3;

/**
 * A signature must be this many times as common in its class as outside. 70% against 50% may be significant, but is of
 * no use to a reader.
 */
export const LEAST_RATIO = 2;

/** A subtree that marks a class by its presence. */
export interface Mark {
  readonly vertex: number;
  readonly className: string;
  /** Its discriminance. */
  readonly weight: number;
  readonly inside: Prevalence;
  readonly outside: Prevalence;
}

const classesOf = memoized(({ classes: { names, sizes } }) => ({
  sizes,
  total: sizes.reduce((sum, size) => sum + size, 0),
  indexOf: new Map(names.map((name, at) => [name, at])),
}));

export const guessOf = memoized(({ classing }, className: string) => classing.guessOf(className));

/** A vertex's holders in a class, and in all the others together. */
export function prevalencesOf(
  corpus: Corpus,
  vertex: number,
  className: string,
): { inside: Prevalence; outside: Prevalence } {
  const { sizes, total, indexOf } = classesOf(corpus);
  const holders = corpus.classes.holdersOf(vertex);
  const at = indexOf.get(className) ?? 0;
  return {
    inside: { holders: holders[at], size: sizes[at] },
    outside: { holders: holders.reduce((sum, count) => sum + count, -holders[at]), size: total - sizes[at] },
  };
}

const markOfVertex = memoized((corpus, vertex: number): Mark | undefined => {
  const { sizes } = classesOf(corpus);
  const { weight, classIndex, by } = discriminanceOf(
    corpus.classes.holdersOf(vertex).map((count, at) => count / sizes[at]),
  );
  if (weight === 0 || by === 'absence') return undefined;
  const className = corpus.classes.names[classIndex];
  return { vertex, className, weight, ...prevalencesOf(corpus, vertex, className) };
});

/** Whether a document has a class, and there is another to tell it from. */
export function isClassified(corpus: Corpus, document: Document): document is Document & { className: string } {
  return document.className !== undefined && corpus.classes.names.length > 1;
}

/** Lists the marks among a document's subtrees. Those that `isWanted` rejects are not worked out at all. */
export function marksIn(corpus: Corpus, { frequencies }: Document, isWanted?: (vertex: number) => boolean): Mark[] {
  const marks: Mark[] = [];
  for (const vertex of frequencies.vertices) {
    if (corpus.origins.holderCount(vertex) < FEWEST_HOLDERS || isWanted?.(vertex) === false) continue;
    const mark = markOfVertex(corpus, vertex);
    if (mark) marks.push(mark);
  }
  return marks;
}

/**
 * How small a chance must be to count, with Bonferroni's correction twice: for the document's subtrees that could be
 * significant at all, and in a larger workspace for its documents, so that chance marks less than one of them.
 */
export function significanceFor(corpus: Corpus, { frequencies }: Document): number {
  const { origins, documentCount } = corpus;
  let tried = 0;
  for (const vertex of frequencies.vertices) {
    const holders = origins.holderCount(vertex);
    if (holders >= FEWEST_HOLDERS && holders < documentCount) tried++;
  }
  return Math.min(SIGNIFICANCE, 0.5 / classesOf(corpus).total) / Math.max(1, tried);
}

/** A group without one holder, so that the document being judged does not count as evidence about itself. */
export function withoutHolder({ holders, size }: Prevalence): Prevalence {
  return { holders: holders - 1, size: size - 1 };
}

/**
 * Sorts the marks of a document with the best first, and keeps only one of any two of which one is a part of the other.
 */
export function withoutParts({ dag }: Corpus, { frequencies }: Document, marks: readonly Mark[]): Mark[] {
  if (marks.length < 2) return [...marks];
  const byVertex = new Map(marks.map((mark) => [mark.vertex, mark]));
  const bestAround = new Map<number, number>();
  for (const vertex of frequencies.vertices.toReversed()) {
    const [around, own] = [bestAround.get(vertex) ?? 0, byVertex.get(vertex)?.weight ?? 0];
    if (own <= around * PART_ADVANTAGE) byVertex.delete(vertex);
    const best = Math.max(around, own);
    if (best === 0) continue;
    for (const child of childVertices(dag, vertex)) bestAround.set(child, Math.max(bestAround.get(child) ?? 0, best));
  }
  const taken = new Set<number>();
  for (const vertex of frequencies.vertices) {
    if (childVertices(dag, vertex).some((child) => taken.has(child))) {
      byVertex.delete(vertex);
      taken.add(vertex);
    } else if (byVertex.has(vertex)) {
      taken.add(vertex);
    }
  }
  return [...byVertex.values()].sort((a, b) => b.weight - a.weight || compareVertices(dag, a.vertex, b.vertex));
}

/** The first few documents of a class by id. Examples come from these where they can, so that few files are parsed. */
export const firstMembersOf = memoized((corpus, className: string): Document[] =>
  firstOf(corpus.classes.membersOf(className), 8),
);

/** Another document of a class that holds a vertex, from another file if there is one. */
export function exampleOf(corpus: Corpus, vertex: number, className: string, document: Document): Document | undefined {
  const elsewhere = (other: Document): boolean => other.file !== document.file;
  const early = firstMembersOf(corpus, className).find(
    (member) => elsewhere(member) && member.vertices.includes(vertex),
  );
  if (early) return early;
  const holders = holdersByClass(corpus, vertex).get(className) ?? [];
  return holders.find(elsewhere) ?? holders.find((other) => other !== document);
}

/**
 * For each class, the first two and the last of the documents that hold a vertex. A file's documents sort next to each
 * other, so if any holder lies outside a given file, one of these three does.
 */
const holdersByClass = memoized((corpus, vertex: number): Map<string | undefined, Document[]> => {
  const groups = new Map<string | undefined, Document[]>();
  for (const holder of corpus.holdersOf(vertex)) {
    addToGroup(groups, holder.className, holder);
  }
  const last = (group: Document[]): Document => group.reduce((a, b) => (compareDocuments(a, b) < 0 ? b : a));
  return new Map([...groups].map(([className, group]) => [className, [...firstOf(group, 2), last(group)]]));
});

function firstOf(documents: Iterable<Document>, count: number): Document[] {
  const first: Document[] = [];
  for (const document of documents) {
    if (first.length === count && compareDocuments(document, first[count - 1]) > 0) continue;
    first.push(document);
    first.sort(compareDocuments).splice(count);
  }
  return first;
}

/**
 * Whether the holders are so few that they are exceptions in their class, and not a variant of it. Beyond a single one,
 * they must also be no more than a tenth of the class.
 */
export function isException({ holders, size }: Prevalence): boolean {
  return holders <= (size < LARGE_CLASS ? 2 : 4) && holders <= Math.max(1, 0.1 * size);
}
