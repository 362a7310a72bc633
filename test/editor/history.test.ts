import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { commit, git } from '../support/git';
import { describeEditor, example, vscode } from './editor';

describeEditor('history', () => {
  it("shows a reworded paragraph's old and new source, and takes the word that it is still right", async () => {
    await vscode.openCopy(example('translations'), (copy) => {
      git(copy, 'init');
      commit(copy);
      const source = fs.readFileSync(path.join(copy, 'en/restore.html'), 'utf8');
      commit(copy, { 'en/restore.html': source.replace('<p>', '<p>Stop the service first. ') });
    });
    const finding = (await vscode.problems()).filter({ hasText: 'was reworded' });
    await finding.waitFor();
    const line = Number(/line (\d+)/.exec((await finding.getAttribute('aria-label')) ?? '')?.[1]);
    await vscode.open('de/restore.html');
    await vscode.quickFix(line, 'Show the old and the new source');
    await expect
      .poll(() => vscode.page.locator('.monaco-diff-editor .modified').first().innerText())
      .toMatch(/Stop\sthe\sservice/);
    await vscode.command('View: Close Editor');
    await vscode.quickFix(line, 'The translation is still right');
    await finding.waitFor({ state: 'detached' });
  });
});
