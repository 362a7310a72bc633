/** What the rules may ask of the disk. Paths are absolute, without a slash at their end. */

/** By name, what a folder holds. */
export type Listing = ReadonlyMap<string, 'file' | 'folder'>;

/** A file or a folder that was renamed. */
export interface Move {
  readonly from: string;
  readonly to: string;
}

export interface FileSystem {
  /** Rises whenever an answer may have changed. */
  readonly version: number;
  /** Those that the configuration names. */
  readonly siteRoots: readonly string[];
  /** Those that the editor has told of, the earliest first. */
  readonly moves: readonly Move[];

  exists(path: string): boolean;
  /** None if it is no folder, or cannot be listed. */
  list(folder: string): Listing | undefined;
  /** The text of a small file, such as a host's configuration. */
  read(path: string): string | undefined;
  /** Whether git ignores a path, or would if it were there. */
  isIgnored(path: string): boolean;
  /** The root of a folder's repository, or the folder itself if it is in none. */
  repositoryOf(folder: string): string;
}
