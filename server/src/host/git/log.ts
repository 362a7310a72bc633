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
  /** What each parent had. None for a new file. */
  readonly parents: readonly FileVersion[];
}

/** Git compares a few thousand commits a second. */
const MOST_COMMITS = 50_000;

/** The changes to the files of some extensions, in all commits that lead to one. */
export class Log {
  /** The newest first, and each before its parents. Times are in seconds. */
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
    // With `-c`, a merge lists the files that are like those of no parent.
    const options = ['--stdin', '-r', '--root', '-c', '--raw', '-z', '--no-abbrev', '--no-ext-diff', '--no-textconv'];
    const compare = (renames: string): Buffer =>
      git(root, ['diff-tree', ...options, renames, '--', ...patterns], input);
    // Finding renames takes the files' contents, which a partial clone lacks.
    const output = unlessGitFails(() => compare('--find-renames')) ?? compare('--no-renames');
    for (const change of changesIn(output.toString(), root)) addToGroup(this.byPath, change.path, change);
  }

  /** The change that made a version, at the tip or else before a later change. */
  originOf({ path, blob }: FileVersion, later?: FileChange): FileChange | undefined {
    const after = later ? this.rankOf(later.commit) : -1;
    return this.byPath.get(path)?.find((change) => change.blob === blob && this.rankOf(change.commit) > after);
  }

  /** A file's path and those that it had before, the latest first. */
  namesOf(path: string): string[] {
    const names = new Set([path]);
    for (const name of names) {
      for (const { parents } of this.byPath.get(name) ?? []) for (const parent of parents) names.add(parent.path);
    }
    return [...names];
  }

  /** The first, for a merge. */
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

/** Reads git's raw format: a commit's id, then for each file `:modes blobs status` with a colon a parent, and its paths. */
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
