/** Gives the rules what git knows, for the command line and the library. */
import { TimeSlice } from '../base/time-slice';
import { repositoryFoldersOf } from '../host/disk/git-repository';
import { LAST_COMMIT } from '../host/git/last-commit';
import type { HistoryJobs } from '../host/history/jobs';
import type { Originals } from '../host/history/originals';
import { earlierBlocksOf, originalsRequestOf, sharesBlocks } from '../host/workspace/history-requests';
import { Workspace } from '../host/workspace/workspace';
import type { CorpusFile } from '../index/corpus/document';
import type { EarlierVersion } from '../lint/blocks/unfinished/unfinished-edits';
import type { CheckContext } from '../lint/rules/check';
import type { ClassJobs } from '../lint/rules/class-analysis';
import { unfinished } from '../lint/rules/unfinished';
import type { CheckOptions } from './check';
import { withoutOldFindings } from './since';

export interface HistoryOptions extends CheckOptions {
  /** A branch, a tag or a commit. Only the findings that are new since then are wanted. */
  readonly since?: string;
  readonly jobs: HistoryJobs;
  readonly classJobs: (workspace: Workspace) => Required<ClassJobs>;
  /** Is called with the reason when git's history is incomplete, so that findings may be missing. */
  readonly onNote?: (note: string) => void;
}

/**
 * Adds to the rules' context what the files were before. Without `since`, they are compared with the last commit, and
 * it is no error if git or the history is missing.
 */
export async function withHistory(
  workspace: Workspace,
  plain: CheckContext,
  options: HistoryOptions,
): Promise<CheckContext> {
  const { since, jobs } = options;
  const { corpus } = workspace;
  const baseline =
    since === undefined ? undefined : await jobs.baselineSince({ ref: since, folders: workspace.folders });
  const mayBeUnfinished = (file: CorpusFile): boolean =>
    plain.policyOf(file).severities[unfinished.meta.code] !== 'off' && sharesBlocks(corpus, file);
  const hasRepository =
    baseline !== undefined || workspace.folders.some((folder) => repositoryFoldersOf(folder).length > 0);
  const files = baseline ? corpus.files : hasRepository ? corpus.files.filter(mayBeUnfinished) : [];
  const changes =
    files.length > 0 ? await jobs.changesSince({ baseline, paths: files.map(({ path }) => path) }) : undefined;

  const earlier = new Map<string, EarlierVersion>();
  const slice = new TimeSlice();
  for (const file of files) {
    const text = changes?.edited.get(file.path);
    if (text === undefined || !mayBeUnfinished(file)) continue;
    if (slice.isOver()) await slice.next();
    const blocks = await earlierBlocksOf(workspace, file, text);
    if (blocks) earlier.set(file.id, { name: since ?? LAST_COMMIT, text, blocks });
  }
  const context = { ...plain, earlier, originals: await originalsIn(workspace, options) };
  return baseline && changes ? withoutOldFindings(workspace, context, changes, options) : context;
}

/** Gives, by each translation's path, what its source said at the time when it was translated. */
export async function originalsIn(
  workspace: Workspace,
  { jobs, onNote }: Pick<HistoryOptions, 'jobs' | 'onNote'>,
): Promise<Originals['byPath'] | undefined> {
  const request = originalsRequestOf(workspace);
  const originals = request && (await jobs.originalsOf(request));
  if (originals?.note) onNote?.(originals.note);
  return originals?.byPath;
}
