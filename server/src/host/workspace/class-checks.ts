/** Whether the rules about classes run in a workspace, and what to tell the user when they do not. */
import { areLanguages } from '../../analysis/classification/folders/names';
import { firstMembersOf } from '../../analysis/explanation/marks';
import type { Progress } from '../../base/progress';
import { CONFIG_FILE } from '../../index/config/config';
import { canonicalPartsOf } from '../../index/corpus/canonical-dataset';
import {
  analyseClasses,
  CLASS_JOBS,
  NO_CLASS_ANALYSIS,
  type ClassAnalysis,
  type ClassJobs,
} from '../../lint/rules/class-analysis';
import { isInLanguageFolder } from '../../lint/rules/class-limits';
import type { GroupedDataset } from '../../method/learn/strays';
import { buildOf, cachedResult } from '../reading/cache';
import type { Workspace } from './workspace';

/** The rules that would give false warnings if the classes were not kinds of document. */
const GUARDED_RULES = ['misfiled', 'missing', 'foreign'];

/** What part folders play in a workspace's classes. */
export type FolderClassStatus =
  /** The configuration says that folders are classes, or that they are not. */
  | { readonly state: 'declared' | 'off' }
  /** Folders give no class: there are no classes, or all come from tables and globs. */
  | { readonly state: 'unused' | 'stated' }
  /** The folders are named for languages, and no setting makes those kinds of document. */
  | { readonly state: 'languages' }
  /** The folders are a guess, which is untested or has been found clear or unclear. */
  | { readonly state: 'untested' }
  | { readonly state: 'clear' | 'unclear'; readonly reason: string };

/** Whether any rule could use the analysis of classes. It may train models, so it does not run otherwise. */
export function wantsClassAnalysis(workspace: Workspace): boolean {
  const { classes } = workspace.corpus;
  const canWarn = classes.names.some((name) => classes.derivedIn(name) < classes.membersOf(name).size);
  return classes.names.length > 1 && canWarn && GUARDED_RULES.some((code) => isOn(workspace, code));
}

export async function classAnalysisOf(workspace: Workspace, jobs: Required<ClassJobs>): Promise<ClassAnalysis> {
  if (!wantsClassAnalysis(workspace)) return NO_CLASS_ANALYSIS;
  return analyseClasses(workspace.corpus, isOn(workspace, 'misfiled') ? jobs : { firmAccuracy: jobs.firmAccuracy });
}

/**
 * The class jobs for a command line, which has nothing else to do while they run. Their results are cached by the
 * documents' structure, since most edits change only text.
 */
export function jobsOnThisThread({ options }: Workspace, progress?: Progress): Required<ClassJobs> {
  const { cacheFolder, workerFile } = options;
  const cached =
    <Result>(name: string, job: (input: GroupedDataset, progress?: Progress) => Result) =>
    (input: GroupedDataset): Result => {
      if (cacheFolder === undefined) return job(input, progress);
      const key = [name, buildOf(workerFile), input.leaderOf, ...canonicalPartsOf(input.dataset)];
      return cachedResult(cacheFolder, key, () => job(input, progress));
    };
  return {
    firmAccuracy: cached('firmAccuracy', CLASS_JOBS.firmAccuracy),
    misfilings: cached('misfilings', CLASS_JOBS.misfilings),
  };
}

export function folderClassStatusOf({ corpus, projects }: Workspace, { folders }: ClassAnalysis): FolderClassStatus {
  const { classes } = corpus;
  const isLanguage = (name: string): boolean => isInLanguageFolder(corpus, firstMembersOf(corpus, name)[0]);
  if (areLanguages(classes.names) && classes.names.some(isLanguage)) return { state: 'languages' };
  if (classes.names.length > 1 && classes.names.some((name) => classes.guessedIn(name) > 0)) {
    return folders
      ? { state: folders.kinds.size > 0 ? 'clear' : 'unclear', reason: folders.reason }
      : { state: 'untested' };
  }
  const settings = projects.map(({ classesFrom }) => classesFrom);
  if (settings.includes('folder') && classes.names.length > 0) return { state: 'declared' };
  if (settings.some((source) => source !== undefined && source !== 'folder')) return { state: 'off' };
  const stated = classes.names.filter((name) => classes.derivedIn(name) === 0);
  return { state: stated.length > 1 ? 'stated' : 'unused' };
}

/** A note for the user that rules were held back and why, if any were. */
export function heldBackNote(workspace: Workspace, analysis: ClassAnalysis): string | undefined {
  const status = folderClassStatusOf(workspace, analysis);
  const rules = GUARDED_RULES.filter((code) => isOn(workspace, code));
  if (rules.length === 0) return undefined;
  const heldBack = `Rules were held back (${rules.join(', ')}), since the folders are`;
  if (status.state === 'languages') return `${heldBack} languages and not kinds of document.`;
  if (status.state !== 'unclear') return undefined;
  return (
    `${heldBack} not clear kinds of document: ${status.reason}. ` +
    `To say whether they are, set "folderClasses" to true or false in ${CONFIG_FILE}.`
  );
}

function isOn({ projects }: Workspace, code: string): boolean {
  // Documents in memory have no project, so the default severities apply.
  return projects.length === 0 || projects.some(({ config }) => config.severities[code] !== 'off');
}
