/** Writes to the class table and the configuration. Each is made by a command that the user ran. */
import { UserError } from '../base/user-error';
import { setClasses } from '../classes/class-table';
import { addIgnore } from '../config/config-edits';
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
  for (const [table, rows] of rowsByTable) rewriteUserFile(table, (bytes) => setClasses(bytes, rows));
  return [...rowsByTable.keys()];
}

export function writeIgnore(workspace: Workspace, file: CorpusFile, code: string, key?: string): void {
  const { configFile, base } = projectOf(workspace, file);
  rewriteUserFile(configFile, (bytes) =>
    addIgnore(bytes, { path: paths.relative(base, file.path), code, key }, RULE_CODES),
  );
}

function projectOf(workspace: Workspace, file: CorpusFile): Project {
  const project = file.guest ? undefined : workspace.projectOf(file);
  if (!project) throw new UserError(`${file.id} is not part of the workspace. Save it in a workspace folder first.`);
  return project;
}
