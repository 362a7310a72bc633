import {
  CodeActionKind,
  type ClientCapabilities,
  type Command,
  type ExecuteCommandParams,
  type Range,
} from 'vscode-languageserver';
import { UserError } from '../../base/user-error';
import { baseName } from '../../disk/paths';
import { RULE_CODES } from '../../rules';
import type { Finding } from '../../rules/check';
import { writeIgnore } from '../../workspace/setup-files';
import { answering } from '../handle';
import { setClasses } from '../requests/classes';
import type { Session } from '../session';
import { fieldsOf } from '../settings';
import type { Publisher } from './publisher';

const IGNORE_FINDING = 'subtreeLens.ignoreFinding';
const FILE_UNDER_CLASS = 'subtreeLens.fileUnderClass';

/** Those that the server runs itself, so that they work in any editor. */
export const SERVER_COMMANDS = [IGNORE_FINDING, FILE_UNDER_CLASS];

/** The quick fixes of findings. */
export function registerCodeActions(session: Session, publisher: Publisher, capabilities: ClientCapabilities): void {
  const { connection } = session;
  const takesActions = capabilities.textDocument?.codeAction?.codeActionLiteralSupport !== undefined;

  connection.onCodeAction(({ textDocument, range, context }) => {
    if (context.only?.every((kind) => kind !== CodeActionKind.QuickFix && kind !== CodeActionKind.Empty)) return [];
    return publisher
      .findingsIn(session.fileIdOf(textDocument.uri))
      .filter((finding) => touches(finding.range, range))
      .sort((a, b) => Number(a.openFilesOnly) - Number(b.openFilesOnly))
      .flatMap((finding) =>
        fixesFor(session, finding).map((command) => {
          const diagnostics = [publisher.diagnosticOf(finding)];
          return takesActions ? { title: command.title, kind: CodeActionKind.QuickFix, diagnostics, command } : command;
        }),
      );
  });

  connection.onExecuteCommand(answering((params: ExecuteCommandParams) => execute(session, params)));
}

function fixesFor(
  session: Session,
  { file, document, code, key, example, suggestedClass, wholeFile }: Finding,
): Command[] {
  const fixes: Command[] = [];
  if (suggestedClass !== undefined) {
    const title = `Set the class to "${suggestedClass}"`;
    fixes.push({
      title,
      command: FILE_UNDER_CLASS,
      arguments: [{ document: wholeFile ? file : document, className: suggestedClass }],
    });
  }
  if (example?.isSource && session.settings.commandLinks) {
    const block = { uri: session.uriOf(example.file), range: example.range };
    fixes.push({ title: 'Open the source beside it', command: 'subtreeLens.openSource', arguments: [document, block] });
  } else if (example && session.settings.commandLinks) {
    const title = `Compare with a typical file (${baseName(example.document)})`;
    fixes.push({ title, command: 'subtreeLens.compare', arguments: [document, example.document] });
  }
  if (!session.corpus.file(file)?.guest) {
    fixes.push({
      title: `Ignore this ${code} finding here`,
      command: IGNORE_FINDING,
      arguments: [{ file, code, key }],
    });
  }
  return fixes;
}

async function execute(session: Session, { command, arguments: given }: ExecuteCommandParams): Promise<null> {
  const { document, className, file: fileId, code: givenCode, key } = fieldsOf(given?.[0]);
  const code = RULE_CODES.find((known) => known === givenCode);
  if (command === FILE_UNDER_CLASS && typeof document === 'string' && typeof className === 'string') {
    await setClasses(session, [{ document, className }]);
  } else if (command === IGNORE_FINDING && typeof fileId === 'string' && code) {
    const file = session.corpus.file(fileId);
    if (!file) throw new UserError(`${fileId} is no longer in the workspace.`);
    writeIgnore(session.workspace, file, code, typeof key === 'string' ? key : undefined);
    await session.reconfigure();
  } else {
    throw new UserError(`${command} is not a command of Subtree Lens, or not with these arguments.`);
  }
  return null;
}

function touches(a: Range, b: Range): boolean {
  const endsBefore = ({ end }: Range, { start }: Range): boolean =>
    end.line < start.line || (end.line === start.line && end.character < start.character);
  return !endsBefore(a, b) && !endsBefore(b, a);
}
