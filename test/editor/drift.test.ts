import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { describeEditor, example, vscode } from './editor';

const saved = (name: string) => expect.poll(() => fs.readFileSync(path.join(vscode.workspace, name), 'utf8'));
const shown = () => expect.poll(() => vscode.activeGroup.innerText());

describeEditor('drift', () => {
  beforeAll(() => vscode.openCopy(example('site')));

  it('is compared with a typical file, mended, and comes back with Undo', async () => {
    const finding = (await vscode.problems()).filter({ hasText: 'lacks the link "Events"' });
    await vscode.open('plants/foxglove.html');
    await finding.waitFor();
    // A menu that is open when the last findings arrive has lost its commands.
    await (await vscode.problems()).filter({ hasText: 'misfiled' }).first().waitFor();
    await vscode.open('plants/foxglove.html');
    await vscode.quickFix(16, 'Compare with a typical file');
    await expect
      .poll(() => vscode.page.locator('.monaco-diff-editor .modified').first().innerText())
      .toContain('Events');
    await vscode.command('View: Close Editor');

    await vscode.quickFix(16, 'Add the link "Events" as on the other pages');
    await finding.waitFor({ state: 'detached' });
    await shown().toContain('#events');
    await vscode.command('Undo');
    await finding.waitFor();
  });

  it('is mended on all pages', async () => {
    await vscode.open('events/seed-swap.html');
    await vscode.quickFix(15, 'on all 2 pages');
    await saved('events/snowdrop-walk.html').toContain('../index.html#shop');
  });

  it('applies an edited menu to the other pages, after a preview', async () => {
    await vscode.open('plants/lavender.html');
    await vscode.goTo('Visit</a>');
    await vscode.page.keyboard.insertText('Come and ');
    await vscode.command('Apply This Block to Other Pages');
    await vscode.page.getByRole('button', { name: 'Apply', exact: true }).click();
    await saved('shop/dibber.html').toContain('<a href="../index.html#visit">Come and Visit</a>');
    // The next suite must not leave the window while it is still saving.
    for (const name of fs.readdirSync(path.join(vscode.workspace, 'unsorted'))) {
      await saved(`unsorted/${name}`).toContain('Come and Visit');
    }
  });
});
