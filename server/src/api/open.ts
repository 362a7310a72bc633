/** From the paths that a user names to a workspace, for the command line and the library. */
import fs from 'node:fs';
import { pathInside } from '../base/paths';
import { UserError } from '../base/user-error';
import { WORKER_FILE } from '../host/disk/bundle';
import { causeOf } from '../host/disk/files';
import { paths } from '../host/disk/paths';
import { DiskSpellings } from '../host/disk/spellings';
import { userCacheFolder } from '../host/reading/cache';
import { describeOtherFiles } from '../host/workspace/other-files';
import { setupProblemsOf } from '../host/workspace/setup-problems';
import { Workspace } from '../host/workspace/workspace';
import type { ClassesFrom } from '../index/config/classes-from';
import type { Corpus } from '../index/corpus/corpus';
import type { Document } from '../index/corpus/document';
import { describeProblem } from '../index/corpus/stats';
import type { Format } from '../syntax/formats/format';
import type { Labels, Order } from '../syntax/trees/view';

export interface OpenOptions {
  readonly order?: Order;
  readonly labels?: Labels;
  /** The paths of a class table and a configuration, in place of the nearest ones. */
  readonly classes?: string;
  readonly config?: string;
  readonly classesFrom?: ClassesFrom;
  /** The optional formats to read, in place of those that the configuration names. */
  readonly read?: readonly Format[];
  readonly cache: boolean;
  readonly workers?: number;
  /** The folder that ids and relative paths start from: the process's current one, unless given. */
  readonly workingFolder?: string;
}

/** What is kept of each file beside its trees. Reading is faster with less. */
export interface Needs {
  /** Whether to keep what the `attributes` patterns are made of. */
  readonly attributes: boolean;
  /** Whether to keep what the rules need: the links and labels of blocks and, with `attributes`, places. */
  readonly content?: boolean;
  /** Whether to keep what the `words` patterns are made of. */
  readonly words?: boolean;
  /** The files to which others will be compared. Their formats are read even if they are optional ones. */
  readonly examples?: readonly string[];
}

interface Target {
  readonly path: string;
  readonly isFolder: boolean;
  /** The n of `path#n`: which tree of the file is meant, counted from 1. */
  readonly tree?: number;
}

/**
 * Makes a workspace of files, `file#n` and folders, without reading them yet. A file that lies in several of the folders
 * takes its class from the first.
 */
export function workspaceOf(given: readonly string[], options: OpenOptions, needs: Needs): Workspace {
  const { workingFolder = paths.resolve() } = options;
  const targets = targetsOf(given, workingFolder);
  const workspace = new Workspace({
    folders: targets.filter(({ isFolder }) => isFolder).map(({ path }) => path),
    namedFiles: targets.filter(({ isFolder }) => !isFolder).map(({ path }) => path),
    idOf: idsFrom(new DiskSpellings().fromRoot(workingFolder)),
    view: { order: options.order, labels: options.labels },
    attributes: needs.attributes,
    content: needs.content,
    words: needs.words,
    configFile: options.config === undefined ? undefined : existingFile(options.config, workingFolder),
    classTable: options.classes === undefined ? undefined : existingFile(options.classes, workingFolder),
    classesFrom: options.classesFrom,
    read: options.read,
    examples: needs.examples,
    workerFile: WORKER_FILE,
    interactive: false,
    workers: options.workers,
    cacheFolder: options.cache ? userCacheFolder() : undefined,
  });
  rejectBadConfiguration(workspace);
  return workspace;
}

export function setupWarningsOf(workspace: Workspace): string[] {
  return setupProblemsOf(workspace).map((problem) => `${workspace.idOf(problem.path)}: ${describeProblem(problem)}`);
}

/** Gives the documents at or under some paths, each once, in the order of their ids. Throws if there are none. */
export function documentsIn(corpus: Corpus, given: readonly string[], workingFolder = paths.resolve()): Document[] {
  const targets = targetsOf(given, workingFolder);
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

function targetsOf(given: readonly string[], workingFolder: string): Target[] {
  const spellings = new DiskSpellings();
  return given.map((one) => targetOf(one, workingFolder, spellings));
}

function targetOf(given: string, workingFolder: string, spellings: DiskSpellings): Target {
  // An empty path would resolve to the working folder, but is more likely a variable that a script did not set.
  if (given === '') throw new UserError('A path is empty. Write "." for the current folder.');
  const exists = fs.existsSync(paths.resolve(workingFolder, given));
  const [, file, tree] = (exists ? undefined : /^(.+)#([1-9]\d*)$/s.exec(given)) ?? [];
  try {
    const resolved = paths.resolve(workingFolder, file ?? given);
    // A file that is named in another letter case or Unicode form must not count again beside its folder's copy.
    const path = spellings.fromRoot(resolved);
    return { path, isFolder: fs.statSync(resolved).isDirectory(), tree: tree ? Number(tree) : undefined };
  } catch (error) {
    throw new UserError(`${given}: ${causeOf(error)}.`);
  }
}

function existingFile(given: string, workingFolder: string): string {
  const [{ path, isFolder }] = targetsOf([given], workingFolder);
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

/** The error for paths without documents. Given the workspace, it also says which files its folders do hold. */
export function nothingReadable(given: readonly string[], workspace?: Workspace): UserError {
  const otherFiles = workspace && describeOtherFiles(workspace, workspace.options.folders);
  const formats = 'Subtree Lens reads XML, HTML, Markdown, JSON, YAML, bracket, Newick and dot-bracket files.';
  return new UserError(`no readable document in ${given.join(', ')}. ${otherFiles || formats}`);
}
