import fs from 'node:fs';
import type { Corpus } from '../corpus/corpus';
import type { Document } from '../corpus/document';
import { pathInside } from '../config/paths';
import { describeProblem, unreadFilesOf } from '../corpus/stats';
import type { Progress } from '../base/progress';
import { UserError } from '../base/user-error';
import { WORKER_FILE } from '../disk/bundle';
import { userCacheFolder } from '../reading/cache';
import { causeOf } from '../disk/files';
import { paths } from '../disk/paths';
import { setupProblemsOf } from '../workspace/setup-problems';
import { Workspace } from '../workspace/workspace';
import { tunedForReading } from './engine';
import type { WorkspaceFlags } from './flags';
import { showProgress, warn } from './output';

const MOST_WARNINGS = 20;

export interface LoadOptions {
  /** Whether the command needs attribute patterns or places. Reading is faster without. */
  readonly attributes: boolean;
  /** Whether it needs the links and labels of blocks. */
  readonly content?: boolean;
  /** For a command whose own output tells of the files that could not be read. */
  readonly quiet?: boolean;
}

export interface Loaded {
  readonly workspace: Workspace;
  readonly corpus: Corpus;
  /** The documents at or under some of the loaded paths, each once, in the order of their ids. Never none. */
  readonly documentsIn: (given: readonly string[]) => Document[];
}

interface Target {
  readonly path: string;
  readonly isFolder: boolean;
  /** From 1, for `path#n`. */
  readonly tree?: number;
}

/** Reads files, `file#n` and folders. Put the folder to learn from first: a file in several takes its class there. */
export async function load(given: readonly string[], flags: WorkspaceFlags, options: LoadOptions): Promise<Loaded> {
  const targets = given.map(targetOf);
  const workspace = new Workspace({
    folders: targets.filter(({ isFolder }) => isFolder).map(({ path }) => path),
    namedFiles: targets.filter(({ isFolder }) => !isFolder).map(({ path }) => path),
    idOf: idsFrom(paths.resolve()),
    view: { order: flags.order, labels: flags.labels },
    attributes: options.attributes,
    content: options.content,
    configFile: flags.config === undefined ? undefined : existingFile(flags.config),
    classTable: flags.classes === undefined ? undefined : existingFile(flags.classes),
    workerFile: WORKER_FILE,
    interactive: false,
    workers: flags.workers,
    cacheFolder: flags.cache ? userCacheFolder() : undefined,
  });
  rejectBadConfiguration(workspace);
  const progress: Progress = (done, message) => showProgress(done, `Reading ${message}`);
  await tunedForReading(() => workspace.index(process.stderr.isTTY ? { progress } : {}));

  const { corpus } = workspace;
  warnOf(setupProblemsOf(workspace).map((problem) => `${workspace.idOf(problem.path)}: ${describeProblem(problem)}`));
  if (!options.quiet || corpus.documentCount === 0) warnOfUnreadFiles(corpus);
  if (corpus.documentCount === 0) throw nothingReadable(given);
  return { workspace, corpus, documentsIn: (some) => documentsIn(corpus, some) };
}

function documentsIn(corpus: Corpus, given: readonly string[]): Document[] {
  const targets = given.map(targetOf);
  const folders = targets.filter(({ isFolder }) => isFolder);
  const files = new Set(targets.map(({ path, tree }) => `${path}\0${tree}`));
  const documents = corpus.documents.filter(
    ({ file: { path }, index }) =>
      folders.some((folder) => pathInside(folder.path, path) !== undefined) ||
      files.has(`${path}\0${undefined}`) ||
      files.has(`${path}\0${index + 1}`),
  );
  if (documents.length === 0) throw nothingReadable(given);
  return documents;
}

function targetOf(given: string): Target {
  const [, file, tree] = (fs.existsSync(given) ? undefined : /^(.+)#([1-9]\d*)$/s.exec(given)) ?? [];
  try {
    const path = paths.resolve(file ?? given);
    return { path, isFolder: fs.statSync(file ?? given).isDirectory(), tree: tree ? Number(tree) : undefined };
  } catch (error) {
    throw new UserError(`${given}: ${causeOf(error)}.`);
  }
}

function existingFile(given: string): string {
  const { path, isFolder } = targetOf(given);
  if (isFolder) throw new UserError(`${given}: it is a folder, and a file is needed.`);
  return path;
}

function idsFrom(workingFolder: string): (path: string) => string {
  // Working out a relative path is slow enough to show on 100,000 files, so it is done at most once a folder.
  const prefixes = new Map<string, string>();
  return (path) => {
    const inside = pathInside(workingFolder, path);
    if (inside !== undefined) return inside;
    const nameAt = path.lastIndexOf('/') + 1;
    const folder = path.slice(0, nameAt);
    let prefix = prefixes.get(folder);
    if (prefix === undefined) prefixes.set(folder, (prefix = paths.relative(workingFolder, folder)));
    return prefix ? `${prefix}/${path.slice(nameAt)}` : path.slice(nameAt);
  };
}

/** Going on with half a configuration would give a wrong answer that looks right. */
function rejectBadConfiguration(workspace: Workspace): void {
  for (const { configFile, problems } of workspace.projects) {
    const mistakes = problems.filter(({ path }) => path === configFile).map(describeProblem);
    if (mistakes.length > 0) throw new UserError(`${workspace.idOf(configFile)}: ${mistakes.join('; ')}.`);
  }
}

function warnOfUnreadFiles(corpus: Corpus): void {
  const { skipped, partlyRead } = unreadFilesOf(corpus);
  warnOf(skipped.map(({ path, reason }) => `${path} was skipped: ${reason}`));
  warnOf(partlyRead.map(({ path, reason }) => `${path} was only partly read: ${reason}`));
}

function warnOf(messages: readonly string[]): void {
  messages.slice(0, MOST_WARNINGS).forEach(warn);
  if (messages.length > MOST_WARNINGS) warn(`and ${messages.length - MOST_WARNINGS} more like these`);
}

function nothingReadable(given: readonly string[]): UserError {
  return new UserError(
    `no readable document in ${given.join(', ')}. Subtree Lens reads XML, HTML, bracket, Newick and dot-bracket ` +
      'files that neither .gitignore nor .subtree-lens.json excludes.',
  );
}
