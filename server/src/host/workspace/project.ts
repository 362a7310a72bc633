import fs from 'node:fs';
import { comparablePath, normalizePath } from '../../base/paths';
import type { StatedClasses } from '../../index/classes/class-rules';
import { parseClassTable, type FileKey } from '../../index/classes/class-table';
import { isSelector, type ClassesFrom, type Selector } from '../../index/config/classes-from';
import { CONFIG_FILE, DEFAULT_CONFIG, type Config } from '../../index/config/config';
import { parseConfig } from '../../index/config/config-file';
import { RULE_CODES } from '../../lint/rules';
import type { Problem } from '../../syntax/formats/format';
import { FileFilter } from '../disk/file-filter';
import { attempt, causeOf, isMissing } from '../disk/files';
import { repositoryFoldersOf } from '../disk/git-repository';
import { LARGEST_SETTINGS_MB, readLimited } from '../disk/limited-read';
import { ancestorsOf, childPath, IGNORES_CASE, paths } from '../disk/paths';

export interface ProjectOptions {
  /** The configuration to use in place of the nearest one. */
  readonly configFile?: string;
  /** The class table to use in place of the one that the configuration names. */
  readonly classTable?: string;
  /** The source of classes to use in place of the configuration's. */
  readonly classesFrom?: ClassesFrom;
  /** The editor's own globs of excluded files, relative to the folder. */
  readonly exclude?: readonly string[];
}

/** A mistake in a configuration or a class table. */
export interface SetupProblem extends Problem {
  readonly path: string;
}

export type Row = StatedClasses['rows'][number] & { readonly line: number };

/** One folder, with the configuration and class table in force there. Neither file needs to exist. */
export interface Project {
  readonly folder: string;
  readonly configFile: string;
  /** The folder that the configuration's globs and paths are relative to. */
  readonly base: string;
  readonly config: Config;
  /** The source of classes that the user has chosen, by a flag or by either key of the configuration. */
  readonly classesFrom?: ClassesFrom | 'nothing';
  readonly filter: FileFilter;
  readonly classTable: string;
  /**
   * The folders in which the configuration and the class table were found, or were named by the user. A setting cannot
   * add to these, so it cannot direct a write elsewhere.
   */
  readonly setupFolders: readonly string[];
  readonly rows: readonly Row[];
  readonly problems: readonly SetupProblem[];
}

export function loadProject(folder: string, options: ProjectOptions): Project {
  const problems: SetupProblem[] = [];
  const read = <Parsed extends { problems: readonly Problem[] }>(
    path: string,
    parse: (bytes: Uint8Array) => Parsed,
  ): Parsed | undefined => {
    try {
      const parsed = parse(readLimited(path, LARGEST_SETTINGS_MB));
      for (const problem of parsed.problems) problems.push({ ...problem, path });
      return parsed;
    } catch (error) {
      if (!isMissing(error)) problems.push({ path, reason: causeOf(error) });
      return undefined;
    }
  };

  const configFile = options.configFile ?? nearest(folder, CONFIG_FILE) ?? childPath(folder, CONFIG_FILE);
  const base = paths.parent(configFile);
  const config = read(configFile, (bytes) => parseConfig(bytes, RULE_CODES))?.config ?? DEFAULT_CONFIG;

  const found = config.classTable === DEFAULT_CONFIG.classTable ? nearest(folder, config.classTable) : undefined;
  const given = options.classTable ?? found;
  const classTable = given ?? paths.resolve(base, config.classTable);
  const setupFolders = given === undefined ? [base] : [base, paths.parent(given)];
  const rows = (read(classTable, (bytes) => parseClassTable(bytes, fileKeyIn(classTable)))?.rows ?? []).map((row) => ({
    ...row,
    path: paths.resolve(paths.parent(classTable), row.path),
  }));

  for (const root of siteRootsOf({ base, config }).filter((path) => !attempt(() => fs.statSync(path).isDirectory()))) {
    problems.push({ path: configFile, reason: `\`siteRoot\` names ${paths.relative(base, root)}, which is no folder` });
  }

  const filter = new FileFilter(folder, base, config, options.exclude ?? []);
  const byFolders = config.folderClasses ? 'folder' : 'nothing';
  const classesFrom =
    options.classesFrom ?? config.classesFrom ?? (config.folderClasses === undefined ? undefined : byFolders);
  return { folder, configFile, base, config, classesFrom, filter, classTable, setupFolders, rows, problems };
}

export function siteRootsOf({ base, config }: Pick<Project, 'base' | 'config'>): string[] {
  return config.siteRoot.map((root) => paths.resolve(base, root));
}

/** Identifies the file that a row of this table names, as `ClassRules` does. */
export function fileKeyIn(table: string): FileKey {
  const folder = paths.parent(table);
  return (path) => comparablePath(paths.resolve(folder, normalizePath(path)), IGNORES_CASE);
}

/** The configurations and tables that a project was loaded from, and those that would take their place if created. */
export function setupCandidatesOf({ folder, configFile, classTable }: Project): string[] {
  return [configFile, classTable, ...[CONFIG_FILE, DEFAULT_CONFIG.classTable].flatMap((name) => upwards(folder, name))];
}

function nearest(folder: string, name: string): string | undefined {
  return upwards(folder, name).find((path) => fs.existsSync(path));
}

/** The paths that a name would have in a folder and in each above it, up to the root of the folder's repository. */
function upwards(folder: string, name: string): string[] {
  const inRepository = repositoryFoldersOf(folder);
  return (inRepository.length > 0 ? inRepository : ancestorsOf(folder)).map((above) => childPath(above, name));
}

export function statedClassesOf(projects: readonly Project[]): StatedClasses {
  return {
    globs: projects.flatMap(({ base, config }) =>
      [...config.classes].map(([className, globs]) => ({ base, className, globs })),
    ),
    rows: projects.flatMap(({ rows }) => rows),
    classesFrom: new Map(projects.map(({ folder, classesFrom }) => [folder, classesFrom])),
  };
}

/** The selectors that must be read from each document for its class. Most workspaces have none. */
export function selectorsOf(projects: readonly Project[]): Selector[] | undefined {
  const selectors = new Set(projects.map(({ classesFrom }) => classesFrom).filter(isSelector));
  return selectors.size > 0 ? [...selectors] : undefined;
}
