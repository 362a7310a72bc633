import { UserError } from '../../base/user-error';
import { setProperty } from '../../index/config/config-edits';
import { OPTIONAL_FORMATS, SYNTAXES } from '../../syntax/formats';
import { changeConfigIn } from '../edits/config-changes';
import { handle } from '../handle';
import type { Session } from '../session';

/** Registers the requests about the optional formats, which are read only where they are wanted. */
export function registerFormatRequests(session: Session): void {
  const { connection, workspace } = session;

  handle(connection, 'subtreeLens/formats', () => {
    const folders = [...workspace.finder.optional.values()];
    const counts = folders.map((optional) => optional.counts());
    return OPTIONAL_FORMATS.flatMap((format) => {
      const { title, extensions, sharedExtensions = [] } = SYNTAXES[format];
      const files = counts.reduce((sum, count) => sum + (count.get(format) ?? 0), 0);
      const isRead = folders.some(({ formats }) => formats.includes(format));
      return files > 0 ? { format, title, extensions: [...extensions, ...sharedExtensions], files, isRead } : [];
    });
  });

  handle(connection, 'subtreeLens/setFormatRead', async ({ format: name, isRead }) => {
    const format = OPTIONAL_FORMATS.find((one) => one === name);
    if (!format) throw new UserError(`"format" must be one of ${OPTIONAL_FORMATS.join(', ')}.`);
    if (workspace.projects.length === 0)
      throw new UserError('Open a folder first: the choice is saved in its .subtree-lens.json.');
    for (const project of workspace.projects) {
      const before = workspace.finder.optional.get(project.folder)?.formats ?? [];
      const read = OPTIONAL_FORMATS.filter((one) => (one === format ? isRead : before.includes(one)));
      await changeConfigIn(session, project, setProperty(['read'], read));
    }
    return null;
  });
}
