import { isDeepStrictEqual } from 'node:util';
import { groupBy } from '../../server/src/base/groups';
import type { Found } from './findings';

export interface Difference {
  readonly change: 'new' | 'gone' | 'other severity' | 'other fix' | 'other message';
  /** As it is now, unless it is gone. */
  readonly found: Found;
}

/** Two findings are the same if one rule gives them at one spot. */
export function differencesOf(before: readonly Found[], now: readonly Found[]): Difference[] {
  const spotOf = ({ path, line, column, code }: Found): string => `${path}:${line}:${column} ${code}`;
  const unmatched = groupBy(before, spotOf);
  const differences = now.flatMap((found): Difference[] => {
    const change = changeOf(unmatched.get(spotOf(found))?.shift(), found);
    return change ? [{ change, found }] : [];
  });
  return [...differences, ...[...unmatched.values()].flat().map((found): Difference => ({ change: 'gone', found }))];
}

function changeOf(old: Found | undefined, found: Found): Difference['change'] | undefined {
  if (!old) return 'new';
  if (old.severity !== found.severity) return 'other severity';
  if (!isDeepStrictEqual(old.fix?.edits, found.fix?.edits)) return 'other fix';
  return old.message === found.message ? undefined : 'other message';
}
