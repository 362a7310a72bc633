import { listed } from '../../../base/listed';
import type { Item } from '../../../index/pages/items';
import type { Obstacle } from '../../../syntax/formats/editor';
import { plannedEditOf, type Insertion } from '../../blocks/edits/insert-items';
import { objectionToInserting, objectionToReplacing } from '../../blocks/edits/objections';
import { replacementFor } from '../../blocks/edits/replace-items';
import { isSafeInsertion } from '../../blocks/edits/safety';
import { nameOfItem } from '../../blocks/item-names';
import type { ItemDifference } from '../../blocks/votes/item-differences';
import type { FileSystem } from '../../links/file-system';
import type { ProposedFix, RuleFix } from '../rule';

/** A fix's title names at most this many items, so that it fits on a line of the quick fix menu. */
const MOST_NAMED = 3;

export function fixesFor(
  insertions: readonly Insertion[],
  differences: readonly ItemDifference[],
  files: FileSystem,
): (ProposedFix | Obstacle)[] {
  const earlier: Item[] = [];
  const inserting = insertions.map((insertion) => {
    const fix = insertingFix(insertion, earlier, files);
    if (typeof fix !== 'string') earlier.push(...insertion.items);
    return fix;
  });
  return [...inserting, ...differences.flatMap((difference) => replacingFix(difference, files))];
}

/**
 * Proposes the fix for one insertion, or says why there is none. `earlier` are the items that the block's other fixes
 * bring.
 */
function insertingFix(insertion: Insertion, earlier: readonly Item[], files: FileSystem): ProposedFix | Obstacle {
  const { differences } = insertion;
  const planned = objectionToInserting(insertion, earlier, files) ?? plannedEditOf(insertion);
  if (typeof planned === 'string') return planned;
  const names = listed(
    differences.map(({ example, usual }) => nameOfItem(example.page, usual)),
    MOST_NAMED,
  );
  return {
    title: `Add ${names} as on the other pages`,
    safe: isSafeInsertion(insertion, files),
    planned: [planned],
    shared: sharedAmong(differences, `Add ${names} to all pages that lack ${differences.length === 1 ? 'it' : 'them'}`),
  };
}

function replacingFix(difference: ItemDifference, files: FileSystem): (ProposedFix | Obstacle)[] {
  const { checked, counterpart, kind } = difference;
  if (!counterpart) return [];
  const planned = objectionToReplacing(difference, counterpart, files) ?? replacementFor(difference, counterpart);
  if (typeof planned === 'string') return [planned];
  const what = `${kind === 'address' ? 'the address of ' : ''}${nameOfItem(checked.page, counterpart)}`;
  const shared = sharedAmong([difference], `Change ${what} on all pages where it differs`);
  return [{ title: `Change ${what} as on the other pages`, safe: false, planned, shared }];
}

/**
 * Describes the fix for all pages that have the same differences. It returns undefined if no other page can have them.
 */
function sharedAmong(differences: readonly ItemDifference[], title: string): RuleFix['shared'] {
  const hasCompany = differences.some(({ holders, voters }) => voters - holders > 1);
  return hasCompany ? { subjects: differences.map(subjectOf), title } : undefined;
}

function subjectOf({ kind, usual }: ItemDifference): string {
  return `${kind === 'missing' ? 'add' : 'change'} ${usual.id}`;
}
