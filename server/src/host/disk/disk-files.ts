import fs from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { haveSameItems } from '../../base/arrays';
import { isAtOrUnder, parentOf, pathInside } from '../../base/paths';
import type { FileSystem, Listing, Move } from '../../lint/links/file-system';
import { attempt } from './files';
import { repositoryFoldersOf } from './git-repository';
import { GitIgnore } from './gitignore';
import { LARGEST_SETTINGS_MB, readLimited } from './limited-read';
import { ancestorsOf, childPath } from './paths';

/** Renames are remembered so that links to the old names can be mended. Nobody goes back to more than this many. */
const MOST_MOVES = 200;

/** Lists a folder when the rules first ask for it, and keeps that listing in step with the disk. */
export class DiskFiles implements FileSystem {
  version = 0;
  siteRoots: readonly string[] = [];
  moves: readonly Move[] = [];

  private folders: readonly string[] = [];
  private readonly listings = new Map<string, Listing | undefined>();
  private readonly texts = new Map<string, string | undefined>();
  private readonly repositories = new Map<string, string>();
  private readonly gitIgnores = new Map<string, GitIgnore>();
  private readonly watchers = new Map<string, fs.FSWatcher | undefined>();
  private onChange?: (path: string) => void;

  /** `folders` are those that the user opened, and `siteRoots` those where an address such as `/a.html` starts. */
  configure(folders: readonly string[], siteRoots: readonly string[]): void {
    if (!haveSameItems(folders, this.folders) || !haveSameItems(siteRoots, this.siteRoots)) this.version++;
    this.folders = folders;
    this.siteRoots = siteRoots;
  }

  exists(path: string): boolean {
    return fs.existsSync(path);
  }

  list(folder: string): Listing | undefined {
    if (!this.listings.has(folder)) {
      this.watch(folder);
      this.listings.set(folder, listingOf(folder));
    }
    return this.listings.get(folder);
  }

  read(path: string): string | undefined {
    if (!this.texts.has(path))
      this.texts.set(
        path,
        attempt(() => readLimited(path, LARGEST_SETTINGS_MB).toString()),
      );
    return this.texts.get(path);
  }

  isIgnored(path: string): boolean {
    const holds = (folder: string): boolean => pathInside(folder, path) !== undefined;
    // An opened folder comes first, since its files count even if git ignores it as a whole.
    const top = this.folders.find(holds) ?? this.folders.map((folder) => this.repositoryOf(folder)).find(holds);
    if (top === undefined) return false;
    let gitIgnore = this.gitIgnores.get(top);
    if (!gitIgnore) this.gitIgnores.set(top, (gitIgnore = new GitIgnore(top, () => true)));
    return gitIgnore.ignores(path);
  }

  repositoryOf(folder: string): string {
    let root = this.repositories.get(folder);
    if (root === undefined) this.repositories.set(folder, (root = repositoryFoldersOf(folder).at(-1) ?? folder));
    return root;
  }

  noteMove(move: Move): void {
    this.moves = [...this.moves, move].slice(-MOST_MOVES);
    this.version++;
  }

  /** Follows files and folders that were created, changed or deleted. Saving a page leaves `version` alone. */
  refresh(changed: readonly string[]): void {
    const touched = new Set(changed);
    const above = new Set([...new Set(changed.map(parentOf))].flatMap((folder) => ancestorsOf(folder)));
    for (const path of this.texts.keys()) if (isAtOrUnder(path, touched) && this.texts.delete(path)) this.version++;
    for (const [folder, before] of this.listings) {
      // A folder that was replaced needs a new watcher.
      if (isAtOrUnder(folder, touched)) this.watch(folder);
      else if (!above.has(folder)) continue;
      const now = listingOf(folder);
      this.listings.set(folder, now);
      if (!isDeepStrictEqual(before, now)) this.version++;
    }
  }

  /** Drops all that was read, so that it is read again when a rule next asks for it. */
  forget(): void {
    for (const watcher of this.watchers.values()) watcher?.close();
    for (const known of [this.listings, this.texts, this.repositories, this.gitIgnores, this.watchers]) known.clear();
    this.version++;
  }

  /** From now on, tells of each name that comes or goes in a folder that was listed, and of each change to a file that was read. */
  watchListings(onChange: (path: string) => void): void {
    this.onChange = onChange;
    this.forget();
  }

  private watch(folder: string): void {
    const { onChange } = this;
    if (!onChange) return;
    this.watchers.get(folder)?.close();
    const listener = (event: string, name: string | null): void => {
      const path = name === null ? folder : childPath(folder, name);
      if (event === 'rename' || this.texts.has(path)) onChange(path);
    };
    // Windows reports an error when the folder is deleted, and its parent's watcher tells of that.
    const watcher = attempt(() => fs.watch(folder, { persistent: false }, listener).on('error', () => undefined));
    this.watchers.set(folder, watcher);
  }
}

/** A link counts as what it leads to. One that leads nowhere counts as a file, since a build may make its target. */
function listingOf(folder: string): Listing | undefined {
  const entries = attempt(() => fs.readdirSync(`${folder}/`, { withFileTypes: true }));
  const isFolder = (entry: fs.Dirent): boolean | undefined =>
    entry.isSymbolicLink()
      ? attempt(() => fs.statSync(childPath(folder, entry.name)).isDirectory())
      : entry.isDirectory();
  return entries && new Map(entries.map((entry) => [entry.name, isFolder(entry) ? 'folder' : 'file']));
}
