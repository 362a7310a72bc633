import { FrequencyCounter } from '../dag/frequencies';
import type { Dataset } from '../kernel/dataset';
import { mean } from './statistics';

const DOCUMENTS_TO_GAUGE = 200;
/** A subtree brings its crowns, runs and leaves with it, and so costs about as much as this many attribute words. */
const WORDS_PER_SUBTREE = 4;

/** What one of these documents costs to learn from, on average, counted in distinct subtrees. At least 1. */
export function meanLoad({ dag, roots, words }: Dataset, documents: readonly number[]): number {
  const counter = new FrequencyCounter(dag);
  const stride = Math.ceil(documents.length / DOCUMENTS_TO_GAUGE);
  const loads = documents
    .filter((_, at) => at % stride === 0)
    .map((document) => {
      const wordCount = (words.starts[document + 1] - words.starts[document]) / 2;
      return counter.count(roots[document]).vertices.length + wordCount / WORDS_PER_SUBTREE;
    });
  return Math.max(1, mean(loads));
}
