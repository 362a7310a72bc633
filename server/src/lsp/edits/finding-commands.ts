/** What the user can do about a finding, short of mending the file. */
import type { Command, ExecuteCommandParams } from 'vscode-languageserver';
import { lastNameOf } from '../../base/paths';
import { UserError } from '../../base/user-error';
import { paths } from '../../host/disk/paths';
import { projectOf } from '../../host/workspace/setup-files';
import { addIgnores, setProperty } from '../../index/config/config-edits';
import { RULE_CODES } from '../../lint/rules';
import type { Finding } from '../../lint/rules/check';
import { setClasses } from '../requests/classes';
import type { Session } from '../session';
import { fieldsOf } from '../settings';
import { changeConfigIn } from './config-changes';

const IGNORE_FINDING = 'subtreeLens.ignoreFinding';
const TURN_RULE_OFF = 'subtreeLens.turnRuleOff';
const FILE_UNDER_CLASS = 'subtreeLens.fileUnderClass';

/** The commands that the server runs itself, so that they work in any editor. */
export const SERVER_COMMANDS = [IGNORE_FINDING, TURN_RULE_OFF, FILE_UNDER_CLASS];

export function commandsFor(session: Session, finding: Finding): Command[] {
  const { file, document, code, key, suggestedClass, wholeFile } = finding;
  const commands: Command[] = [];
  if (suggestedClass !== undefined) {
    const assignment = { document: wholeFile ? file : document, className: suggestedClass };
    commands.push({
      title: `Set the class to "${suggestedClass}"`,
      command: FILE_UNDER_CLASS,
      arguments: [assignment],
    });
  }
  if (session.settings.commandLinks) commands.push(...comparisonFor(session, finding));
  const indexed = session.corpus.file(file);
  if (!indexed?.guest || indexed.paired) {
    commands.push(
      {
        title: finding.rewording ? 'The translation is still right' : `Ignore this ${code} finding here`,
        command: IGNORE_FINDING,
        arguments: [{ file, code, key }],
      },
      { title: `Turn this rule off (${code})`, command: TURN_RULE_OFF, arguments: [{ file, code }] },
    );
  }
  return commands;
}

/**
 * The commands that show a finding's example. Two blocks go to the diff editor, and two whole documents to the Compare
 * panel.
 */
function comparisonFor(session: Session, { file, document, block, example, rewording }: Finding): Command[] {
  if (!example) return [];
  if (example.isSource) {
    const source = { uri: session.uriOf(example.file), range: example.range };
    const open = {
      title: 'Open the source beside it',
      command: 'subtreeLens.openSource',
      arguments: [document, source],
    };
    const title = 'Show the old and the new source';
    return rewording
      ? [{ title, command: 'subtreeLens.showRewording', arguments: [source.uri, rewording] }, open]
      : [open];
  }
  const title = `Compare with a typical file (${lastNameOf(example.document)})`;
  if (!block || !example.block)
    return [{ title, command: 'subtreeLens.compare', arguments: [document, example.document] }];
  const checked = { uri: session.uriOf(file), range: block };
  const typical = { uri: session.uriOf(example.file), range: example.block };
  return [{ title, command: 'subtreeLens.compareBlocks', arguments: [checked, typical] }];
}

export async function execute(session: Session, { command, arguments: given }: ExecuteCommandParams): Promise<null> {
  const { document, className, file: fileId, code: givenCode, key } = fieldsOf(given?.[0]);
  const code = RULE_CODES.find((known) => known === givenCode);
  if (command === FILE_UNDER_CLASS && typeof document === 'string' && typeof className === 'string') {
    await setClasses(session, [{ document, className }]);
  } else if ((command === IGNORE_FINDING || command === TURN_RULE_OFF) && typeof fileId === 'string' && code) {
    const file = session.corpus.file(fileId);
    if (!file) throw new UserError(`${fileId} is no longer in the workspace.`);
    const project = projectOf(session.workspace, file);
    const ignore = {
      path: paths.relative(project.base, file.path),
      code,
      key: typeof key === 'string' ? key : undefined,
    };
    const change =
      command === IGNORE_FINDING ? addIgnores([ignore], RULE_CODES) : setProperty(['severities', code], 'off');
    await changeConfigIn(session, project, change);
  } else {
    throw new UserError(`${command} is not a command of Subtree Lens, or not with these arguments.`);
  }
  return null;
}
