import {
  CodeActionKind,
  type CodeAction,
  type CodeActionParams,
  type Command,
  type ExecuteCommandParams,
  type Range,
} from 'vscode-languageserver';
import { RULES } from '../../lint/rules';
import { findingsIn, type Finding } from '../../lint/rules/check';
import type { Diagnostics } from '../diagnostics/diagnostics';
import { answering } from '../handle';
import type { Session } from '../session';
import { commandsFor, execute } from './finding-commands';
import { quickFixesOf, sharedEditOf, type SharedFixData } from './quick-fixes';
import { syncActionsOf, syncEditOf, type SyncFixData } from './sync-fix';

/** Registers the handlers for the quick fixes of findings. */
export function registerCodeActions(session: Session, diagnostics: Diagnostics): void {
  const { connection } = session;
  connection.onCodeAction(answering((params: CodeActionParams) => actionsAt(session, diagnostics, params)));
  connection.onCodeActionResolve(
    answering(async (action: CodeAction) => {
      if (!action.data || action.edit) return action;
      const { edit, note } = await editOf(session, diagnostics, action);
      if (note) void connection.window.showWarningMessage(note);
      return { ...action, edit };
    }),
  );
  connection.onExecuteCommand(answering((params: ExecuteCommandParams) => execute(session, params)));
}

async function actionsAt(
  session: Session,
  diagnostics: Diagnostics,
  { textDocument, range, context }: CodeActionParams,
): Promise<(CodeAction | Command)[]> {
  if (context.only?.every((kind) => kind !== CodeActionKind.QuickFix && kind !== CodeActionKind.Empty)) return [];
  const id = session.fileIdOf(textDocument.uri);
  const findingsHere = (): Finding[] =>
    diagnostics.publisher
      .findingsIn(id)
      .filter((finding) => touches(finding.range, range))
      .sort((a, b) => Number(a.openFilesOnly) - Number(b.openFilesOnly));
  const support = session.capabilities.textDocument?.codeAction;
  if (!support?.codeActionLiteralSupport) return findingsHere().flatMap((finding) => commandsFor(session, finding));

  // The findings on show have no fixes, and may be older than the text.
  const hasFixes = findingsHere().some(({ code }) => RULES.some(({ meta }) => meta.code === code && meta.fixable));
  const parsed = hasFixes ? await session.sources.parse(id) : undefined;
  const fresh = hasFixes
    ? await findingsIn(diagnostics.context(), id, { open: session.workspace.held.has(id) })
    : undefined;
  const actions = (fresh?.filter((finding) => touches(finding.range, range)) ?? findingsHere()).flatMap((finding) =>
    [
      ...(parsed ? quickFixesOf(session, finding, parsed.text) : []),
      ...syncActionsOf(finding),
      ...commandsFor(session, finding).map((command) => ({
        title: command.title,
        kind: CodeActionKind.QuickFix,
        command,
      })),
    ].map((action): CodeAction => ({ ...action, diagnostics: [diagnostics.publisher.diagnosticOf(finding)] })),
  );
  if (support.dataSupport && support.resolveSupport?.properties.includes('edit')) return actions;
  for (const action of actions.filter(({ data }) => data)) {
    action.edit = (await editOf(session, diagnostics, action)).edit;
  }
  return actions;
}

/** Works out the edit of a fix that changes other files too. */
function editOf(session: Session, diagnostics: Diagnostics, action: CodeAction): ReturnType<typeof sharedEditOf> {
  const [data, context] = [action.data as SharedFixData | SyncFixData, diagnostics.context()];
  return 'subjects' in data ? sharedEditOf(session, context, data) : syncEditOf(session, context, data);
}

function touches(a: Range, b: Range): boolean {
  const endsBefore = ({ end }: Range, { start }: Range): boolean =>
    end.line < start.line || (end.line === start.line && end.character < start.character);
  return !endsBefore(a, b) && !endsBefore(b, a);
}
