/** Whether the rules about classes run in a workspace, and what to tell the user when they do not. */
import type { Progress } from '../base/progress';
import { CONFIG_FILE } from '../config/config';
import {
  analyseClasses,
  CLASS_JOBS,
  NO_CLASS_ANALYSIS,
  type ClassAnalysis,
  type ClassJobs,
} from '../rules/class-analysis';
import type { Workspace } from './workspace';

/** The rules that take classes for true. */
const GUARDED_RULES = ['misfiled', 'missing', 'foreign'];

/** What part folders play in a workspace's classes. */
export type FolderClassStatus =
  /** The configuration says that they are classes, or that they are not. */
  | { readonly state: 'declared' | 'off' }
  /** They give no class, or the guess has not been tested. */
  | { readonly state: 'unused' | 'untested' }
  | { readonly state: 'clear' | 'unclear'; readonly reason: string };

/** Whether a rule could have a use for it, since it may train models. */
export function wantsClassAnalysis(workspace: Workspace): boolean {
  return workspace.corpus.classes.names.length > 1 && GUARDED_RULES.some((code) => isOn(workspace, code));
}

export async function classAnalysisOf(workspace: Workspace, jobs: Required<ClassJobs>): Promise<ClassAnalysis> {
  if (!wantsClassAnalysis(workspace)) return NO_CLASS_ANALYSIS;
  return analyseClasses(workspace.corpus, isOn(workspace, 'misfiled') ? jobs : { firmAccuracy: jobs.firmAccuracy });
}

/** For a command line, which has nothing else to do meanwhile. */
export function jobsOnThisThread(progress?: Progress): Required<ClassJobs> {
  return {
    firmAccuracy: (input) => CLASS_JOBS.firmAccuracy(input, progress),
    misfilings: (input) => CLASS_JOBS.misfilings(input, progress),
  };
}

export function folderClassStatusOf({ corpus, projects }: Workspace, { folders }: ClassAnalysis): FolderClassStatus {
  const { classes } = corpus;
  if (classes.names.length > 1 && classes.names.some((name) => classes.guessedIn(name) > 0)) {
    return folders
      ? { state: folders.kinds.size > 0 ? 'clear' : 'unclear', reason: folders.reason }
      : { state: 'untested' };
  }
  const stated = projects.map(({ config }) => config.folderClasses);
  return { state: stated.includes(true) ? 'declared' : stated.includes(false) ? 'off' : 'unused' };
}

/** A note for whoever checks a workspace, if rules were held back. */
export function heldBackNote(workspace: Workspace, analysis: ClassAnalysis): string | undefined {
  const status = folderClassStatusOf(workspace, analysis);
  if (status.state !== 'unclear') return undefined;
  const rules = GUARDED_RULES.filter((code) => isOn(workspace, code)).join(', ');
  return (
    `Rules were held back (${rules}), since the folders are not clear kinds of document: ${status.reason}. ` +
    `To say whether they are, set "folderClasses" to true or false in ${CONFIG_FILE}.`
  );
}

function isOn({ projects }: Workspace, code: string): boolean {
  return projects.some(({ config }) => config.severities[code] !== 'off');
}
