import type { Command } from 'commander';
import { listed } from '../base/listed';
import { UserError } from '../base/user-error';
import { isPattern, pathsMatching } from '../host/disk/path-patterns';

/** Enough to show the user what the pattern caught. */
const MOST_LISTED = 3;
/** A path may be followed by the number of a tree, as in `a.ptb#2`, or by a line and column, as in `a.html:12:3`. */
const PATH_AND_SUFFIX = /^(.*?)(#\d+|:\d+(?::\d+)?)?$/s;

/** Replaces each pattern among a command's arguments, all of which are paths, with what it matches. */
export function expandPathArguments(command: Command): void {
  command.processedArgs = (command.processedArgs as (string | string[])[]).map((given) =>
    Array.isArray(given) ? given.flatMap(expanded) : expandedToOne(given),
  );
}

function expanded(given: string): string[] {
  const [, path = given, suffix = ''] = PATH_AND_SUFFIX.exec(given) ?? [];
  if (!isPattern(given) || !isPattern(path)) return [given];
  const matches = pathsMatching(path);
  if (matches.length === 0) throw new UserError(`${given}: no file or folder has this name or matches this pattern.`);
  return matches.map((match) => match + suffix);
}

function expandedToOne(given: string): string {
  const matches = expanded(given);
  if (matches.length === 1) return matches[0];
  throw new UserError(`${given}: only one path can stand here, and this matches ${listed(matches, MOST_LISTED)}.`);
}
