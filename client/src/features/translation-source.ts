/** Opens the source of a translation beside it. */
import * as vscode from 'vscode';
import type { Location } from 'vscode-languageclient';
import { inform, registerCommand } from '../commands';
import { resolveDocument } from '../documents';
import { reveal, revealLocation } from '../navigation';
import type { Server } from '../server';

export function registerTranslationSource(server: Server): vscode.Disposable {
  // A quick fix also passes the block.
  return registerCommand(server, 'subtreeLens.openSource', async (target?: unknown, block?: unknown) => {
    if (isLocation(block)) return revealLocation(server.asLocation(block), columnBeside());
    const document = await resolveDocument(server, target, 'Open the Source Of');
    if (document === undefined) return;
    const source = await server.request('subtreeLens/translationSource', { document });
    if (source === null) return inform(`${document} is not known as the translation of another page.`);
    if (target !== undefined) await reveal(server, { document }, vscode.ViewColumn.One);
    await reveal(server, { document: source }, columnBeside());
  });
}

/** Another group that is open already, so that a translator does not end up with one for each page. */
function columnBeside(): vscode.ViewColumn {
  const { all, activeTabGroup } = vscode.window.tabGroups;
  return all.find((group) => group !== activeTabGroup)?.viewColumn ?? vscode.ViewColumn.Beside;
}

function isLocation(argument: unknown): argument is Location {
  return typeof argument === 'object' && argument !== null && 'uri' in argument && 'range' in argument;
}
