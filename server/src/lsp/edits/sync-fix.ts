/** The quick fix that makes an unfinished edit in the pages that are behind. */
import { CodeActionKind, type CodeAction, type WorkspaceEdit } from 'vscode-languageserver';
import { listed } from '../../base/listed';
import type { LeftOutPage } from '../../lint/blocks/sync/plan';
import type { CheckContext, Finding } from '../../lint/rules/check';
import type { SyncFix } from '../../lint/rules/rule';
import { planSyncOf } from '../../lint/rules/unfinished/sync';
import { Session } from '../session';
import { obstacleToEditing, workspaceEditOf } from './workspace-edits';

/** The most pages that a note names, so that it fits in a notification. */
const MOST_LEFT_OUT_LISTED = 5;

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
  const sentenceOn = (pages: readonly LeftOutPage[], opening: string): string[] => {
    const names = pages.map(({ file, reason }) => `${file} (${reason})`);
    return names.length > 0 ? [`${opening}: ${listed(names, MOST_LEFT_OUT_LISTED)}.`] : [];
  };
  const note = [...sentenceOn(leftOut, 'Left unchanged'), ...sentenceOn(partly, 'Only the links were changed in')].join(
    ' ',
  );
  return { edit: workspaceEditOf(session, possible), note: note || undefined };
}
