/** The kernel for other tools: Gram matrices and explicit vectors, a line at a time since they can be huge. */
import { PatternCounts } from '../../method/kernel/counts';
import type { Dataset } from '../../method/kernel/dataset';
import { Embedding } from '../../method/kernel/embedding';
import { gram } from '../../method/kernel/gram';
import type { Recipe } from '../../method/kernel/recipe';
import { withoutTestSide } from '../../method/kernel/sides';
import { range } from '../../method/kernel/sparse';

export interface KernelExport {
  readonly dataset: Dataset;
  readonly recipe: Recipe;
  readonly rows: readonly number[];
  /** The training documents, which weights are learned from. For a training matrix they are the rows again. */
  readonly columns: readonly number[];
}

export function gramRows({ dataset, recipe, rows, columns }: KernelExport): Iterable<Float64Array> {
  return gram(dataset, recipe, { rows, columns, learnFrom: withoutTestSide(dataset, columns) });
}

/** LIBSVM's precomputed kernel (`svm-train -t 4`): the class, `0:` and the row's number, then every column. */
export function* precomputedLines(job: KernelExport): Generator<string> {
  const labelOf = labeller(job);
  let row = 0;
  for (const values of gramRows(job)) {
    const cells = Array.from(values, (value, column) => `${column + 1}:${value}`);
    yield `${labelOf(job.rows[row])} 0:${++row} ${cells.join(' ')}`;
  }
}

/**
 * LIBSVM's sparse vectors, whose dot products are the kernel. The training documents' patterns are numbered first, so
 * a training export and any prediction export against the same documents agree on them.
 */
export function* vectorLines(job: KernelExport): Generator<string> {
  const { dataset, recipe, rows } = job;
  const basis = job.columns.concat(rows);
  const embedding = new Embedding(new PatternCounts(dataset), recipe, withoutTestSide(dataset, job.columns), basis);
  const labelOf = labeller(job);
  for (const document of rows) {
    const { columns, values } = embedding.rowsOf([document]);
    const rising = range(columns.length).sort((a, b) => columns[a] - columns[b]);
    yield [labelOf(document), ...rising.map((at) => `${columns[at] + 1}:${values[at]}`)].join(' ');
  }
}

/** LIBSVM's classes are numbers: label n stands for the n-th of these names. Only the training documents decide them. */
export function labelNames({ dataset, columns }: KernelExport): string[] {
  const held = new Set(columns.map((document) => dataset.classOf[document]));
  return dataset.classes.filter((_, number) => held.has(number));
}

/**
 * Gives each document's LIBSVM label. It is 0 for no class, and for a class that the training documents do not have.
 */
function labeller(job: KernelExport): (document: number) => number {
  const { classes, classOf } = job.dataset;
  const labels = new Map(labelNames(job).map((name, place) => [name, place + 1]));
  return (document) => labels.get(classes[classOf[document]]) ?? 0;
}
