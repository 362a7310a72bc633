import { pathInside } from '../../base/paths';
import type { Split } from '../../method/kernel/dataset';
import type { Placement } from './placement';

const UNSORTED = /(^|\/)(unsorted|inbox|unlabell?ed)\//i;
const HIDDEN = /(^|\/)\./;
const SPLIT_FOLDERS = new Map<string, Split>([
  ['train', 'train'],
  ['test', 'test'],
  ['dev', 'validation'],
  ['val', 'validation'],
  ['validation', 'validation'],
]);

interface Folder {
  /** How many folders at or under it hold files. */
  used: number;
  readonly subfolders: Map<string, Folder>;
}

/** A folder that holds files itself. */
interface Holder {
  /** The folder's absolute path, which ends in a slash. */
  readonly path: string;
  files: number;
}

/** Classes from the folders under one top folder. Paths are absolute, of files under it that hold documents. */
export class FolderClasses {
  private readonly top: Folder = { used: 0, subfolders: new Map() };
  private readonly holders = new Map<string, Holder>();
  private readonly placements = new Map<Holder, Placement>();
  private lastHolder: Holder | undefined;
  /** The folder whose subfolders are the classes, relative to the top folder. It is empty or ends in a slash. */
  private root = '';
  private hasSplits = false;

  constructor(
    private readonly topPath: string,
    private readonly skipsHidden = false,
  ) {}

  /** Counts a file as added (1) or removed (-1). It returns whether that may change the class of other files. */
  count(path: string, change: 1 | -1): boolean {
    const holder = this.holderOf(path);
    const before = holder.files;
    holder.files += change;
    if (before > 0 && holder.files > 0) return false;
    if (holder.files > 0) this.holders.set(holder.path, holder);
    else this.holders.delete(holder.path);
    this.placements.clear();
    const folder = this.relative(holder);
    if (this.givesNoClass(folder)) return false;
    this.countFolder(folder, change);
    return this.findRoot();
  }

  placementOf(path: string): Placement {
    const holder = this.holderOf(path);
    let placement = this.placements.get(holder);
    if (!placement) this.placements.set(holder, (placement = this.place(this.relative(holder))));
    return placement;
  }

  private givesNoClass(folder: string): boolean {
    return UNSORTED.test(folder) || (this.skipsHidden && HIDDEN.test(folder));
  }

  private holderOf(file: string): Holder {
    const end = file.lastIndexOf('/') + 1;
    // Files arrive folder by folder, so the last folder is usually the right one.
    if (this.lastHolder?.path.length === end && file.startsWith(this.lastHolder.path)) return this.lastHolder;
    const path = file.slice(0, end);
    return (this.lastHolder = this.holders.get(path) ?? { path, files: 0 });
  }

  private relative({ path }: Holder): string {
    return pathInside(this.topPath, path) ?? '';
  }

  private place(folder: string): Placement {
    if (!folder.startsWith(this.root)) return {};
    const names = namesOf(folder.slice(this.root.length));
    const split = this.hasSplits ? SPLIT_FOLDERS.get(names.at(0)?.toLowerCase() ?? '') : undefined;
    return { className: this.givesNoClass(folder) ? undefined : names.at(split ? 1 : 0)?.normalize(), split };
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

/** Whether a file waits in a folder such as `unsorted`, which shows that its owner sorts files into folders. */
export function isUnsorted(relativePath: string): boolean {
  return UNSORTED.test(relativePath);
}

/**
 * Whether some sibling folders are the splits of a data set. A lone `dev` or `test` beside `api` and `guide` is a class
 * like them, and so is `train` beside `bus`.
 */
function areSplits(names: readonly string[]): boolean {
  const splits = names.flatMap((name) => SPLIT_FOLDERS.get(name.toLowerCase()) ?? []);
  return splits.length > 1 && (splits.includes('train') || splits.length === names.length);
}

function namesOf(folder: string): string[] {
  return folder.split('/').slice(0, -1);
}
