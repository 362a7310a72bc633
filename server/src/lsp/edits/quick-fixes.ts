/** The fixes of findings, for one file or for all that need them. */
import { CodeActionKind, type CodeAction, type WorkspaceEdit } from 'vscode-languageserver';
import { TimeSlice } from '../../base/time-slice';
import { findingsIn, hasCandidates, type CheckContext, type Finding } from '../../lint/rules/check';
import type { RuleFix } from '../../lint/rules/rule';
import { compatibleEdits } from '../../syntax/edits/fixes';
import type { Session } from '../session';
import { noteOn, obstacleToEditing, workspaceEditOf, type FileEdits } from './workspace-edits';

/**
 * The `data` of a fix for all files. Its edit is worked out only when the user picks it, since that means reading the
 * files.
 */
export interface SharedFixData {
  readonly subjects: readonly string[];
}

/** The code actions for a finding's fixes. `text` is the text that the finding was made for. */
export function quickFixesOf(session: Session, { file, fixes = [] }: Finding, text: string): CodeAction[] {
  const possible = fixes.filter(({ edits }) => !obstacleToEditing(session, { file, text, edits }));
  const actionFor = (title: string, some: readonly RuleFix[]): CodeAction => ({
    title,
    kind: CodeActionKind.QuickFix,
    edit: workspaceEditOf(session, [{ file, edits: compatibleEdits(some) }]),
  });
  const single = possible.map((fix) => ({ ...actionFor(fix.title, [fix]), isPreferred: fix.safe }));
  const together = possible.length > 1 ? [actionFor(`Make all ${possible.length} changes here`, possible)] : [];
  const shared = fixes.flatMap(({ shared }) => {
    const data: SharedFixData | undefined = shared && { subjects: shared.subjects };
    return shared ? { title: shared.title, kind: CodeActionKind.QuickFix, data } : [];
  });
  return [...single, ...together, ...shared];
}

/** The edits of every fix in the workspace that mends one of the subjects, and a note on the files left out. */
export async function sharedEditOf(
  session: Session,
  context: CheckContext,
  { subjects }: SharedFixData,
): Promise<{ edit: WorkspaceEdit; note?: string }> {
  const isWanted = ({ shared }: RuleFix): boolean => shared?.subjects.some((one) => subjects.includes(one)) ?? false;
  const planned: FileEdits[] = [];
  const slice = new TimeSlice();
  for (const file of [...context.corpus.files]) {
    if (slice.isOver()) await slice.next();
    if (!hasCandidates(context, file)) continue;
    const { text = '' } = (await context.sources.parse(file.id)) ?? {};
    const fixes = (await findingsIn(context, file.id, { open: false })).flatMap((finding) => finding.fixes ?? []);
    const edits = compatibleEdits(fixes.filter(isWanted));
    if (edits.length > 0) planned.push({ file: file.id, text, edits });
  }
  const obstacles = planned.map((one) => obstacleToEditing(session, one));
  const leftOut = planned.flatMap(({ file }, at) => (obstacles[at] ? { file, reason: obstacles[at] } : []));
  return {
    edit: workspaceEditOf(
      session,
      planned.filter((_, at) => !obstacles[at]),
    ),
    note: noteOn('Left unchanged', leftOut),
  };
}
