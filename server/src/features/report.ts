import type { Dataset } from '../kernel/dataset';
import { UserError } from '../kernel/user-error';
import { describe } from './describe';
import { explain } from './explain';
import type { Description, Signature } from './learning-results';
import { NO_DOCUMENTS } from './matrix';

export interface Report extends Description {
  /** Class by class, the best first. None with fewer than two classes. */
  readonly signatures: readonly Omit<Signature, 'shares'>[];
}

const SIGNATURES_PER_CLASS = 3;

export function reportOf(dataset: Dataset): Report {
  if (dataset.ids.length === 0) throw new UserError(NO_DOCUMENTS);
  const description = describe(dataset);
  const signatures = description.weights ? explain(dataset, { top: SIGNATURES_PER_CLASS }) : [];
  // The shares of every class in every signature would grow with the square of the classes.
  return { ...description, signatures: signatures.map((signature) => ({ ...signature, shares: undefined })) };
}
