import { PatternCounts } from '../../kernel/counts';
import type { Dataset } from '../../kernel/dataset';
import { Embedding } from '../../kernel/embedding';
import { SIMILARITY_RECIPE, type Recipe } from '../../kernel/recipe';
import { multiplyRow, range, rowCount, transpose, type SparseRows } from '../../kernel/sparse';
import { stratifiedSample, without } from '../folds';
import { coefficientsOf, linearScores, meanSimilarity } from '../linear';
import { DEFAULT_SEED, seededRandom } from '../random';
import { affordable } from '../recipes/plan';
import { averageLinkage, cut, silhouette, wardLinkage, type Similarities } from './linkage';

const RECIPE: Recipe = { ...SIMILARITY_RECIPE, patterns: ['crowns', 'runs', 'attributes'], kappa: 'binary' };
/**
 * Comparing documents pair by pair takes quadratic time, so only a sample is clustered, and the other documents join the
 * nearest cluster. A part of a dataset gets its share of the largest sample, but never less than the smallest.
 */
const [LARGEST_SAMPLE, SMALLEST_SAMPLE] = [2000, 300];
/** Two like documents may be one file and its copy. It takes three to make a family. */
export const SMALLEST_CLUSTER = 3;
/** A list of about this length can be taken in at a glance. */
export const MOST_CLUSTERS = 12;
/** The mean similarities at which the tree of merges may be cut, the coarsest first. */
const THRESHOLDS = range(25).map((step) => 0.1 + 0.025 * step);
/** A finer cut must be this much better than a coarser one, since fewer families are easier to use. */
const FINER_ADVANTAGE = 1.1;
/** Below this silhouette the documents fall into no clear groups, and only those that are plainly alike are joined. */
const CLEAR_SILHOUETTE = 0.25;
const PLAINLY_ALIKE = 0.2;

export interface Cluster {
  /** In rising order. */
  readonly members: number[];
  /** The clusters that it was made of, if any. */
  readonly finer: readonly Cluster[];
}

export interface Clustering {
  /** Whether the documents fall into groups with gaps between them. */
  readonly isClear: boolean;
  /** At most `most` clusters. Where there would be more, the most alike are joined. */
  coarsest(most: number): Cluster[];
}

/** Clusters some documents of a dataset. A document unlike all clusters is in none. */
export function findClusters(
  dataset: Dataset,
  documents: readonly number[],
  report: (done: number) => void,
  largestSample = LARGEST_SAMPLE,
): Clustering {
  // Classes must not steer even the sample, or adopting families would change them.
  const classless = { ...dataset, classOf: new Int32Array(dataset.ids.length) };
  const size = Math.max(SMALLEST_SAMPLE, (largestSample * documents.length) / dataset.ids.length);
  const drawn = stratifiedSample(documents, classless.classOf, size, seededRandom(DEFAULT_SEED));
  const sample = affordable(classless, drawn, {});

  report(0);
  const counts = new PatternCounts(dataset);
  const embedding = new Embedding(counts, RECIPE, sample);
  const rows = embedding.rowsOf(sample);
  report(0.2);
  const similarities = similaritiesOf(rows);
  const { threshold, members, isClear } = bestCut(similarities);
  const clusters = members.map((cluster) => cluster.map((row) => sample[row]));

  const centroids = coefficientsOf(rows.width, meanSimilarity({ rows, members }));
  let seen = sample.length;
  counts.stream(RECIPE.patterns, members.length > 0 ? without(documents, sample) : [], (batch) => {
    report(0.5 + (0.5 * seen) / documents.length);
    seen += batch.length;
    const vectors = embedding.rowsOf(batch);
    batch.forEach((document, row) => {
      const scores = linearScores(centroids, vectors, row);
      const nearest = scores.reduce((best, score, at) => (score > scores[best] ? at : best), 0);
      if (scores[nearest] >= threshold) clusters[nearest].push(document);
    });
  });
  const products = meansBetween(similarities, members);
  return { isClear, coarsest: (most) => nest(range(clusters.length), most, clusters, products) };
}

/** Joins the `chosen` clusters into at most `most`, and those within each likewise. */
function nest(
  chosen: readonly number[],
  most: number,
  clusters: readonly number[][],
  products: Similarities,
): Cluster[] {
  const size = chosen.length;
  const values = Float32Array.from(chosen.flatMap((a) => chosen.map((b) => products.values[a * products.size + b])));
  const sizes = chosen.map((cluster) => clusters[cluster].length);
  const merges = size > most ? wardLinkage({ size, values }, sizes).slice(0, size - most) : [];
  return cut(size, merges).map((places) => {
    const joined = places.map((place) => chosen[place]);
    return {
      members: joined.flatMap((cluster) => clusters[cluster]).sort((a, b) => a - b),
      finer: joined.length > 1 ? nest(joined, MOST_CLUSTERS, clusters, products) : [],
    };
  });
}

/** The mean similarity of each two clusters, which is the dot product of their centroids. */
function meansBetween({ size, values }: Similarities, clusters: readonly (readonly number[])[]): Similarities {
  const means = new Float32Array(clusters.length ** 2);
  clusters.forEach((clusterA, a) => {
    clusters.slice(0, a + 1).forEach((clusterB, b) => {
      let sum = 0;
      for (const one of clusterA) for (const other of clusterB) sum += values[one * size + other];
      means[a * clusters.length + b] = means[b * clusters.length + a] = sum / (clusterA.length * clusterB.length);
    });
  });
  return { size: clusters.length, values: means };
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

function bestCut(similarities: Similarities): { threshold: number; members: number[][]; isClear: boolean } {
  const merges = averageLinkage(similarities);
  const cuts = THRESHOLDS.map((threshold) => {
    const clusters = cut(similarities.size, merges, threshold);
    const members = clusters.filter(({ length }) => length >= SMALLEST_CLUSTER);
    // One cluster of everything has no next one to be measured against.
    const quality = members.length < 2 ? 0 : silhouette(similarities, clusters, SMALLEST_CLUSTER);
    return { threshold, members, quality };
  });
  const best = Math.max(...cuts.map(({ quality }) => quality));
  const isClear = best >= CLEAR_SILHOUETTE;
  const chosen = cuts.find(({ threshold, quality }) =>
    isClear ? quality * FINER_ADVANTAGE >= best : threshold >= PLAINLY_ALIKE,
  );
  return { ...(chosen ?? cuts[0]), isClear };
}
