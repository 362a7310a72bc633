import { createHash } from 'node:crypto';
import { repositoryFoldersOf } from '../disk/git-repository';
import { childPath, paths } from '../disk/paths';
import { git, GitError, unlessGitFails, type GitArguments } from './git';

export interface TreeEntry {
  /** The id of the blob, or for a submodule, of its commit. */
  readonly id: string;
  readonly kind: 'file' | 'link' | 'submodule';
}

const KINDS = new Map<string, TreeEntry['kind']>([
  ['120000', 'link'],
  ['160000', 'submodule'],
]);
const LACKS_BLOBS = 'this partial clone lacks earlier versions of its files, which a clone without "--filter" has';
const SHA1_DIGITS = 40;
/**
 * Blobs are read in batches, since the whole output of a call is held in memory. A batch of typical documents takes
 * some megabytes, and smaller batches would start git more often.
 */
const BLOBS_AT_ONCE = 1000;

/** Reads what a repository has stored. Paths are absolute. Methods throw a `GitError` unless they say otherwise. */
export class Repository {
  private readonly commits = new Map<string, string | undefined>();

  constructor(readonly root: string) {}

  /** Resolves a name such as `HEAD` to a full commit id. Returns undefined if the name is unknown or git fails. */
  commitOf(name: string): string | undefined {
    if (!this.commits.has(name)) {
      // Git would take a name that starts with a dash for an option.
      const ask = (): string => this.line(['rev-parse', '--verify', '--quiet', `${name}^{commit}`]);
      this.commits.set(name, name.startsWith('-') ? undefined : unlessGitFails(ask));
    }
    return this.commits.get(name);
  }

  /** Returns undefined if the two commits have no common ancestor, as far as this clone knows. */
  mergeBaseOf(a: string, b: string): string | undefined {
    return a === b ? a : unlessGitFails(() => this.line(['merge-base', a, b]));
  }

  isShallow(): boolean {
    return this.line(['rev-parse', '--is-shallow-repository']) === 'true';
  }

  /** All files of a commit, by path. */
  treeOf(commit: string): Map<string, TreeEntry> {
    const tree = new Map<string, TreeEntry>();
    const listing = git(this.root, ['ls-tree', '-r', '-z', '--full-tree', commit]).toString();
    for (const [, mode, id, name] of listing.matchAll(/(\d+) \w+ (\w+)\t([^\0]+)\0/g)) {
      tree.set(childPath(this.root, name), { id, kind: KINDS.get(mode) ?? 'file' });
    }
    return tree;
  }

  /** Returns the paths of the files that a sparse checkout leaves out. */
  filesNotCheckedOut(): Set<string> {
    const entries = git(this.root, ['ls-files', '-t', '-z']).toString().split('\0');
    return new Set(entries.flatMap((entry) => (entry.startsWith('S ') ? childPath(this.root, entry.slice(2)) : [])));
  }

  /** For each commit and path, returns the id of the blob there, or undefined if the commit has no such file. */
  blobsAt(places: readonly (readonly [commit: string, path: string])[]): (string | undefined)[] {
    if (places.length === 0) return [];
    // A line break in a name would shift all later answers.
    const names = places.map(([commit, path]) =>
      `${commit}:${paths.relative(this.root, path)}`.replace(/[\r\n]/g, '?'),
    );
    const lines = this.ask('--batch-check', names).toString().split('\n');
    return places.map((_, at) => /^(\w+) blob \d+$/.exec(lines[at])?.[1]);
  }

  /** Yields the id and the bytes of each blob. */
  *read(ids: Iterable<string>): Generator<[id: string, bytes: Buffer]> {
    const distinct = [...new Set(ids)];
    for (let from = 0; from < distinct.length; from += BLOBS_AT_ONCE) {
      const output = this.ask('--batch', distinct.slice(from, from + BLOBS_AT_ONCE));
      for (let at = 0; at < output.length;) {
        const start = output.indexOf('\n', at) + 1;
        const [id, kind, size] = output.toString('latin1', at, start - 1).split(' ');
        if (kind !== 'blob') throw new GitError(LACKS_BLOBS);
        at = start + Number(size) + 1;
        yield [id, output.subarray(start, at - 1)];
      }
    }
  }

  private ask(mode: '--batch' | '--batch-check', names: readonly string[]): Buffer {
    try {
      return git(this.root, ['cat-file', mode], `${names.join('\n')}\n`);
    } catch (error) {
      // Some versions of git say that such a blob is missing, and others fail for want of their promisor remote.
      throw error instanceof GitError && error.message.includes('promisor') ? new GitError(LACKS_BLOBS) : error;
    }
  }

  private line(args: GitArguments): string {
    return git(this.root, args).toString().trim();
  }
}

/** Finds the repository that a file lies in, and caches it. A submodule is a repository of its own. */
export class Repositories {
  private readonly byFolder = new Map<string, Repository | undefined>();

  ofFolder(folder: string): Repository | undefined {
    if (!this.byFolder.has(folder)) {
      const root = repositoryFoldersOf(folder).at(-1);
      this.byFolder.set(
        folder,
        root === folder ? new Repository(root) : root === undefined ? root : this.ofFolder(root),
      );
    }
    return this.byFolder.get(folder);
  }

  ofFile(path: string): Repository | undefined {
    return this.ofFolder(paths.parent(path));
  }
}

/** The id that git gives these bytes. `like` is any id of the repository, whose length tells its hash function. */
export function blobIdOf(bytes: Uint8Array, like: string): string {
  const hash = createHash(like.length > SHA1_DIGITS ? 'sha256' : 'sha1');
  return hash.update(`blob ${bytes.length}\0`).update(bytes).digest('hex');
}

/**
 * Whether a file of the work tree has the content of that blob. CRLF is allowed for LF, since git on Windows converts
 * line ends.
 */
export function isBlob(bytes: Buffer, id: string): boolean {
  if (blobIdOf(bytes, id) === id) return true;
  return (
    bytes.includes('\r\n') &&
    blobIdOf(Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1'), id) === id
  );
}
