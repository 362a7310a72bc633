import { listed } from '../../../base/listed';
import { rangedEdit } from '../../../index/outlines/outline';
import { byOffset, type Edit } from '../../../syntax/edits/edits';
import type { Insertion } from '../../blocks/edits/insert-items';
import { replacementFor } from '../../blocks/edits/replace-items';
import { nameOfItem } from '../../blocks/item-names';
import type { ItemDifference } from '../../blocks/votes/item-differences';
import type { RuleFix, RuleMessage } from '../rule';

const MOST_NAMED = 3;

export function fixesFor(
  insertions: readonly Insertion[],
  differences: readonly ItemDifference[],
): Pick<RuleMessage, 'fixes' | 'unfixable'> {
  const outcomes = [...insertions.map(insertingFix), ...differences.flatMap(replacingFix)];
  return {
    fixes: outcomes.filter((outcome) => typeof outcome !== 'string'),
    unfixable: outcomes.find((outcome) => typeof outcome === 'string'),
  };
}

function insertingFix({ differences, edit, needsReview }: Insertion): RuleFix | string {
  if (typeof edit === 'string') return edit;
  const names = listed(
    differences.map(({ theirs, usual }) => nameOfItem(theirs.page, usual)),
    MOST_NAMED,
  );
  return {
    title: `Add ${names} as on the other pages`,
    safe: !needsReview && differences.every(({ isStrong }) => isStrong),
    edits: ranged(differences[0], [edit]),
    shared: sharedAmong(differences, `Add ${names} to all pages that lack ${differences.length === 1 ? 'it' : 'them'}`),
  };
}

function replacingFix(difference: ItemDifference): (RuleFix | string)[] {
  const { ours, counterpart, kind } = difference;
  if (!counterpart) return [];
  const edits = replacementFor(difference, counterpart);
  if (typeof edits === 'string') return [edits];
  const what = `${kind === 'address' ? 'the address of ' : ''}${nameOfItem(ours.page, counterpart)}`;
  const shared = sharedAmong([difference], `Change ${what} on all pages where it differs`);
  return [{ title: `Change ${what} as on the other pages`, safe: false, edits: ranged(difference, edits), shared }];
}

/** None where no other page differs so. */
function sharedAmong(differences: readonly ItemDifference[], title: string): RuleFix['shared'] {
  const hasCompany = differences.some(({ holders, voters }) => voters - holders > 1);
  return hasCompany ? { subjects: differences.map(subjectOf), title } : undefined;
}

function subjectOf({ kind, usual }: ItemDifference): string {
  return `${kind === 'missing' ? 'add' : 'change'} ${usual.id}`;
}

function ranged({ ours }: ItemDifference, edits: readonly Edit[]): RuleFix['edits'] {
  return edits.toSorted(byOffset).map((edit) => rangedEdit(ours.page, edit));
}
