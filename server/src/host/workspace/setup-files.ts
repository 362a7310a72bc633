/** Writes to the class table and the configuration. Each is made by a command that the user ran. */
import { comparablePath, pathInside } from '../../base/paths';
import { UserError } from '../../base/user-error';
import { setClasses, type Assignment as TableAssignment } from '../../index/classes/class-table';
import { changedConfig, type ConfigChange } from '../../index/config/config-edits';
import type { CorpusFile } from '../../index/corpus/document';
import { LARGEST_SETTINGS_MB } from '../disk/limited-read';
import { IGNORES_CASE, paths } from '../disk/paths';
import { rewriteUserFile } from '../disk/user-files';
import { fileKeyIn, type Project } from './project';
import type { Workspace } from './workspace';

export interface Assignment {
  readonly file: CorpusFile;
  /** From 1. Without it, every tree of the file. */
  readonly tree?: number;
  /** Empty for no class. */
  readonly className: string;
}

/** By the path of each table that must change, the rows that it should have. */
export function rowsByTableOf(
  workspace: Workspace,
  assignments: readonly Assignment[],
): Map<string, TableAssignment[]> {
  const tablesNaming = tablesByFile(workspace);
  const rowsByTable = new Map<string, TableAssignment[]>();
  for (const { file, tree, className } of assignments) {
    const { classTable: ownTable } = projectOf(workspace, file);
    // All tables of a workspace are read together, so a row in another folder's table could override the new class.
    for (const table of tablesNaming.get(comparablePath(file.path, IGNORES_CASE)) ?? [ownTable]) {
      const rows = rowsByTable.get(table) ?? [];
      rows.push({ path: rowPathOf(file, table), tree, className });
      rowsByTable.set(table, rows);
    }
  }
  return rowsByTable;
}

export function writeClasses(workspace: Workspace, table: string, rows: readonly TableAssignment[]): void {
  rewriteUserFile(
    table,
    foldersAround(workspace, table),
    (bytes) => setClasses(bytes, rows, fileKeyIn(table)),
    LARGEST_SETTINGS_MB,
  );
}

function tablesByFile({ projects }: Workspace): Map<string, Set<string>> {
  const tables = new Map<string, Set<string>>();
  for (const { classTable, rows } of projects) {
    for (const { path } of rows) {
      const key = comparablePath(path, IGNORES_CASE);
      tables.set(key, (tables.get(key) ?? new Set<string>()).add(classTable));
    }
  }
  return tables;
}

function rowPathOf({ id, path }: CorpusFile, table: string): string {
  const relative = paths.relative(paths.parent(table), path);
  if (relative.includes('\\')) {
    throw new UserError(`A class table cannot name ${id}, since it takes a backslash for a slash. Rename the file.`);
  }
  return relative;
}

export function changeConfig(workspace: Workspace, { configFile }: Project, change: ConfigChange): void {
  rewriteUserFile(
    configFile,
    foldersAround(workspace, configFile),
    (bytes) => changedConfig(bytes, change),
    LARGEST_SETTINGS_MB,
  );
}

/** The project whose table and configuration speak of this file. */
export function projectOf(workspace: Workspace, file: CorpusFile): Project {
  const project = file.guest && !file.paired ? undefined : workspace.projectOf(file);
  if (!project) throw new UserError(`${file.id} is not part of the workspace. Save it in a workspace folder first.`);
  return project;
}

/** A setup file above the workspace may be written where it was found. One inside must stay inside. */
function foldersAround({ folders, projects }: Workspace, path: string): readonly string[] {
  const isInside = folders.some((folder) => pathInside(folder, path) !== undefined);
  return isInside ? folders : projects.flatMap(({ setupFolders }) => setupFolders);
}
