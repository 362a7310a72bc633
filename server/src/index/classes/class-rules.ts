import { comparablePath, pathInside } from '../../base/paths';
import { isSelector, type ClassesFrom } from '../config/classes-from';
import { matcherOf, type Matcher } from '../config/globs';
import { familyOf, type FamilyClasses } from './family-classes';
import { FolderClasses } from './folder-classes';
import type { ClassSource, Placement } from './placement';
import type { SelectedClasses } from './selectors';

/** What users have said about classes, beyond their folders. */
export interface StatedClasses {
  readonly globs: readonly { readonly base: string; readonly className: string; readonly globs: readonly string[] }[];
  /**
   * The rows of the class tables, with absolute paths. `tree` counts from 1, and a row without it is for all trees of
   * its file. An empty class means that the document has none.
   */
  readonly rows: readonly { readonly path: string; readonly tree?: number; readonly className: string }[];
  /** For each top folder, the source that the user has chosen for the classes that no row or glob gives. */
  readonly classesFrom?: ReadonlyMap<string, ClassesFrom | 'nothing' | undefined>;
  /** Whether rows match files in any letter case, as the file systems of Windows and macOS do. */
  readonly ignoreCase?: boolean;
}

/** What has been worked out about classes from all documents together. */
export interface FoundClasses {
  /** What gives the classes where the user has not said. */
  readonly fallback: 'folder' | 'family' | 'nothing';
  readonly families?: FamilyClasses;
}

const NOTHING_FOUND: FoundClasses = { fallback: 'folder' };

/** Where a file lies. Both paths are absolute. */
interface FileLocation {
  readonly path: string;
  readonly folder?: string;
  /** Whether it is open in the editor but outside the workspace. */
  readonly guest?: boolean;
}

/** What a document's content says of its class. It is worked out only where the class depends on it. */
export interface Traits {
  readonly selected?: SelectedClasses;
  readonly kind: string;
  readonly memberKey: string;
}

/** Gives each document its class: a row of a class table overrides a glob, and a glob all else. */
export class ClassRules {
  found = NOTHING_FOUND;

  private readonly folders = new Map<string, FolderClasses>();
  private globs: { base: string; className: string; matches: Matcher }[] = [];
  private rows = new Map<string, string>();
  private classesFrom: StatedClasses['classesFrom'];
  private ignoreCase = false;

  constructor(private readonly options: { readonly skipsHiddenFolders?: boolean } = {}) {}

  state({ globs, rows, classesFrom, ignoreCase = false }: StatedClasses): void {
    this.classesFrom = classesFrom;
    this.ignoreCase = ignoreCase;
    this.globs = globs.map((rule) => ({ ...rule, matches: matcherOf(rule.globs) }));
    this.rows = new Map(rows.toReversed().map((row) => [this.rowKey(row.path, row.tree), row.className]));
  }

  hasOtherSourcesThan({ classesFrom = new Map() }: StatedClasses): boolean {
    return [...classesFrom].some(([folder, source]) => source !== this.classesFrom?.get(folder));
  }

  /**
   * Counts a file that has documents as added (1) or removed (-1). It returns whether that may change the class of
   * other files.
   */
  count({ folder, path, guest }: FileLocation, change: 1 | -1): boolean {
    if (folder === undefined || guest) return false;
    let classes = this.folders.get(folder);
    if (!classes) this.folders.set(folder, (classes = new FolderClasses(folder, this.options.skipsHiddenFolders)));
    return classes.count(path, change);
  }

  /** The source of classes that the user has chosen for a file. A guest takes that of the first folder. */
  statedSourceOf({ folder, path, guest }: FileLocation): ClassesFrom | 'nothing' | undefined {
    if (guest) return this.classesFrom?.values().next().value;
    return this.classesFrom?.get(folder ?? (path.slice(0, path.lastIndexOf('/')) || '/'));
  }

  /** The class of one of a file's trees, with its source and its split. `index` counts the trees from 0. */
  placementOf(file: FileLocation, index: number, traitsOf?: () => Traits, fallback = this.found.fallback): Placement {
    const { folder, path, guest } = file;
    if (guest) return {};
    const byFolder = folder === undefined ? undefined : this.folders.get(folder)?.placementOf(path);
    const placed = (className: string | undefined, classSource: ClassSource): Placement =>
      className ? { className, classSource, split: byFolder?.split } : { split: byFolder?.split };

    const treeRow = this.byRow(path, index + 1);
    if (treeRow !== undefined) return placed(treeRow, 'tree row');
    const fileRow = this.byRow(path);
    if (fileRow !== undefined) return placed(fileRow, 'file row');
    const glob = this.byGlob(path);
    if (glob !== undefined) return placed(glob, 'glob');
    const stated = this.statedSourceOf(file);
    if ((stated ?? fallback) === 'folder') return placed(byFolder?.className, stated ? 'declared folder' : 'folder');
    return placed(traitsOf && this.byContent(stated ?? fallback, traitsOf()), 'content');
  }

  /**
   * The class that a file's content gives it, if its folder takes classes from content. This also works for a guest.
   */
  contentClassOf(file: FileLocation, traits: Traits): string | undefined {
    return this.byContent(this.statedSourceOf(file) ?? this.found.fallback, traits);
  }

  /** Whether a model could name a class that the rules do not. It cannot for a root element that no class has. */
  isPredictable(file: FileLocation, { kind }: Traits): boolean {
    const source = this.statedSourceOf(file) ?? this.found.fallback;
    return source === 'family' ? (this.found.families?.dividedKinds.has(kind) ?? false) : source !== 'root';
  }

  private byContent(source: ClassesFrom | 'nothing', { selected, kind, memberKey }: Traits): string | undefined {
    const { families } = this.found;
    if (source === 'family') return families && familyOf(families, kind, memberKey);
    return isSelector(source) ? selected?.[source] : undefined;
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
