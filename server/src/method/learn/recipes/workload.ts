import { MEGABYTE } from '../../../base/units';
import { childVertices, type Vertices } from '../../dag/vertices';
import type { Dataset, Words } from '../../kernel/dataset';
import { groupByClass, stratifiedSample } from '../folds';
import { seededRandom } from '../random';
import { mean } from '../statistics';

/** The load of a set of documents is estimated from this many of them. */
const DOCUMENTS_TO_GAUGE = 200;
/** A subtree, with its crowns, runs and leaves, costs about as much as this many attribute words. */
const WORDS_PER_SUBTREE = 4;
/** A subtree costs about as much as this many words of the text, of which the rare ones are dropped before training. */
const TEXT_WORDS_PER_SUBTREE = 12;

/** What counts, vectors, model and their garbage take for each unit of load, when few subtrees are shared. */
const BYTES_PER_LOAD = 1000;
/** `BYTES_PER_LOAD` holds for an SVM of up to this many classes. */
const CLASSES_ALLOWED_FOR = 40;
/**
 * Work is the documents' load times the number of classes. Cross-validating one setup on this much takes about a
 * second.
 */
const MOST_VALIDATION_WORK = 2.5e6;
/** Making the vectors costs as much as training this many classes. */
const LEAST_CLASSES = 4;

/** The documents, or a sample of as many as can be trained on in this much memory. */
export function sampleForMemory(
  dataset: Dataset,
  documents: readonly number[],
  megabytes: number,
  seed: number,
): readonly number[] {
  const size = (megabytes * MEGABYTE) / (BYTES_PER_LOAD * meanLoad(dataset, documents));
  return stratifiedSample(documents, dataset.classOf, Math.ceil(size), seededRandom(seed));
}

/** The documents, or a sample of as many as can be cross-validated quickly. */
export function sampleForValidation(dataset: Dataset, documents: readonly number[], seed: number): readonly number[] {
  const classes = Math.max(LEAST_CLASSES, groupByClass(documents, dataset.classOf).length);
  const size = MOST_VALIDATION_WORK / (classes * meanLoad(dataset, documents));
  return stratifiedSample(documents, dataset.classOf, Math.ceil(size), seededRandom(seed));
}

/** An SVM has a weight for every class and pattern, which is too much where each page has a folder of its own. */
export function svmFits(dataset: Dataset, documents: readonly number[], megabytes: number): boolean {
  const classes = groupByClass(documents, dataset.classOf).length;
  const bytes = (BYTES_PER_LOAD * meanLoad(dataset, documents) * documents.length * classes) / CLASSES_ALLOWED_FOR;
  return classes <= CLASSES_ALLOWED_FOR || bytes <= megabytes * MEGABYTE;
}

/** The memory left for training in a language server, which should stay under 1 GB together with its index. */
export function spareMegabytes({ ids, dag }: Dataset): number {
  const index = (4000 * ids.length + 150 * dag.limit) / MEGABYTE;
  const isCramped = index > 900;
  return Math.max(isCramped ? 100 : 160, 550 - index);
}

/** A document's load is the cost of learning from it, counted in distinct subtrees. The mean is at least 1. */
function meanLoad({ dag, roots, words, textWords }: Dataset, documents: readonly number[]): number {
  const stride = Math.ceil(documents.length / DOCUMENTS_TO_GAUGE);
  const loads = documents
    .filter((_, at) => at % stride === 0)
    .map((document) => {
      const countIn = (list?: Words): number => (list ? (list.starts[document + 1] - list.starts[document]) / 2 : 0);
      const ofWords = countIn(words) / WORDS_PER_SUBTREE + countIn(textWords) / TEXT_WORDS_PER_SUBTREE;
      return countSubtrees(dag, roots[document]) + ofWords;
    });
  return Math.max(1, mean(loads));
}

/** Counts the distinct subtrees of one tree. A `FrequencyCounter` would take memory for the whole DAG. */
function countSubtrees(dag: Vertices, root: number): number {
  const found = new Set([root]);
  for (const vertex of found) for (const child of childVertices(dag, vertex)) found.add(child);
  return found.size;
}
