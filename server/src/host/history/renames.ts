/**
 * Finds the new files that are deleted files under another name. Git cannot tell that for work that is not committed.
 */
import { groupBy } from '../../base/groups';
import { lastNameOf } from '../../base/paths';

/**
 * Two files are the same one if they have half of their lines in common. Git's own default for renames is also a half.
 */
const LEAST_LIKENESS = 0.5;
/**
 * Comparing every deleted file with every new one takes quadratic time. Beyond 200 of each, only files with the same
 * name are compared.
 */
const MOST_PAIRS = 40_000;

interface Lines {
  readonly path: string;
  readonly lines: ReadonlySet<string>;
}

/** Maps each new path to the old path that it was renamed from. Both arguments map paths to texts. */
export function renamesAmong(
  deleted: ReadonlyMap<string, string>,
  added: ReadonlyMap<string, string>,
): Map<string, string> {
  const [gone, come] = [deleted, added].map((texts) =>
    [...texts].map(([path, text]): Lines => ({ path, lines: new Set(text.split('\n').map((line) => line.trim())) })),
  );
  const groupOf = ({ path }: Lines): string => (gone.length * come.length > MOST_PAIRS ? lastNameOf(path) : '');
  const rivals = groupBy(gone, groupOf);
  const pairs = come.flatMap((to) =>
    (rivals.get(groupOf(to)) ?? []).flatMap((from) => {
      const likeness = likenessOf(from, to);
      return likeness >= LEAST_LIKENESS ? { from, to, likeness, ending: commonEndOf(from.path, to.path) } : [];
    }),
  );
  const renames = new Map<string, string>();
  const taken = new Set<Lines>();
  for (const { from, to } of pairs.sort((a, b) => b.likeness - a.likeness || b.ending - a.ending)) {
    if (taken.has(from) || taken.has(to)) continue;
    taken.add(from).add(to);
    renames.set(to.path, from.path);
  }
  return renames;
}

function likenessOf({ lines: a }: Lines, { lines: b }: Lines): number {
  let shared = 0;
  for (const line of a) if (b.has(line)) shared++;
  return shared / Math.max(a.size, b.size);
}

function commonEndOf(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a.at(-1 - length) === b.at(-1 - length)) length++;
  return length;
}
