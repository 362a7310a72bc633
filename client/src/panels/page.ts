import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';
import type { Subject } from '../../webview/shared/messages';

/** The page that loads a panel's bundle. It may load that script and that style sheet, and nothing else. */
export function pageOf(webview: vscode.Webview, bundles: vscode.Uri, subject: Subject): string {
  const nonce = randomBytes(16).toString('base64');
  const asset = (extension: string): string =>
    escape(webview.asWebviewUri(vscode.Uri.joinPath(bundles, `${subject.panel}.${extension}`)).toString());
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src ${webview.cspSource}; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <link rel="stylesheet" href="${asset('css')}">
  </head>
  <body data-subject="${escape(JSON.stringify(subject))}">
    <script nonce="${nonce}" src="${asset('js')}"></script>
  </body>
</html>`;
}

function escape(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
