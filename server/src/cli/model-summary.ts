import type { SavedSummary } from '../analysis/classification/results';
import { percent } from '../base/figures';
import { print } from './output';

/** Says what a model learned from, and how often it is right. */
export function printSummary({ validation, trainedOn, description }: SavedSummary): void {
  print(`Learned from ${trainedOn} documents: ${description}.`);
  if (validation) {
    const { accuracy, scoredBy, majorityRate } = validation;
    print(`${percent(accuracy, 1)} right in ${scoredBy}; the largest class alone gives ${percent(majorityRate, 1)}.`);
  }
}
