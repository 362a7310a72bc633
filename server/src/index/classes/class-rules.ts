import { comparablePath, pathInside } from '../../base/paths';
import { matcherOf, type Matcher } from '../config/globs';
import { FolderClasses, type ClassSource, type Placement } from './folder-classes';

/** What users have said about classes, beyond their folders. */
export interface StatedClasses {
  readonly globs: readonly { readonly base: string; readonly className: string; readonly globs: readonly string[] }[];
  /** Paths are absolute. Without `tree` (from 1) a row is for all trees of the file; an empty class means none. */
  readonly rows: readonly { readonly path: string; readonly tree?: number; readonly className: string }[];
  /** By top folder, where the configuration says whether its folders are classes. */
  readonly folderClasses?: ReadonlyMap<string, boolean | undefined>;
  /** Whether rows match files in any letter case, as the file systems of Windows and macOS do. */
  readonly ignoreCase?: boolean;
}

/** Where a file lies. Both paths are absolute. */
interface FileLocation {
  readonly path: string;
  readonly folder?: string;
  /** Whether it is open in the editor but outside the workspace. */
  readonly guest?: boolean;
}

/** Gives each document its class: a row of a class table overrides a glob, and a glob a folder. */
export class ClassRules {
  private readonly folders = new Map<string, FolderClasses>();
  private globs: { base: string; className: string; matches: Matcher }[] = [];
  private rows = new Map<string, string>();
  private folderClasses: StatedClasses['folderClasses'];
  private ignoreCase = false;

  state({ globs, rows, folderClasses, ignoreCase = false }: StatedClasses): void {
    this.folderClasses = folderClasses;
    this.ignoreCase = ignoreCase;
    this.globs = globs.map((rule) => ({ ...rule, matches: matcherOf(rule.globs) }));
    this.rows = new Map(rows.toReversed().map((row) => [this.rowKey(row.path, row.tree), row.className]));
  }

  /** Counts a file with documents in (1) or out (-1), and tells whether that may change the class of other files. */
  count({ folder, path, guest }: FileLocation, change: 1 | -1): boolean {
    if (folder === undefined || guest) return false;
    let classes = this.folders.get(folder);
    if (!classes) this.folders.set(folder, (classes = new FolderClasses(folder)));
    return classes.count(path, change);
  }

  /** `index` is the tree's, from 0. */
  placementOf({ folder, path, guest }: FileLocation, index: number): Placement {
    if (guest) return {};
    const isDeclared = folder === undefined ? undefined : this.folderClasses?.get(folder);
    const byFolder = folder === undefined ? undefined : this.folders.get(folder)?.placementOf(path);
    const placed = (className: string | undefined, classSource: ClassSource): Placement =>
      className ? { className, classSource, split: byFolder?.split } : { split: byFolder?.split };

    const treeRow = this.byRow(path, index + 1);
    if (treeRow !== undefined) return placed(treeRow, 'tree row');
    const fileRow = this.byRow(path);
    if (fileRow !== undefined) return placed(fileRow, 'file row');
    const glob = this.byGlob(path);
    if (glob !== undefined) return placed(glob, 'glob');
    return placed(isDeclared === false ? undefined : byFolder?.className, isDeclared ? 'declared folder' : 'folder');
  }

  private byRow(path: string, tree?: number): string | undefined {
    return this.rows.size === 0 ? undefined : this.rows.get(this.rowKey(path, tree));
  }

  private byGlob(path: string): string | undefined {
    if (this.globs.length === 0) return undefined;
    return this.globs.find(({ base, matches }) => {
      const relative = pathInside(base, path);
      return relative !== undefined && matches(relative);
    })?.className;
  }

  private rowKey(path: string, tree?: number): string {
    return `${comparablePath(path, this.ignoreCase)}\0${tree ?? ''}`;
  }
}
