import { classAnalysisOf, folderClassStatusOf, wantsClassAnalysis } from '../../host/workspace/class-checks';
import { setProperty } from '../../index/config/config-edits';
import { NO_CLASS_ANALYSIS, type ClassAnalysis } from '../../lint/rules/class-analysis';
import type { Analyses, Analysis } from '../analysis';
import { changeConfigIn } from '../edits/config-changes';
import { handle } from '../handle';
import type { Session } from '../session';

/** Whether folders are kinds of document. Gives the analysis that decides it, which the diagnostics need too. */
export function registerFolderClassRequests(session: Session, analyses: Analyses): Analysis<ClassAnalysis> {
  const { connection, workspace } = session;
  const analysis = analyses.define(
    () =>
      classAnalysisOf(workspace, {
        firmAccuracy: (input) => session.run('firmAccuracy', input, { title: 'Comparing the folders' }),
        misfilings: (input) => session.run('misfilings', input, { title: 'Looking for misfiled documents' }),
      }),
    () => wantsClassAnalysis(workspace),
  );

  handle(connection, 'subtreeLens/folderClasses', () =>
    folderClassStatusOf(workspace, analysis.latest ?? NO_CLASS_ANALYSIS),
  );

  handle(connection, 'subtreeLens/setFolderClasses', async ({ value }) => {
    // The question is about the folders for which it is still open, if there are any.
    const open = workspace.projects.filter(({ config }) => config.folderClasses === undefined);
    for (const project of open.length > 0 ? open : workspace.projects) {
      await changeConfigIn(session, project, setProperty(['folderClasses'], value === true));
    }
    return null;
  });

  return analysis;
}
