import fs from 'node:fs';
import { UserError } from '../../base/user-error';
import type { Project } from '../../host/workspace/project';
import { changeConfig } from '../../host/workspace/setup-files';
import type { ConfigChange } from '../../index/config/config-edits';
import { TextFile } from '../../syntax/editing/text-file';
import type { Session } from '../session';
import { workspaceEditOf } from './workspace-edits';

/** Changes a configuration on disk, or in its buffer if that is unsaved: saving it would undo a write. */
export async function changeConfigIn(session: Session, project: Project, change: ConfigChange): Promise<void> {
  const { configFile } = project;
  const id = session.workspace.idOf(configFile);
  const buffer = session.openFiles.textOf(id);
  const saved = buffer && new TextFile(fs.existsSync(configFile) ? fs.readFileSync(configFile) : undefined).text;
  if (!buffer || withLineFeeds(buffer.getText()) === withLineFeeds(saved ?? '')) {
    changeConfig(session.workspace, project, change);
    return session.reconfigure();
  }
  const unsaved = new TextFile(Buffer.from(buffer.getText()));
  const planned = change(unsaved);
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
  void window.showInformationMessage(`${id} had unsaved changes. The new setting takes effect when you save it.`);
}

function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}
