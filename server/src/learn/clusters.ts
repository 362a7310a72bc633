import { PatternCounts } from '../kernel/counts';
import type { Dataset } from '../kernel/dataset';
import { Embedding } from '../kernel/embedding';
import type { Progress } from '../base/progress';
import { SIMILARITY_RECIPE, type Recipe } from '../kernel/recipe';
import { multiplyRow, range, rowCount, transpose, type SparseRows } from '../kernel/sparse';
import { stratifiedSample, without } from './folds';
import { LinearScorer, meanSimilarity } from './linear';
import { averageLinkage, cut, silhouette, type Similarities } from './linkage';
import { affordable } from './plan';
import { DEFAULT_SEED, seededRandom } from './random';

const RECIPE: Recipe = { ...SIMILARITY_RECIPE, patterns: ['crowns', 'runs', 'attributes'], kappa: 'binary' };
/** Only this many documents are compared pair by pair. The others join the clusters that those make. */
const LARGEST_SAMPLE = 2000;
const SMALLEST_CLUSTER = 3;
/** The mean similarities at which the tree of merges may be cut, the coarsest first. */
const THRESHOLDS = range(25).map((step) => 0.1 + 0.025 * step);
/** A finer cut must be this much better than a coarser one, since fewer families are easier to use. */
const FINER_ADVANTAGE = 1.1;
/** Below this silhouette the documents fall into no clear groups, and only those that are plainly alike are joined. */
const CLEAR_SILHOUETTE = 0.25;
const PLAINLY_ALIKE = 0.2;

/** Clusters of documents, each in rising order. A document unlike all clusters is in none. */
export function findClusters(dataset: Dataset, progress?: Progress): number[][] {
  const report = (done: number): void => progress?.(done, 'Comparing documents');
  const all = range(dataset.ids.length);
  if (all.length < SMALLEST_CLUSTER) return [];
  // Classes must not steer even the sample, or adopting families would change them.
  const classless = { ...dataset, classOf: new Int32Array(all.length) };
  const drawn = stratifiedSample(all, classless.classOf, LARGEST_SAMPLE, seededRandom(DEFAULT_SEED));
  const sample = affordable(classless, drawn, {});

  report(0);
  const counts = new PatternCounts(dataset);
  const embedding = new Embedding(counts, RECIPE, sample);
  const rows = embedding.rowsOf(sample);
  report(0.2);
  const { threshold, members } = bestCut(similaritiesOf(rows));
  const clusters = members.map((cluster) => cluster.map((row) => sample[row]));

  const scorer = new LinearScorer(rows, meanSimilarity({ rows, members }));
  counts.stream(RECIPE.patterns, members.length > 0 ? without(all, sample) : [], (batch) => {
    report(0.5 + (0.5 * batch[0]) / all.length);
    const vectors = embedding.rowsOf(batch);
    batch.forEach((document, row) => {
      const scores = scorer.scoresOf(vectors, row);
      const nearest = scores.reduce((best, score, at) => (score > scores[best] ? at : best), 0);
      if (scores[nearest] >= threshold) clusters[nearest].push(document);
    });
  });
  return clusters.map((cluster) => cluster.sort((a, b) => a - b));
}

function similaritiesOf(rows: SparseRows): Similarities {
  const size = rowCount(rows);
  const [index, products, values] = [transpose(rows), new Float64Array(size), new Float32Array(size * size)];
  for (let row = 0; row < size; row++) {
    multiplyRow(rows, row, index, products);
    // Sums in another order may differ in their last bit, and linkage needs exact symmetry.
    for (let other = 0; other <= row; other++)
      values[row * size + other] = values[other * size + row] = products[other];
  }
  return { size, values };
}

function bestCut(similarities: Similarities): { threshold: number; members: number[][] } {
  const merges = averageLinkage(similarities);
  const cuts = THRESHOLDS.map((threshold) => {
    const clusters = cut(similarities.size, merges, threshold);
    const members = clusters.filter(({ length }) => length >= SMALLEST_CLUSTER);
    // One cluster of everything has no next one to be measured against.
    const quality = members.length < 2 ? 0 : silhouette(similarities, clusters, SMALLEST_CLUSTER);
    return { threshold, members, quality };
  });
  const best = Math.max(...cuts.map(({ quality }) => quality));
  const chosen = cuts.find(({ threshold, quality }) =>
    best < CLEAR_SILHOUETTE ? threshold >= PLAINLY_ALIKE : quality * FINER_ADVANTAGE >= best,
  );
  return chosen ?? cuts[0];
}
