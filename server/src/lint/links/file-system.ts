/** What the rules may ask of the disk. Paths are absolute, without a slash at their end. */

/** Maps the name of each entry in a folder to its type. */
export type Listing = ReadonlyMap<string, 'file' | 'folder'>;

/** A file or a folder that was renamed. */
export interface Move {
  readonly from: string;
  readonly to: string;
}

export interface FileSystem {
  /** This number rises whenever an answer may have changed. */
  readonly version: number;
  /** The folders that the configuration names as the roots of sites. */
  readonly siteRoots: readonly string[];
  /** The renamings that the editor has reported, the earliest first. */
  readonly moves: readonly Move[];

  exists(path: string): boolean;
  /** Returns undefined if the path is not a folder, or cannot be listed. */
  list(folder: string): Listing | undefined;
  /** The text of a small file, such as a host's configuration. */
  read(path: string): string | undefined;
  /** Whether git ignores a path, or would if it were there. */
  isIgnored(path: string): boolean;
  /** The root of a folder's repository, or the folder itself if it is in none. */
  repositoryOf(folder: string): string;
}
