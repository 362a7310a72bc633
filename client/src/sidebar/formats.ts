/** The Formats view, in which a click turns the reading of Markdown, JSON or YAML files on or off. */
import * as vscode from 'vscode';
import type { FormatStatus } from '../../../server/src/lsp/protocol';
import { registerCommand, withProgress } from '../commands';
import type { Server } from '../server';
import { count } from '../text';
import type { Contents, Row } from './row-view';

const TOGGLE = 'subtreeLens.formats.toggle';

export function registerFormatToggle(server: Server): vscode.Disposable {
  return registerCommand(server, TOGGLE, (format: string, isRead: boolean) =>
    withProgress('Changing what is read', (token) =>
      server.request('subtreeLens/setFormatRead', { format, isRead }, token),
    ),
  );
}

export async function loadFormats(server: Server): Promise<Contents> {
  return { rows: (await server.request('subtreeLens/formats', {})).map(formatRow) };
}

function formatRow({ format, title, files, isRead }: FormatStatus): Row {
  const action = isRead ? `Leave ${title} files out` : `Read ${title} files as documents`;
  return {
    id: format,
    label: title,
    description: `${count(files, 'file')} · ${isRead ? 'read' : 'click to read'}`,
    tooltip: `${action}. The choice is saved in .subtree-lens.json.`,
    iconPath: new vscode.ThemeIcon(isRead ? 'pass-filled' : 'circle-large-outline'),
    command: { title: action, command: TOGGLE, arguments: [format, !isRead] },
  };
}
