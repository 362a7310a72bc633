import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../../scripts/project';
import { folderWith, numbered } from '../support/files';
import { describeEditor, vscode } from './editor';

const screenshot = (name: string) => vscode.page.screenshot({ path: path.join(ROOT, 'out/formats', `${name}.png`) });

describeEditor('a workspace of Markdown', () => {
  it('is read at once, and its JSON after one click', async () => {
    const pages = numbered(4, (n) => [`docs/page${n}.md`, '# Title\n\n## Steps\n\n1. See [the first](page0.md).\n']);
    await vscode.openCopy(folderWith({ ...pages, 'data.json': '{ "name": "a" }', 'package.json': '{}' }));
    await vscode.statusBar.getByText('4 documents').click();
    await vscode.open('docs/page1.md');
    await vscode.hover('## Steps', /in all 4 documents/);
    await screenshot('markdown');
    await vscode.page.keyboard.press('Escape');

    await vscode.row(/^Read JSON files/).click();
    await vscode.statusBar.getByText('5 documents').waitFor();
    await vscode.row(/^Leave JSON files out/).waitFor();
    await screenshot('json');
    const config = JSON.parse(fs.readFileSync(path.join(vscode.workspace, '.subtree-lens.json'), 'utf8'));
    expect(config.read).toEqual(['markdown', 'json']);
  });
});
