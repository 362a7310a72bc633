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
  files: number;
  readonly subfolders: Map<string, Folder>;
}

/** Classes from the folders under one top folder. Paths are relative to it, of files that hold documents. */
export class FolderClasses {
  private readonly top: Folder = { files: 0, subfolders: new Map() };
  /** Empty, or ends in a slash. */
  private root = '';
  private hasSplits = false;

  /** Counts a file in (1) or out (-1), and tells whether that may change the class of other files. */
  count(path: string, change: 1 | -1): boolean {
    if (UNSORTED.test(path)) return false;
    let folder = this.top;
    let foldersChanged = false;
    for (const name of path.split('/').slice(0, -1)) {
      const subfolder = folder.subfolders.get(name) ?? { files: 0, subfolders: new Map<string, Folder>() };
      foldersChanged ||= subfolder.files === 0 || subfolder.files + change === 0;
      subfolder.files += change;
      if (subfolder.files > 0) folder.subfolders.set(name, subfolder);
      else folder.subfolders.delete(name);
      folder = subfolder;
    }
    return foldersChanged && this.findRoot();
  }

  placementOf(path: string): Placement {
    if (!path.startsWith(this.root)) return {};
    const folders = path.slice(this.root.length).split('/').slice(0, -1);
    const split = this.hasSplits ? SPLIT_FOLDERS.get(folders.at(0)?.toLowerCase() ?? '') : undefined;
    return { className: UNSORTED.test(path) ? undefined : folders.at(split ? 1 : 0)?.normalize(), split };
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
