import { findFamilies } from '../../../server/src/analysis/similarity/families';
import { NO_CLASS } from '../../../server/src/method/kernel/dataset';
import type { Site } from '../../support/site';

/** The top families of a site whose folders and names have been taken away, held against its classes. */
export function flattenedFamilies(site: Site) {
  const dataset = site.corpus.dataset();
  const ids = dataset.ids.map((_, document) => String(document));
  const families = findFamilies({ ...dataset, ids, classes: [], classOf: dataset.classOf.map(() => NO_CLASS) });
  // A document in no family is a group of its own.
  const familyOf = ids.map((_, document) => families.length + document);
  families.forEach(({ members }, family) => members.forEach((id) => (familyOf[Number(id)] = family)));
  return {
    families: families.length,
    mixed: families.filter(({ members }) => new Set(members.map((id) => dataset.classOf[Number(id)])).size > 1).length,
    held: families.reduce((sum, { members }) => sum + members.length, 0),
    adjustedRand: adjustedRandIndex(familyOf, [...dataset.classOf]),
  };
}

/** How well two groupings agree on which pairs belong together: 1 if wholly, 0 if by chance (Hubert and Arabie, 1985). */
export function adjustedRandIndex(ours: readonly number[], theirs: readonly number[]) {
  const pairsAmong = (count: number) => (count * (count - 1)) / 2;
  const pairsWithin = (groups: readonly unknown[]) => {
    const sizes = new Map<unknown, number>();
    for (const group of groups) sizes.set(group, (sizes.get(group) ?? 0) + 1);
    return [...sizes.values()].reduce((sum, size) => sum + pairsAmong(size), 0);
  };
  const [a, b] = [pairsWithin(ours), pairsWithin(theirs)];
  const both = pairsWithin(ours.map((group, at) => `${group} ${theirs[at]}`));
  const byChance = (a * b) / pairsAmong(ours.length);
  return (both - byChance) / ((a + b) / 2 - byChance);
}
