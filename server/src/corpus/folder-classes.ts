import type { Split } from '../kernel/dataset';

const UNSORTED = /(^|\/)(unsorted|inbox|unlabell?ed)\//i;
const SPLIT_FOLDERS = new Map<string, Split>([
  ['train', 'train'],
  ['test', 'test'],
  ['dev', 'validation'],
  ['val', 'validation'],
  ['validation', 'validation'],
]);

export interface Placement {
  readonly className?: string;
  readonly split?: Split;
}

interface Folder {
  /** How many folders at or under it hold files. */
  used: number;
  readonly subfolders: Map<string, Folder>;
}

/** Classes from the folders under one top folder. Paths are relative to it, of files that hold documents. */
export class FolderClasses {
  private readonly top: Folder = { used: 0, subfolders: new Map() };
  /** By the path of the folder that holds the files, which like `root` is empty or ends in a slash. */
  private readonly fileCounts = new Map<string, number>();
  private readonly placements = new Map<string, Placement>();
  private root = '';
  private hasSplits = false;

  /** Counts a file in (1) or out (-1), and tells whether that may change the class of other files. */
  count(path: string, change: 1 | -1): boolean {
    const folder = folderOf(path);
    const before = this.fileCounts.get(folder) ?? 0;
    if (before + change > 0) this.fileCounts.set(folder, before + change);
    else this.fileCounts.delete(folder);
    if ((before > 0 && before + change > 0) || UNSORTED.test(folder)) return false;
    this.countFolder(folder, change);
    this.placements.clear();
    return this.findRoot();
  }

  placementOf(path: string): Placement {
    const folder = folderOf(path);
    let placement = this.placements.get(folder);
    if (!placement) this.placements.set(folder, (placement = this.place(folder)));
    return placement;
  }

  private place(folder: string): Placement {
    if (!folder.startsWith(this.root)) return {};
    const names = namesOf(folder.slice(this.root.length));
    const split = this.hasSplits ? SPLIT_FOLDERS.get(names.at(0)?.toLowerCase() ?? '') : undefined;
    return { className: UNSORTED.test(folder) ? undefined : names.at(split ? 1 : 0)?.normalize(), split };
  }

  private countFolder(path: string, change: 1 | -1): void {
    let folder = this.top;
    for (const name of namesOf(path)) {
      const subfolder = folder.subfolders.get(name) ?? { used: 0, subfolders: new Map<string, Folder>() };
      subfolder.used += change;
      if (subfolder.used > 0) folder.subfolders.set(name, subfolder);
      else folder.subfolders.delete(name);
      folder = subfolder;
    }
  }

  private findRoot(): boolean {
    let [root, folder] = ['', this.top];
    while (folder.subfolders.size === 1) {
      const [[name, only]] = folder.subfolders;
      [root, folder] = [`${root}${name}/`, only];
    }
    const hasSplits = areSplits([...folder.subfolders.keys()]);
    const changed = root !== this.root || hasSplits !== this.hasSplits;
    [this.root, this.hasSplits] = [root, hasSplits];
    return changed;
  }
}

/** A lone `dev` or `test` beside `api` and `guide` is a class like them, and so is `train` beside `bus`. */
function areSplits(names: readonly string[]): boolean {
  const splits = names.flatMap((name) => SPLIT_FOLDERS.get(name.toLowerCase()) ?? []);
  return splits.length > 1 && (splits.includes('train') || splits.length === names.length);
}

function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

function namesOf(folder: string): string[] {
  return folder.split('/').slice(0, -1);
}
