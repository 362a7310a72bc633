import { addToGroup } from '../../base/groups';
import { childPath } from '../disk/paths';
import { git, unlessGitFails } from './git';

/** One state of a file. */
export interface FileVersion {
  readonly path: string;
  readonly blob: string;
}

/** What a commit did to a file. */
export interface FileChange extends FileVersion {
  readonly commit: string;
  /** The file's version in each parent commit. The list is empty for a new file. */
  readonly parents: readonly FileVersion[];
}

/**
 * Only the newest commits are read. Git compares a few thousand a second, so this limit keeps the wait well under a
 * minute.
 */
const MOST_COMMITS = 50_000;

/** The history of all files with the given extensions, in the commits that lead up to `tip`. */
export class Log {
  /** The commits, newest first, and each before its parents. Times are in seconds. */
  private readonly commits: readonly { readonly id: string; readonly time: number; readonly parent: string }[];
  private readonly ranks: ReadonlyMap<string, number>;
  private readonly byPath = new Map<string, FileChange[]>();

  constructor(root: string, tip: string, extensions: readonly string[]) {
    const listing = git(root, [
      'rev-list',
      '--date-order',
      '--timestamp',
      '--parents',
      `--max-count=${MOST_COMMITS}`,
      tip,
      '--',
    ]);
    this.commits = [...listing.toString().matchAll(/^(\d+) (\w+) ?(\w*)/gm)].map(([, time, id, parent]) => ({
      id,
      time: Number(time),
      parent,
    }));
    this.ranks = new Map(this.commits.map(({ id }, rank) => [id, rank]));
    const input = this.commits.map(({ id }) => `${id}\n`).join('');
    const patterns = extensions.map((extension) => `:(icase)*.${extension}`);
    // With `-c`, a merge lists only the files that differ from all its parents.
    const options = ['--stdin', '-r', '--root', '-c', '--raw', '-z', '--no-abbrev', '--no-ext-diff', '--no-textconv'];
    const compare = (renames: string): Buffer =>
      git(root, ['diff-tree', ...options, renames, '--', ...patterns], input);
    // Finding renames takes the files' contents, which a partial clone lacks.
    const output = unlessGitFails(() => compare('--find-renames')) ?? compare('--no-renames');
    for (const change of changesIn(output.toString(), root)) addToGroup(this.byPath, change.path, change);
  }

  /**
   * Finds the newest change that produced this version of a file. If `later` is given, only changes before it count.
   */
  originOf({ path, blob }: FileVersion, later?: FileChange): FileChange | undefined {
    const after = later ? this.rankOf(later.commit) : -1;
    return this.byPath.get(path)?.find((change) => change.blob === blob && this.rankOf(change.commit) > after);
  }

  /** Returns a file's path, followed by the paths that it had before it was renamed, the latest first. */
  namesOf(path: string): string[] {
    const names = new Set([path]);
    for (const name of names) {
      for (const { parents } of this.byPath.get(name) ?? []) for (const parent of parents) names.add(parent.path);
    }
    return [...names];
  }

  /** Returns a commit's parent, or the first parent of a merge. */
  parentOf(commit: string): string {
    return this.commits[this.rankOf(commit)].parent;
  }

  timeOf(commit: string): number {
    return this.commits[this.rankOf(commit)].time;
  }

  lastCommitUntil(time: number): string | undefined {
    return this.commits.find((commit) => commit.time <= time)?.id;
  }

  private rankOf(commit: string): number {
    return this.ranks.get(commit) ?? 0;
  }
}

/**
 * Parses git's raw format. A commit's id is followed, for each file, by `:modes blobs status` and the file's paths.
 * That record starts with one colon for each parent.
 */
function* changesIn(output: string, root: string): Generator<FileChange> {
  const fields = output.split('\0');
  let commit = '';
  for (let at = 0; at < fields.length; at++) {
    const parentCount = fields[at].search(/[^:]|$/);
    if (parentCount === 0) {
      commit = fields[at];
      continue;
    }
    const words = fields[at].split(' ');
    const blobs = words.slice(parentCount + 1, -1);
    const isRename = parentCount === 1 && words[words.length - 1].startsWith('R');
    const before = childPath(root, fields[++at]);
    const path = isRename ? childPath(root, fields[++at]) : before;
    const parents = blobs.slice(0, -1).flatMap((blob) => (/^0+$/.test(blob) ? [] : { path: before, blob }));
    yield { commit, path, blob: blobs[parentCount], parents };
  }
}
