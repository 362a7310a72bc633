import type { Format } from '../../syntax/formats/format';
import { DEFAULT_VIEW, type View } from '../../syntax/trees/view';
import type { ClassesFrom } from './classes-from';

export const SEVERITIES = ['error', 'warning', 'information', 'hint', 'off'] as const;
export type Severity = (typeof SEVERITIES)[number];

export interface Limits {
  readonly maxFileSizeMB: number;
  readonly maxDepth: number;
  readonly maxFiles: number;
}

/** A finding that the user has dismissed. */
export interface Ignore {
  /** The file, relative to the configuration, with forward slashes. */
  readonly path: string;
  readonly code: string;
  /**
   * Identifies the finding by its structure, and not by its position. An entry without a key dismisses all findings
   * with that code in the file.
   */
  readonly key?: string;
}

/** Where the originals and their translations lie, as folders or globs. */
export interface Translations {
  readonly source: string;
  readonly targets: readonly string[];
}

/** What `.subtree-lens.json` says, with the defaults filled in. Globs and paths are relative to it. */
export interface Config {
  readonly view: View;
  /** If this has any globs, only the files that match one are read. */
  readonly include: readonly string[];
  readonly exclude: readonly string[];
  /** The format of the files that match each glob, for files whose names tell no format or the wrong one. */
  readonly formats: ReadonlyMap<string, Format>;
  /** The optional formats that are read. Unless it is set, that depends on what the folder holds. */
  readonly read?: readonly Format[];
  /** The globs of each class. A file gets the first class that it matches. */
  readonly classes: ReadonlyMap<string, readonly string[]>;
  readonly classTable: string;
  /**
   * Whether folders are classes. If this is not set, they are taken as a guess, and the rules warn by them only if the
   * documents bear the guess out.
   */
  readonly folderClasses?: boolean;
  /** What gives the class where no row and no glob does. It overrides `folderClasses`. */
  readonly classesFrom?: ClassesFrom;
  readonly translations?: Translations;
  /** The folders that addresses with a leading slash start from, one for each site. Without them, they are guessed. */
  readonly siteRoot: readonly string[];
  /** The severities that the user has set, by the code of the rule. */
  readonly severities: Readonly<Partial<Record<string, Severity>>>;
  readonly ignore: readonly Ignore[];
  /** The limits that the user has set. The editor's settings fill in the rest. */
  readonly limits: Partial<Limits>;
}

export const CONFIG_FILE = '.subtree-lens.json';

export const DEFAULT_LIMITS: Limits = { maxFileSizeMB: 64, maxDepth: 1_000_000, maxFiles: 250_000 };

export const DEFAULT_CONFIG: Config = {
  view: DEFAULT_VIEW,
  include: [],
  exclude: [],
  read: undefined,
  formats: new Map(),
  classes: new Map(),
  classTable: 'subtree-lens.classes.csv',
  folderClasses: undefined,
  classesFrom: undefined,
  translations: undefined,
  siteRoot: [],
  severities: {},
  ignore: [],
  limits: {},
};
