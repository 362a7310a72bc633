/**
 * Finds how the work tree differs from a baseline. We compare the files ourselves, since `git diff` would run the
 * filters that the repository configures.
 */
import fs from 'node:fs';
import { groupBy } from '../../base/groups';
import { lastNameOf, parentOf } from '../../base/paths';
import { decodeText } from '../../syntax/formats/encoding';
import { attempt } from '../disk/files';
import { ancestorsOf } from '../disk/paths';
import { unlessGitFails } from '../git/git';
import { isBlob, Repositories, type TreeEntry } from '../git/repository';
import { BaselineTrees, needingGit, type Baseline } from './baseline';

export interface ChangesRequest {
  /** If this is absent, each repository is compared with its last commit. */
  readonly baseline?: Baseline;
  readonly paths: readonly string[];
}

export interface Changes {
  /** Maps each requested path whose text has changed to the text that it has at the baseline. */
  readonly edited: ReadonlyMap<string, string>;
  /** The requested paths that the baseline does not have. */
  readonly added: readonly string[];
  /**
   * Maps each file of the baseline that is gone, document or not, to its blob. It is empty unless the request gave a
   * baseline.
   */
  readonly deleted: ReadonlyMap<string, string>;
  /** The baseline that was used, including the submodules that were met. */
  readonly baseline: Baseline;
}

/** If git fails, this throws a `UserError` when the request has a baseline, and returns undefined when it has none. */
export function changesSince(request: ChangesRequest): Changes | undefined {
  return (request.baseline ? needingGit : unlessGitFails)(() => compare(request));
}

function compare({ baseline, paths }: ChangesRequest): Changes {
  const trees = new BaselineTrees(baseline ?? new Map());
  const { repositories } = trees;
  const blobs = new Map<string, string>();
  const added: string[] = [];
  for (const path of paths) {
    const repository = repositories.ofFile(path);
    const tree = repository && trees.treeOf(repository);
    // Git on macOS stores names in composed Unicode (NFC), whatever form the disk has.
    const entry = tree?.get(path) ?? tree?.get(path.normalize());
    const bytes = entry?.kind === 'file' ? attempt(() => fs.readFileSync(path)) : undefined;
    if (entry && bytes && !isBlob(bytes, entry.id)) blobs.set(path, entry.id);
    if (tree && !entry && !liesUnderLink(path, tree)) added.push(path);
  }
  const deleted = new Map<string, string>();
  const isOnDisk = presenceTest();
  for (const root of baseline ? trees.commits.keys() : []) {
    const repository = repositories.ofFolder(root);
    const absent = [...((repository && trees.treeOf(repository)) ?? [])].filter(
      ([path, { kind }]) => kind !== 'submodule' && !isOnDisk(path),
    );
    const skipped = absent.length > 0 ? repository?.filesNotCheckedOut() : undefined;
    for (const [path, { id }] of absent) if (!skipped?.has(path)) deleted.set(path, id);
  }
  return { edited: readTexts(blobs), added, deleted, baseline: trees.commits };
}

/** Takes a map from paths to blob ids, and returns a map from the same paths to the blobs' texts. */
export function textsOfBlobs(blobs: ReadonlyMap<string, string>): Map<string, string> {
  return needingGit(() => readTexts(blobs));
}

function readTexts(blobs: ReadonlyMap<string, string>): Map<string, string> {
  const repositories = new Repositories();
  const texts = new Map<string, string>();
  for (const [repository, files] of groupBy(blobs, ([path]) => repositories.ofFile(path))) {
    const byBlob = groupBy(files, ([, id]) => id);
    for (const [id, bytes] of repository?.read(byBlob.keys()) ?? []) {
      for (const [path] of byBlob.get(id) ?? []) texts.set(path, decodeText(bytes));
    }
  }
  return texts;
}

function liesUnderLink(path: string, tree: ReadonlyMap<string, TreeEntry>): boolean {
  return ancestorsOf(path).some((folder) => tree.get(folder)?.kind === 'link');
}

/**
 * Returns a test of whether a file exists. It lists folders, which is quicker than asking for each file, and respects
 * letter case on every system.
 */
function presenceTest(): (path: string) => boolean {
  const listings = new Map<string, Set<string>>();
  return (path) => {
    const folder = parentOf(path);
    let names = listings.get(folder);
    names ??= new Set(attempt(() => fs.readdirSync(`${folder}/`))?.map((name) => name.normalize()));
    listings.set(folder, names);
    return names.has(lastNameOf(path).normalize());
  };
}
