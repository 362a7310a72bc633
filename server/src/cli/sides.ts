import type { Dataset } from '../method/kernel/dataset';
import type { Loaded } from './load';

export interface Sides {
  readonly dataset: Dataset;
  /** The data set's numbers for the documents at or under some of the loaded paths. */
  readonly numbersIn: (given: readonly string[]) => number[];
}

/** Makes one data set of all that was loaded, for a command that learns from some paths and answers for others. */
export function sidesOf({ corpus, documentsIn }: Loaded): Sides {
  const numbers = new Map(corpus.documents.map((document, number) => [document, number]));
  return {
    dataset: corpus.dataset(),
    numbersIn: (given) => documentsIn(given).flatMap((document) => numbers.get(document) ?? []),
  };
}
