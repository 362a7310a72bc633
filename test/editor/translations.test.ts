import fs from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { describeEditor, example, vscode } from './editor';

const language = () => expect.poll(() => vscode.row(/^German/).innerText());
const groups = () => vscode.page.locator('.editor-group-container');

describeEditor('translations', () => {
  beforeAll(() => vscode.openCopy(example('translations')));

  it('are listed in the side bar, where a page opens beside its source', async () => {
    await vscode.statusBar.getByText('7 documents').click();
    await language().toContain('1 behind · 1 untranslated · 2 current');
    const page = vscode.view('Translations').getByRole('treeitem', { name: 'de/backup.html' });
    await page.hover();
    await page.getByRole('button', { name: 'Open the Source' }).click();
    await expect.poll(() => groups().nth(1).innerText()).toContain('hidden');
    expect(await groups().first().innerText()).toContain('Ordner');
    await vscode.command('View: Close All Editors');
  });

  it('follow the configuration in the report, although no document changes', async () => {
    const config = `${vscode.workspace}/.subtree-lens.json`;
    const table = () => vscode.webview().getByRole('table', { name: 'Pages that need work' });
    await vscode.command('Show Report');
    await expect.poll(() => table().innerText()).toContain('backup.html');
    fs.writeFileSync(config, JSON.stringify({ ignore: [{ path: 'de/backup.html', code: 'stale' }] }));
    await expect.poll(() => table().innerText()).not.toContain('backup.html');
    fs.writeFileSync(config, '{}');
    await language().toContain('1 behind');
    await vscode.command('View: Close All Editors');
  });

  it('are marked when the source gains a section, and a quick fix clears that', async () => {
    const stale = (await vscode.problems()).filter({ hasText: 'Limits' });
    await vscode.open('en/restore.html');
    await vscode.goTo('</main>');
    await vscode.page.keyboard.insertText('<section><h2>Limits</h2><p>Links are not restored.</p></section>');
    await stale.waitFor();
    await language().toContain('2 behind');

    await vscode.open('de/restore.html');
    await vscode.quickFix(11, 'Open the source beside it');
    await expect.poll(() => groups().count()).toBe(2);
    await expect.poll(() => vscode.statusBar.innerText()).toContain('9 selected');
    await vscode.command('View: Focus First Editor Group');
    await vscode.quickFix(11, /^Insert the <section>/);
    await stale.waitFor({ state: 'detached' });
    await language().toContain('1 behind');
    expect(await groups().first().innerText()).toContain('Limits');
  });
});
