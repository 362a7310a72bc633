import { findFamilies } from '../../../server/src/similarity/families';
import { NO_CLASS } from '../../../server/src/kernel/dataset';
import type { Site } from '../../support/site';

/** The families of a site whose folders and names have been taken away, held against its classes. */
export function flattenedFamilies(site: Site) {
  const dataset = site.corpus.dataset();
  const ids = dataset.ids.map((_, document) => String(document));
  const families = findFamilies({ ...dataset, ids, classes: [], classOf: dataset.classOf.map(() => NO_CLASS) });
  return {
    families: families.length,
    mixed: families.filter(({ members }) => new Set(members.map((id) => dataset.classOf[Number(id)])).size > 1).length,
    held: families.reduce((sum, { members }) => sum + members.length, 0),
  };
}
