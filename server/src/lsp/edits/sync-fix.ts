/** The quick fix that makes an unfinished edit in the pages that are behind. */
import { CodeActionKind, type CodeAction, type WorkspaceEdit } from 'vscode-languageserver';
import type { CheckContext, Finding } from '../../lint/rules/check';
import type { SyncFix } from '../../lint/rules/rule';
import { planSyncOf } from '../../lint/rules/unfinished/sync';
import { Session } from '../session';
import { noteOn, obstacleToEditing, workspaceEditOf } from './workspace-edits';

/** The `data` of the fix. Its edit is worked out only when the user picks it, since that means reading the pages. */
export interface SyncFixData extends Pick<SyncFix, 'position' | 'files'> {
  readonly source: string;
}

export function syncActionsOf({ file: source, sync }: Finding): CodeAction[] {
  if (!sync) return [];
  const data: SyncFixData = { source, position: sync.position, files: sync.files };
  return [{ title: sync.title, kind: CodeActionKind.QuickFix, data }];
}

/** Works out the edit of the fix, with a note on the pages that are left out. */
export async function syncEditOf(
  session: Session,
  context: CheckContext,
  data: SyncFixData,
): Promise<{ edit: WorkspaceEdit; note?: string }> {
  const plan = await planSyncOf(context, data.source, data);
  const leftOut = [...(plan?.leftOut ?? [])];
  const possible = (plan?.changed ?? []).filter((page) => {
    const reason = obstacleToEditing(session, page);
    if (reason) leftOut.push({ file: page.file, reason });
    return !reason;
  });
  const partly = possible.flatMap(({ file, shortfall: reason }) => (reason ? { file, reason } : []));
  const note = [noteOn('Left unchanged', leftOut), noteOn('Only the links were changed in', partly)]
    .filter(Boolean)
    .join(' ');
  return { edit: workspaceEditOf(session, possible), note: note || undefined };
}
