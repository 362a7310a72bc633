/** Writes to the class table and the configuration. Every write is caused by a command that the user ran. */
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
  /** The number of the tree in the file, from 1. Without it, the class is for all of the file's trees. */
  readonly tree?: number;
  /** The class, or the empty string for none. */
  readonly className: string;
}

/** The rows to set in each class table that must change, by the table's path. */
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

/** The project whose class table and configuration apply to a file. */
export function projectOf(workspace: Workspace, file: CorpusFile): Project {
  const project = file.guest && !file.paired ? undefined : workspace.projectOf(file);
  if (!project) throw new UserError(`${file.id} is not part of the workspace. Save it in a workspace folder first.`);
  return project;
}

/**
 * The folders within which a setup file may be written. A file above the workspace may be written where it was found,
 * and one inside the workspace must stay inside.
 */
function foldersAround({ folders, projects }: Workspace, path: string): readonly string[] {
  const isInside = folders.some((folder) => pathInside(folder, path) !== undefined);
  return isInside ? folders : projects.flatMap(({ setupFolders }) => setupFolders);
}
