import { keyOf } from '../../dag/vertices';
import type { Dataset } from '../../kernel/dataset';
import type { Progress } from '../../base/progress';
import { findStrays } from '../../learn/strays';
import { rootOf } from '../../trees/tree';
import type { Rule } from '../rule';
import { exampleAt, markOf, pluralFor, singularFor } from '../wording';

/** A document that looks like another class than its own. */
export interface Misfiling {
  readonly document: string;
  readonly filedUnder: string;
  readonly looksLike: string;
  /** How many documents are taken for that class, and how many of them are filed under it. */
  readonly lookalikes: number;
  readonly agreeing: number;
  /** The document of that class that is most like this one. */
  readonly example: string;
}

/** The analysis behind `misfiled`. It trains models, so the server runs it on a worker. */
export function findMisfilings(dataset: Dataset, progress?: Progress): Misfiling[] {
  const { ids, classes, classOf } = dataset;
  return findStrays(dataset, progress).map(({ document, looksLike, lookalikes, agreeing, example }) => ({
    document: ids[document],
    filedUnder: classes[classOf[document]],
    looksLike: classes[looksLike],
    lookalikes,
    agreeing,
    example: ids[example],
  }));
}

export const misfiled: Rule = {
  code: 'misfiled',
  summary: 'This file is filed under one class, and looks like another.',
  leadOf({ corpus, misfilings }, document) {
    const misfiling = misfilings.get(document.id);
    // The analysis may be older than a change of class.
    if (!misfiling || misfiling.filedUnder !== document.className) return undefined;
    const { filedUnder, looksLike, lookalikes, agreeing } = misfiling;
    if (corpus.classes.membersOf(looksLike).size === 0) return undefined;
    const [one, many] = [singularFor(document), pluralFor(document)];
    return {
      examples: [corpus.document(misfiling.example)],
      follow: (outline, [example]) => [
        {
          range: markOf(outline, rootOf(outline.tree)),
          message:
            `This ${one} is filed under "${filedUnder}", and looks like "${looksLike}": ` +
            `${agreeing} of the ${lookalikes} ${many} that look so are filed there.`,
          // A file's trees have nothing but their structure to tell them apart.
          key: document.file.documents.length > 1 ? keyOf(corpus.dag, document.root) : undefined,
          example:
            example && exampleAt(example, rootOf(example.tree), `A ${one} of "${looksLike}" that is like this one.`),
          suggestedClass: looksLike,
        },
      ],
    };
  },
};
