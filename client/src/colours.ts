import * as vscode from 'vscode';
import { CLASS_COLOURS } from '../webview/shared/constants';

/** The id in the manifest of the colour of the class at this place in `Overview.classes`. */
export function classColourId(classIndex: number): string {
  return `subtreeLens.class${(classIndex % CLASS_COLOURS) + 1}`;
}

export function classIcon(classIndex: number): vscode.ThemeIcon {
  return new vscode.ThemeIcon('circle-large-filled', new vscode.ThemeColor(classColourId(classIndex)));
}
