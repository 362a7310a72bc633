import type { Dataset } from '../../method/kernel/dataset';
import { range } from '../../method/kernel/sparse';
import { stratifiedSample } from '../../method/learn/folds';
import { DEFAULT_SEED, seededRandom } from '../../method/learn/random';

/** Counting the subtrees of this many nodes takes about 100 MB, and the server has the whole index to hold as well. */
const MOST_NODES = 2_000_000;
/**
 * The sample has at least this many documents, however large they are, so that an ordinary workspace is never sampled.
 */
const FEW_DOCUMENTS = 5000;

/** The documents that a picture learns its weights from: all, or of a very large workspace a sample of each class. */
export function weighingSample({ dag, roots, classOf }: Dataset, familyCount = 1): readonly number[] {
  const nodes = roots.reduce((sum, root) => sum + dag.size[root], 0);
  const size = Math.max(FEW_DOCUMENTS, (roots.length * MOST_NODES) / (nodes * familyCount));
  // Documents without a class are one more stratum.
  const strata = classOf.map((number) => number + 1);
  return stratifiedSample(range(roots.length), strata, size, seededRandom(DEFAULT_SEED));
}
