import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { writeFiles } from '../support/files';
import { describeEditor, example, vscode } from './editor';

const TABLE = 'my labels.csv';
const SAVED = 'path,class\n';

describeEditor('a class table with unsaved changes', () => {
  it('gets the new class in its buffer, whatever the configuration names it', async () => {
    await vscode.openCopy(example('site'), (copy) =>
      writeFiles(copy, {
        [TABLE]: SAVED,
        '.subtree-lens.json': JSON.stringify({ classTable: TABLE }),
        '.vscode/settings.json': JSON.stringify({ 'files.autoSave': 'off' }),
      }),
    );
    const onDisk = () => readFileSync(path.join(vscode.workspace, TABLE), 'utf8');
    await vscode.open(TABLE);
    await vscode.goTo(2);
    await vscode.page.keyboard.insertText('index.html,typed');

    await vscode.open('plants/lavender.html');
    await expect.poll(() => vscode.statusBar.innerText()).toContain('plants');
    await vscode.command('Set Class…');
    await vscode.page.getByPlaceholder('Pick a class').fill('herbs');
    await vscode.pick('new class');
    await vscode.page.getByText('takes effect when you save it').first().waitFor();
    expect(onDisk()).toBe(SAVED);

    await vscode.open(TABLE);
    await vscode.page.keyboard.press('ControlOrMeta+S');
    await expect.poll(onDisk).toBe(`${SAVED}index.html,typed\nplants/lavender.html,herbs\n`);
  });
});
