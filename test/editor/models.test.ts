import { existsSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { describeEditor, example, vscode } from './editor';

const notifications = () => expect.poll(() => vscode.page.locator('.notifications-toasts').innerText());

/** Accepts the path that a file dialog proposes. */
async function acceptDialog(button: RegExp) {
  const accept = vscode.page.locator('.quick-input-widget').getByRole('button', { name: button });
  await accept.waitFor();
  await vscode.picks.filter({ hasText: 'plants' }).waitFor();
  await expect.poll(() => vscode.page.locator('.quick-input-box input').inputValue()).toMatch(/site\.model$/);
  await accept.click();
}

describeEditor('saved models', () => {
  beforeAll(() => vscode.openCopy(example('site')));

  it('saves a model, and classifies a folder of the Explorer with it', async () => {
    await vscode.open('unsorted/verbena.html');
    await expect.poll(() => vscode.statusBar.innerText()).toMatch(/plants\? \d+%/);
    await vscode.command('Save Model…');
    await acceptDialog(/^OK$/);
    await notifications().toMatch(/Saved/);
    await notifications().toMatch(/Saved site\.model: \d+% right.*4 classes/);
    expect(existsSync(path.join(vscode.workspace, 'site.model'))).toBe(true);

    await vscode.page.getByRole('treeitem', { name: 'unsorted', exact: true }).click({ button: 'right' });
    await vscode.page.getByRole('menuitem', { name: 'Classify with a Saved Model' }).click({ delay: 200 });
    await acceptDialog(/^Use Model$/);
    await expect
      .poll(() => vscode.picks.allInnerTexts())
      .toContainEqual(expect.stringMatching(/rain-gauge\.html\s*shop, \d+% sure/));
    await vscode.pick('rain-gauge.html');
    await expect.poll(() => vscode.activeTab.textContent()).toContain('rain-gauge.html');
  });
});
