import * as vscode from 'vscode';
import type { Reference } from '../../../server/src/lsp/protocol';
import type { Server } from '../server';
import { splitId } from '../text';
import type { Page, Row } from './row-view';

interface DocumentRowOptions extends Pick<Row, 'prefix' | 'note'> {
  /** The name of the row above. The folder is left out where it only repeats that. */
  readonly under?: string | null;
}

export function documentRow(id: string, { prefix, note, under }: DocumentRowOptions = {}): Row {
  const { name, folder } = splitId(id);
  return {
    id: `document:${id}`,
    document: id,
    note,
    prefix,
    label: prefix === undefined ? name : `${prefix} · ${name}`,
    description: [note, folder !== under && folder].filter(Boolean).join(' · '),
    tooltip: id,
    // The file icon theme goes by this name alone.
    resourceUri: vscode.Uri.from({ scheme: 'subtree-lens', path: `/${name.replace(/#\d+$/, '')}` }),
    iconPath: vscode.ThemeIcon.File,
    contextValue: 'subtreeLens.document',
    command: revealCommand({ document: id }),
  };
}

/** A treebank's trees differ in name only by a number, so a row shows its sentence, and the name after it. */
export async function withRowSentences<Rows extends Page>(server: Server, page: Rows): Promise<Rows> {
  const documents = page.rows.map(({ document = '' }) => document);
  if (documents.every((id) => id === '')) return page;
  const sentences = await server.request('subtreeLens/sentences', { documents });
  const rows = page.rows.map((row, at) => {
    const sentence = sentences[at];
    if (!sentence) return row;
    const label = [row.prefix, sentence].filter(Boolean).join(' · ');
    const description = [row.note, splitId(documents[at]).name].filter(Boolean).join(' · ');
    return {
      ...row,
      label,
      description,
      tooltip: `${typeof row.tooltip === 'string' ? row.tooltip : ''}\n${sentence}`,
    };
  });
  return { ...page, rows };
}

export function revealCommand(reference: Reference): vscode.Command {
  return { title: 'Open', command: 'subtreeLens.reveal', arguments: [reference] };
}
