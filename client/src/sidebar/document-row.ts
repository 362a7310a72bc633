import * as vscode from 'vscode';
import type { Reference } from '../../../server/src/lsp/protocol';
import { splitId } from '../text';
import type { Row } from './row-view';

export function documentRow(id: string, note?: string): Row {
  const { name, folder } = splitId(id);
  return {
    id: `document:${id}`,
    document: id,
    label: name,
    description: [note, folder].filter(Boolean).join(' · '),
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
