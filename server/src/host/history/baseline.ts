/** Chooses the baseline, which is the commit of each repository that the work tree is compared with. */
import { pathInside } from '../../base/paths';
import { UserError } from '../../base/user-error';
import { paths } from '../disk/paths';
import { GitError } from '../git/git';
import { Repositories, Repository, type TreeEntry } from '../git/repository';

/**
 * Maps a repository's root to its commit. The commit is undefined if the repository has none yet, so that all its files
 * are new.
 */
export type Baseline = ReadonlyMap<string, string | undefined>;

const DEEPEN = 'Run "git fetch --unshallow", or on GitHub Actions give actions/checkout "fetch-depth: 0".';

/** For the repository of each folder, finds the commit at which HEAD parted from `ref`. */
export function baselineSince({
  ref,
  folders,
}: {
  readonly ref: string;
  readonly folders: readonly string[];
}): Baseline {
  const repositories = new Repositories();
  const baseline = new Map<string, string | undefined>();
  for (const folder of folders) {
    const repository = repositories.ofFolder(folder);
    if (!repository)
      throw new UserError(
        `${folder} is in no git repository, so it has no "${ref}" to compare with. Name a folder of a clone, or check all of it.`,
      );
    if (!baseline.has(repository.root))
      baseline.set(
        repository.root,
        needingGit(() => mergeBaseIn(repository, ref)),
      );
  }
  return baseline;
}

/** Runs an action that cannot do without git, and turns a failure of git into an error for the user. */
export function needingGit<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof GitError)) throw error;
    throw new UserError(
      `The files cannot be compared with a commit, since ${error.message}. Mend that, or check them all.`,
    );
  }
}

function mergeBaseIn(repository: Repository, ref: string): string | undefined {
  const [head, other] = [repository.commitOf('HEAD'), repository.commitOf(ref)];
  const base = head && other && repository.mergeBaseOf(other, head);
  if (base) return base;
  // This also throws if git is missing, or refuses the repository.
  const isShallow = repository.isShallow();
  if (!head && ref === 'HEAD') return undefined;
  const { root } = repository;
  const problem = other ? `"${ref}" and HEAD have no commit in common in ${root}` : `${root} has no commit "${ref}"`;
  if (isShallow) throw new UserError(`${problem}, since it is a shallow clone. ${DEEPEN}`);
  const advice = other
    ? 'Name a commit that HEAD comes from.'
    : 'Name a branch, a tag or a commit, such as origin/main or HEAD~1, and fetch it first if need be.';
  throw new UserError(`${problem}. ${advice}`);
}

/** Lists the files that each repository has at the baseline. */
export class BaselineTrees {
  readonly repositories = new Repositories();
  /** The baseline, extended by the submodules and nested repositories that were met since. */
  readonly commits: Map<string, string | undefined>;
  private readonly trees = new Map<Repository, Map<string, TreeEntry> | undefined>();

  constructor(baseline: Baseline) {
    this.commits = new Map(baseline);
  }

  /** Returns undefined if nothing is known of the repository's past. */
  treeOf(repository: Repository): ReadonlyMap<string, TreeEntry> | undefined {
    if (!this.trees.has(repository)) this.trees.set(repository, this.read(repository));
    return this.trees.get(repository);
  }

  private read(repository: Repository): Map<string, TreeEntry> | undefined {
    const { root } = repository;
    if (!this.commits.has(root)) {
      const commit = this.submoduleCommitOf(repository) ?? repository.commitOf('HEAD');
      if (commit === undefined) return undefined;
      this.commits.set(root, commit);
    }
    const commit = this.commits.get(root);
    return commit === undefined ? new Map() : repository.treeOf(commit);
  }

  /** Returns the commit that the outer repository's baseline records for this submodule. */
  private submoduleCommitOf(repository: Repository): string | undefined {
    const { root } = repository;
    if (![...this.commits.keys()].some((outer) => pathInside(outer, root))) return undefined;
    const outer = this.repositories.ofFolder(paths.parent(root));
    const entry = outer && this.treeOf(outer)?.get(root);
    return entry?.kind === 'submodule' ? repository.commitOf(entry.id) : undefined;
  }
}
