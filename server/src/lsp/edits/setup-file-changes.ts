/** Changes to a configuration or a class table, which the user may have open. */
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { UserError } from '../../base/user-error';
import { attempt, readIfPresent } from '../../host/disk/files';
import { TextFile } from '../../syntax/editing/text-file';
import type { Edit } from '../../syntax/edits/edits';
import type { Problem } from '../../syntax/formats/format';
import type { Session } from '../session';
import { workspaceEditOf } from './workspace-edits';

export interface SetupFileChange {
  /** Gives the edits for a buffer's text, in order. */
  readonly plan: (file: TextFile) => Edit[] | Problem;
  /** Makes the same change on disk. */
  readonly write: () => void;
}

/**
 * The version at which each buffer last matched its file. After we write the file, a saved buffer differs from it until
 * the editor reloads it.
 */
const savedVersions = new WeakMap<TextDocument, number>();

/**
 * Changes a setup file, or its buffer if that has unsaved changes, since saving those would undo a write. It returns
 * whether it wrote the file.
 */
export async function changeSetupFile(session: Session, path: string, change: SetupFileChange): Promise<boolean> {
  const id = session.workspace.idOf(path);
  const buffer = session.openFiles.textOf(id);
  if (!buffer || isSaved(buffer, path)) {
    change.write();
    return true;
  }
  const unsaved = new TextFile(Buffer.from(buffer.getText()));
  const planned = change.plan(unsaved);
  if ('reason' in planned) throw new UserError(`${id} was left unchanged: ${planned.reason}.`);
  const edits = planned.map((edit) => ({
    ...edit,
    range: { start: unsaved.positionAt(edit.start), end: unsaved.positionAt(edit.end) },
  }));
  const { workspace, window } = session.connection;
  const result =
    session.capabilities.workspace?.applyEdit &&
    (await workspace.applyEdit(workspaceEditOf(session, [{ file: id, edits }])));
  if (!result || !result.applied) throw new UserError(`${id} has unsaved changes. Save it, and try again.`);
  void window.showInformationMessage(`${id} had unsaved changes. The change takes effect when you save it.`);
  return false;
}

function isSaved(buffer: TextDocument, path: string): boolean {
  const bytes = attempt(() => readIfPresent(path));
  // An editor may have read a spreadsheet's legacy encoding as UTF-8. Saving that buffer would lose its letters.
  const readings = [new TextFile(bytes).text, new TextDecoder().decode(bytes)];
  if (readings.map(withLineFeeds).includes(withLineFeeds(buffer.getText()))) savedVersions.set(buffer, buffer.version);
  return savedVersions.get(buffer) === buffer.version;
}

function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}
