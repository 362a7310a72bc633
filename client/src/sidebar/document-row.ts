import * as vscode from 'vscode';
import type { Reference } from '../../../server/src/lsp/protocol';
import { splitId } from '../text';
import type { Row } from './row-view';

/** Its folder is left out where that only repeats the name of the row that it is `under`. */
export function documentRow(id: string, { note, under }: { note?: string; under?: string | null } = {}): Row {
  const { name, folder } = splitId(id);
  return {
    id: `document:${id}`,
    document: id,
    label: name,
    description: [note, folder !== under && folder].filter(Boolean).join(' · '),
    tooltip: id,
    // The file icon theme goes by this name alone.
    resourceUri: vscode.Uri.from({ scheme: 'subtree-lens', path: `/${name.replace(/#\d+$/, '')}` }),
    iconPath: vscode.ThemeIcon.File,
    contextValue: 'subtreeLens.document',
    command: revealCommand({ document: id }),
  };
}

export function revealCommand(reference: Reference): vscode.Command {
  return { title: 'Open', command: 'subtreeLens.reveal', arguments: [reference] };
}
