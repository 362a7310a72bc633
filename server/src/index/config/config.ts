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
  /** Which finding, by its structure and not its position. Without it, all of that code in the file. */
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
  /** If any, only the files that match are read. */
  readonly include: readonly string[];
  readonly exclude: readonly string[];
  /** Globs to formats, for names that say nothing or the wrong thing. */
  readonly formats: ReadonlyMap<string, Format>;
  /** The optional formats that are read. Unless it is set, that depends on what the folder holds. */
  readonly read?: readonly Format[];
  /** Class names to globs. The first that matches wins. */
  readonly classes: ReadonlyMap<string, readonly string[]>;
  readonly classTable: string;
  /** Whether folders are classes. Unless it is set they are a guess, on which rules warn only if it proves right. */
  readonly folderClasses?: boolean;
  /** What gives the class where no row and no glob does. It overrides `folderClasses`. */
  readonly classesFrom?: ClassesFrom;
  readonly translations?: Translations;
  /** The folders that addresses with a leading slash start from, one for each site. Without them, they are guessed. */
  readonly siteRoot: readonly string[];
  /** By rule code, only those that are set. */
  readonly severities: Readonly<Partial<Record<string, Severity>>>;
  readonly ignore: readonly Ignore[];
  /** Only those that are set, so that the editor's settings can fill in the rest. */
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
