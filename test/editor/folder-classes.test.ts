import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { describeEditor, example, vscode } from './editor';

const classesView = () => expect.poll(() => vscode.view('Classes').innerText());
const QUESTION = 'Are these folders kinds of document?';

describeEditor('the question about folders', () => {
  it('stands in the side bar until it is answered, and the answer goes into the configuration', async () => {
    await vscode.openCopy(example('site'));
    const config = path.join(vscode.workspace, '.subtree-lens.json');
    await vscode.open('plants/lavender.html');
    await vscode.command('Focus on Classes View');
    await classesView().toMatch(/gets a warning, since structure clearly tells/);
    await classesView().toContain(QUESTION);
    expect(existsSync(config) && readFileSync(config, 'utf8').includes('folderClasses')).toBe(false);

    await vscode.row(/^No, like/).click();
    await classesView().toContain('Folders give no classes');
    await vscode.row(/^Use Folders as Classes/).click();
    await classesView().toContain('Folders are classes');
    await classesView().not.toContain(QUESTION);
    expect(readFileSync(config, 'utf8')).toContain('"folderClasses": true');
  });
});
