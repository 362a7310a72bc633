/** Copies what the corpus knows of some documents into the flat arrays of a dataset. */
import { NO_CLASS, type Dataset, type Words } from '../../method/kernel/dataset';
import type { Document } from './document';
import { DocumentClasses } from './document-classes';

/** The documents' names, formats, classes and splits. */
export function describeDocuments(
  documents: readonly Document[],
  classing: DocumentClasses,
): Pick<Dataset, 'ids' | 'formats' | 'classes' | 'classOf' | 'guesses' | 'splits'> {
  const classes = [...new Set(documents.flatMap(({ className }) => className ?? []))].sort();
  const classNumbers = new Map<string | undefined, number>(classes.map((name, number) => [name, number]));
  return {
    ids: documents.map(({ id }) => id),
    formats: documents.map(({ format }) => format),
    classes,
    classOf: Int32Array.from(documents, ({ className }) => classNumbers.get(className) ?? NO_CLASS),
    guesses: classes.map((name) => classing.guessOf(name)),
    splits: documents.map(({ split }) => split),
  };
}

/** Joins the documents' lists of words. Each list holds pairs of an index in `strings` and a count. */
export function packWords(strings: readonly string[], lists: readonly ArrayLike<number>[]): Words {
  const starts = new Int32Array(lists.length + 1);
  lists.forEach(({ length }, at) => (starts[at + 1] = starts[at] + length));
  const pairs = new Int32Array(starts[lists.length]);
  lists.forEach((list, at) => pairs.set(list, starts[at]));
  return { strings: [...strings], starts, pairs };
}
