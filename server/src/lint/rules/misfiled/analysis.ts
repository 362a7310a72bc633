import type { Progress } from '../../../base/progress';
import { findStrays, type GroupedDataset } from '../../../method/learn/strays';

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

export function findMisfilings(grouped: GroupedDataset, progress?: Progress): Misfiling[] {
  const { ids, classes, classOf } = grouped.dataset;
  return findStrays(grouped, progress).map(({ document, looksLike, lookalikes, agreeing, example }) => ({
    document: ids[document],
    filedUnder: classes[classOf[document]],
    looksLike: classes[looksLike],
    lookalikes,
    agreeing,
    example: ids[example],
  }));
}
