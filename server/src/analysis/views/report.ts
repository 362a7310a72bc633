import { UserError } from '../../base/user-error';
import type { Dataset } from '../../method/kernel/dataset';
import type { Description, Signature } from '../classification/results';
import { explain } from '../explanation/explain';
import { describe } from './describe';
import { NO_DOCUMENTS } from './matrix';
import { weighingSample } from './weighing-sample';

export interface Report extends Description {
  /** Class by class, the best first. None with fewer than two classes. */
  readonly signatures: readonly Omit<Signature, 'shares'>[];
  /** How many documents the signatures and weights come from, if the workspace is too large to weigh whole. */
  readonly sample?: number;
}

/** The report lists few for each class, so that the table shows many classes at once. The side bar has more. */
const SIGNATURES_PER_CLASS = 3;

export function reportOf(dataset: Dataset): Report {
  if (dataset.ids.length === 0) throw new UserError(NO_DOCUMENTS);
  const sample = new Set(weighingSample(dataset));
  // All documents count in the histograms, but weights should come from the sample alone. So the others are marked as
  // test documents, from which nothing is learned.
  const weighed = {
    ...dataset,
    splits: dataset.splits.map((split, document) => (sample.has(document) ? split : 'test')),
  };
  const description = describe(weighed);
  const signatures = description.weights ? explain(weighed, { top: SIGNATURES_PER_CLASS }) : [];
  // `shares` is left out, since a share for every class in every signature would grow with the square of the classes.
  return {
    ...description,
    sample: sample.size < dataset.ids.length ? sample.size : undefined,
    signatures: signatures.map((signature) => ({ ...signature, shares: undefined })),
  };
}
