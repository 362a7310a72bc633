/** Writes to the class table and the configuration. Each is made by a command that the user ran. */
import { UserError } from '../base/user-error';
import { setClasses } from '../classes/class-table';
import { addIgnores, changedConfig, type ConfigChange } from '../config/config-edits';
import { pathInside } from '../config/paths';
import type { CorpusFile } from '../corpus/document';
import { paths } from '../disk/paths';
import { rewriteUserFile } from '../disk/user-files';
import { RULE_CODES } from '../rules';
import type { Project } from './project';
import type { Workspace } from './workspace';

export interface Assignment {
  readonly file: CorpusFile;
  /** From 1. Without it, every tree of the file. */
  readonly tree?: number;
  /** Empty for no class. */
  readonly className: string;
}

/** Gives the paths of the tables that it wrote. */
export function writeClasses(workspace: Workspace, assignments: readonly Assignment[]): string[] {
  const rowsByTable = new Map<string, { path: string; tree?: number; className: string }[]>();
  for (const { file, tree, className } of assignments) {
    const { classTable } = projectOf(workspace, file);
    const rows = rowsByTable.get(classTable) ?? [];
    rows.push({ path: paths.relative(paths.parent(classTable), file.path), tree, className });
    rowsByTable.set(classTable, rows);
  }
  for (const [table, rows] of rowsByTable) {
    rewriteUserFile(table, foldersAround(workspace, table), (bytes) => setClasses(bytes, rows));
  }
  return [...rowsByTable.keys()];
}

export function changeConfig(workspace: Workspace, { configFile }: Project, change: ConfigChange): void {
  rewriteUserFile(configFile, foldersAround(workspace, configFile), (bytes) => changedConfig(bytes, change));
}

export function writeIgnore(workspace: Workspace, file: CorpusFile, code: string, key?: string): void {
  const project = projectOf(workspace, file);
  const path = paths.relative(project.base, file.path);
  changeConfig(workspace, project, addIgnores([{ path, code, key }], RULE_CODES));
}

/** The project whose table and configuration speak of this file. */
export function projectOf(workspace: Workspace, file: CorpusFile): Project {
  const project = file.guest ? undefined : workspace.projectOf(file);
  if (!project) throw new UserError(`${file.id} is not part of the workspace. Save it in a workspace folder first.`);
  return project;
}

/** A setup file above the workspace may be written where it was found. One inside must stay inside. */
function foldersAround({ folders, projects }: Workspace, path: string): readonly string[] {
  const isInside = folders.some((folder) => pathInside(folder, path) !== undefined);
  return isInside ? folders : projects.flatMap(({ setupFolders }) => setupFolders);
}
