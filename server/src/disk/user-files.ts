import fs from 'node:fs';
import { setClasses } from '../classes/class-table';
import type { FindingCode } from '../config/config';
import { addIgnore } from '../config/config-file';
import type { CorpusFile } from '../corpus/document';
import type { Problem } from '../formats/format';
import { UserError } from '../base/user-error';
import { attempt, causeOf, readIfPresent, writeAtomically } from './files';
import { paths } from './paths';
import type { Project } from '../workspace/project';
import type { Workspace } from '../workspace/workspace';

/** The only writes to a user's files. Each is made by a command that the user ran. */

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
  for (const [table, rows] of rowsByTable) rewrite(table, (bytes) => setClasses(bytes, rows));
  return [...rowsByTable.keys()];
}

export function writeIgnore(workspace: Workspace, file: CorpusFile, code: FindingCode, key?: string): void {
  const { configFile, base } = projectOf(workspace, file);
  rewrite(configFile, (bytes) => addIgnore(bytes, { path: paths.relative(base, file.path), code, key }));
}

function projectOf(workspace: Workspace, file: CorpusFile): Project {
  const project = file.guest ? undefined : workspace.projectOf(file);
  if (!project) throw new UserError(`${file.id} is not part of the workspace. Save it in a workspace folder first.`);
  return project;
}

function rewrite(path: string, edit: (bytes: Uint8Array | undefined) => Uint8Array | Problem): void {
  try {
    const edited = edit(readIfPresent(path));
    if ('reason' in edited) throw new Error(edited.reason);
    // Replacing a file must keep its permissions, and a link must stay a link.
    const target = attempt(() => fs.realpathSync(path));
    if (target) fs.accessSync(target, fs.constants.W_OK);
    else fs.mkdirSync(paths.parent(path), { recursive: true });
    writeAtomically(target ?? path, edited, target ? fs.statSync(target).mode : undefined);
  } catch (error) {
    throw new UserError(`${path} was left unchanged: ${causeOf(error)}.`);
  }
}
