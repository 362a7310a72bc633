import { FrequencyCounter } from '../../method/dag/frequencies';
import { PatternCounts } from '../../method/kernel/counts';
import { NO_CLASS, type Dataset } from '../../method/kernel/dataset';
import { ClassShares } from '../../method/kernel/holders';
import { withClass, withoutTestSide } from '../../method/kernel/sides';
import { discriminanceOf, type Smoothing } from '../../method/kernel/weights';
import { fitExponential } from '../../method/learn/exponential-fit';
import { spreadOf } from '../../method/learn/statistics';
import type { Bin, Description, Histogram, WeightsByHeight } from '../classification/results';

/** A histogram has at most this many bars beside those of the outliers, so that three charts fit side by side. */
const MOST_BINS = 20;
/**
 * Subtrees this high or higher are left out of the chart. A few very deep documents would otherwise give thousands of
 * heights with a subtree or two each.
 */
const MOST_HEIGHTS = 100;

/** The histograms of the paper's section 5.1, and the weights by height of its section 5.2. */
export function describe(dataset: Dataset, { smoothing }: { readonly smoothing?: Smoothing } = {}): Description {
  const { dag, roots, classes, classOf } = dataset;
  const counter = new FrequencyCounter(dag);
  const sizes = roots.map((root) => dag.size[root]);
  const outdegrees = roots.map((root) =>
    counter.count(root).vertices.reduce((most, vertex) => Math.max(most, dag.childCount[vertex]), 0),
  );
  const classSizes = classes.map(() => 0);
  const classified = withClass(dataset);
  for (const document of classified) classSizes[classOf[document]]++;
  return {
    documents: roots.length,
    nodes: sizes.reduce((sum, size) => sum + size, 0),
    classes: classes.map((name, number) => ({ name, size: classSizes[number] })),
    unclassified: roots.length - classified.length,
    size: histogramOf(dataset, sizes),
    height: histogramOf(
      dataset,
      roots.map((root) => dag.height[root]),
    ),
    outdegree: histogramOf(dataset, outdegrees),
    weights: weightsByHeight(dataset, withoutTestSide(dataset, classified), smoothing),
  };
}

function histogramOf({ classes, classOf }: Dataset, values: Int32Array): Histogram {
  const spread = spreadOf(values);
  if (values.length === 0) return { ...spread, bins: [] };
  const {
    min,
    max,
    quartiles: [lower, , upper],
  } = spread;
  // Values beyond Tukey's fences, 1.5 interquartile ranges outside the quartiles, count as outliers.
  const first = Math.max(min, Math.ceil(lower - 1.5 * (upper - lower)));
  const last = Math.min(max, Math.floor(upper + 1.5 * (upper - lower)));
  const width = Math.ceil((last - first + 1) / MOST_BINS);

  const bin = (from: number, to: number, outliers: boolean): Bin & { count: number; byClass: number[] } => ({
    from,
    to,
    count: 0,
    byClass: classes.map(() => 0),
    outliers,
  });
  const bins = min < first ? [bin(min, first - 1, true)] : [];
  for (let from = first; from <= last; from += width) bins.push(bin(from, Math.min(last, from + width - 1), false));
  if (max > last) bins.push(bin(last + 1, max, true));
  values.forEach((value, document) => {
    const home = bins[bins.findIndex(({ to }) => value <= to)];
    home.count++;
    if (classOf[document] !== NO_CLASS) home.byClass[classOf[document]]++;
  });
  return { ...spread, bins };
}

function weightsByHeight(
  dataset: Dataset,
  documents: readonly number[],
  smoothing?: Smoothing,
): WeightsByHeight | undefined {
  const subtrees = new PatternCounts(dataset).of('subtrees');
  const shares = new ClassShares(subtrees, documents, dataset.classOf);
  if (shares.classes.length < 2) return undefined;
  const byHeight: number[][] = [];
  shares
    .map((ofPattern) => discriminanceOf(ofPattern, smoothing).weight)
    .forEach((weight, pattern) => {
      const height = subtrees.source.heightOf(pattern);
      if (height < MOST_HEIGHTS) (byHeight[height] ??= []).push(weight);
    });
  const heights = byHeight.map((weights, height) => ({ height, vertices: weights.length, ...spreadOf(weights) }));
  // The paper finds a shifted exponential: the leaves stand apart.
  return { heights, fit: fitExponential(heights.slice(1).map(({ height, mean }) => ({ x: height, y: mean }))) };
}
