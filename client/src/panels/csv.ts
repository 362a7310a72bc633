import { stringify } from 'csv-stringify/sync';
import * as vscode from 'vscode';

/** Asks where, and writes rows that a spreadsheet opens as UTF-8, and without running a name such as `=1+1`. */
export async function saveCsv(name: string, rows: readonly (readonly (string | number)[])[]): Promise<void> {
  const folder = vscode.workspace.workspaceFolders?.at(0)?.uri;
  const defaultUri = folder && vscode.Uri.joinPath(folder, name);
  const target = await vscode.window.showSaveDialog({ defaultUri, filters: { CSV: ['csv'] } });
  if (!target) return;
  await vscode.workspace.fs.writeFile(target, Buffer.from(stringify([...rows], { bom: true, escape_formulas: true })));
}
