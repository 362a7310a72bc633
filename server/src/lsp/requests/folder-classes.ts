import { foldersOf } from '../../analysis/classification/folders/fallback';
import { UserError } from '../../base/user-error';
import {
  classAnalysisOf,
  folderClassStatusOf,
  wantsClassAnalysis,
  type FolderClassStatus,
} from '../../host/workspace/class-checks';
import { ClassFinder } from '../../host/workspace/class-finder';
import { CLASSES_FROM_SYNTAX, parseClassesFrom } from '../../index/config/classes-from';
import { setProperty } from '../../index/config/config-edits';
import { NO_CLASS_ANALYSIS, type ClassAnalysis } from '../../lint/rules/class-analysis';
import type { GroupedDataset } from '../../method/learn/strays';
import type { Analyses, Analysis } from '../analysis';
import { changeConfigIn } from '../edits/config-changes';
import { handle } from '../handle';
import type { Session } from '../session';

/**
 * Registers the requests about where classes come from. Call this before registering whatever learns from the classes,
 * since analyses run in that order.
 */
export function registerClassSourceRequests(session: Session, analyses: Analyses): ClassFinder {
  const { connection, workspace } = session;
  const finder = new ClassFinder(workspace, {
    firmAccuracy: (input) => firmAccuracyOf(session, input),
    familyClasses: (input) => session.run('familyClasses', input, { title: 'Looking for families' }),
  });
  const analysis = analyses.define(
    () => finder.update(),
    () => finder.isDue,
    // In this lane the panels wait for the classes, and a change of source does not wait for training.
    'asked',
  );

  handle(connection, 'subtreeLens/classSource', () => finder.status);

  handle(connection, 'subtreeLens/setClassSource', async ({ source }) => {
    const classesFrom = parseClassesFrom(source);
    if (!classesFrom) throw new UserError(`Classes can come from ${CLASSES_FROM_SYNTAX}.`);
    for (const project of workspace.projects) {
      await changeConfigIn(session, project, setProperty(['classesFrom'], classesFrom));
    }
    await analysis.current();
    return null;
  });

  return finder;
}

/**
 * Registers the requests about whether folders are kinds of document. It returns the analysis that decides this, which
 * the diagnostics need too.
 */
export function registerFolderClassRequests(
  session: Session,
  analyses: Analyses,
  finder: ClassFinder,
): Analysis<ClassAnalysis> {
  const { connection, workspace } = session;
  const analysis = analyses.define(
    () =>
      classAnalysisOf(workspace, {
        firmAccuracy: (input) => firmAccuracyOf(session, input),
        misfilings: (input) => session.run('misfilings', input, { title: 'Looking for misfiled documents' }),
      }),
    () => wantsClassAnalysis(workspace),
  );

  handle(connection, 'subtreeLens/folderClasses', (): FolderClassStatus => {
    const { rejection } = finder;
    if (rejection?.obstacle === 'languages') return { state: 'languages' };
    if (rejection && foldersOf(session.corpus, session.corpus.documents).size > 1)
      return { state: 'unclear', reason: rejection.reason };
    return folderClassStatusOf(workspace, analysis.latest ?? NO_CLASS_ANALYSIS);
  });

  handle(connection, 'subtreeLens/setFolderClasses', async ({ value }) => {
    // The answer goes to the projects that have no setting yet, or to all if each has one.
    const open = workspace.projects.filter(({ config }) => config.folderClasses === undefined);
    for (const project of open.length > 0 ? open : workspace.projects) {
      await changeConfigIn(session, project, setProperty(['folderClasses'], value === true));
    }
    return null;
  });

  return analysis;
}

const accuracies = new WeakMap<Session, { version: number; accuracy: number }>();

/** Both analyses test the folders, on the same sample while the corpus stays the same, so the second need not train. */
async function firmAccuracyOf(session: Session, input: GroupedDataset): Promise<number> {
  const { version } = session;
  const known = accuracies.get(session);
  if (known?.version === version) return known.accuracy;
  const accuracy = await session.run('firmAccuracy', input, { title: 'Comparing the folders' });
  accuracies.set(session, { version, accuracy });
  return accuracy;
}
