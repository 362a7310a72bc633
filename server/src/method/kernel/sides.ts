import { NO_CLASS, type Dataset } from './dataset';
import { range } from './sparse';

/** The documents that may be learned from: never a test split, unless there is nothing else. */
export function withoutTestSide(
  dataset: Dataset,
  documents: readonly number[] = range(dataset.ids.length),
): readonly number[] {
  const kept = documents.filter((document) => dataset.splits[document] !== 'test');
  return kept.length === 0 || kept.length === documents.length ? documents : kept;
}

export function withClass(dataset: Dataset, documents: readonly number[] = range(dataset.ids.length)): number[] {
  return documents.filter((document) => dataset.classOf[document] !== NO_CLASS);
}
