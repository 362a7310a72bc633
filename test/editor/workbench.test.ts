/** Everything of the extension that is not a panel, used as a person would. */
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { describeEditor, example, vscode } from './editor';

const status = () => expect.poll(() => vscode.statusBar.innerText());
const activeTab = () => expect.poll(() => vscode.activeTab.textContent());
const firstPick = () => expect.poll(() => vscode.picks.first().innerText());
const notifications = () => vscode.page.locator('.notifications-toasts');
const inWorkspace = (file: string) => path.join(vscode.workspace, file);
const classTable = () => expect.poll(() => readFileSync(inWorkspace('subtree-lens.classes.csv'), 'utf8'));

describeEditor('the workbench', () => {
  describe('on the example site', () => {
    beforeAll(() => vscode.openCopy(example('site'), (copy) => writeFileSync(path.join(copy, 'shop/empty.html'), '')));

    it("shows the number of documents, and the open file's class or prediction", async () => {
      await vscode.open('plants/lavender.html');
      await status().toMatch(/62 documents\s+plants/);
      await vscode.open('unsorted/rain-gauge.html');
      await status().toMatch(/shop\? \d+%/);
    });

    it('tints the tags that mark a class, until it is toggled off', async () => {
      const tinted = () =>
        vscode.activeGroup
          .locator('.view-overlays [class*=TextEditorDecorationType]')
          .evaluateAll(
            (tags) => tags.filter((tag) => getComputedStyle(tag).backgroundColor.startsWith('color(')).length,
          );
      await vscode.command('Toggle Tint by Class');
      await expect.poll(tinted).toBeGreaterThan(3);
      await vscode.command('Toggle Tint by Class');
      await expect.poll(tinted).toBe(0);
    });

    it('leads from a hover to the occurrences', async () => {
      await vscode.hover('<form', /marks .*shop[^]*Show occurrences/);
      await vscode.activeGroup.getByText('Show occurrences').click();
      await vscode.page.locator('.peekview-widget').getByText('dibber.html').waitFor();
      await vscode.page.locator('.peekview-widget').getByRole('button', { name: 'Close' }).click();
    });

    it('ranks near copies of the block at the cursor, and goes to one', async () => {
      await vscode.goTo('<dl');
      await vscode.command('Find Similar Subtrees');
      await firstPick().toMatch(/\.html:\d+\s*\d+% alike · 7 nodes/);
      await vscode.page.keyboard.press('ArrowDown');
      await activeTab().not.toContain('rain-gauge.html');
      await vscode.page.keyboard.press('Escape');
      await activeTab().toContain('rain-gauge.html');
      await vscode.command('Find Similar Subtrees');
      await vscode.picks.first().click();
      await vscode.input.waitFor({ state: 'hidden' });
      await status().toMatch(/20 selected/);
    });

    it('ranks similar documents, opens one, and compares another', async () => {
      await vscode.open('unsorted/rain-gauge.html');
      await vscode.command('Find Similar Documents');
      await firstPick().toMatch(/dibber\.html\s*100% alike/);
      await vscode.pick('dibber.html');
      await vscode.input.waitFor({ state: 'hidden' });
      await activeTab().toContain('dibber.html');

      await vscode.command('Find Similar Documents');
      await vscode.picks.first().getByRole('button', { name: 'Compare' }).click();
      await activeTab().toMatch(/dibber\.html.*rain-gauge\.html/);
      await vscode.command('View: Close All Editors');
    });

    it("opens the manual from a finding's code", async () => {
      const drift = (await vscode.problems()).filter({ hasText: 'drift' }).first();
      await drift.getByText('drift', { exact: true }).click();
      await vscode.webview().getByRole('heading', { name: 'drift' }).waitFor();
      await vscode.command('View: Close All Editors');
      await vscode.command('View: Toggle Panel Visibility');
    });

    it('lists classes, predictions, signatures, similar documents and skipped files in the side bar', async () => {
      await vscode.statusBar.getByText('62 documents').click();
      await vscode.row(/verbena\.html has no class\. It looks like plants/).click();
      await activeTab().toContain('verbena.html');
      await expect
        .poll(() => vscode.view('Similar Documents').getByRole('treeitem').first().innerText())
        .toMatch(/^>?\d+% · .*\s*plants · \S/);

      await vscode.expand('Class events: 10 documents');
      await vscode.expand('set events apart');
      await vscode.row(/^Marks events: in 100%/).click();
      await status().toMatch(/62 documents\s+events/);
      await vscode.expand('Class events: 10 documents', false);

      await vscode.view('Skipped Files').getByRole('heading').click();
      await vscode.row('shop/empty.html: it is empty').waitFor();
    });

    it('asks for the class of the least certain document first', async () => {
      await vscode.command('Label the Least Certain Documents…');
      await firstPick().toMatch(/index\.html\s*unlike every class/);
      await vscode.picks.first().click();
      await vscode.page.getByPlaceholder('Pick a class').fill('home');
      await vscode.pick('new class');
      await classTable().toMatch(/^index\.html,home$/m);
      await vscode.page.getByText('Least Certain Documents').waitFor();
      await vscode.page.keyboard.press('Escape');
      await vscode.row('Class home: 1 document').waitFor();
    });

    it('accepts the predictions that are ticked', async () => {
      await vscode.command('Accept Predictions…');
      await vscode.pick('verbena.html');
      await vscode.page.getByRole('button', { name: 'OK' }).click();
      await classTable().toMatch(/^unsorted\/rain-gauge\.html,shop$/m);
      await classTable().not.toMatch(/verbena/);
      await vscode.row('Class shop: 16 documents').waitFor();
    });

    it('comes back with its index when the server dies', async () => {
      const server = `${vscode.server.extensionFolder}/dist/cli.js`;
      const processes = execFileSync('ps', ['-Aww', '-o', 'pid=,args='], { encoding: 'utf8' }).split('\n');
      // That of an earlier window may not have ended yet.
      const ours = processes.filter((line) => line.includes(server)).map((line) => String(parseInt(line)));
      expect(ours).not.toEqual([]);
      spawnSync('kill', ['-KILL', ...ours]);
      cpSync(inWorkspace('shop/dibber.html'), inWorkspace('shop/dibber-2.html'));
      await vscode.row('Class shop: 17 documents').waitFor();
      await status().toContain('63 documents');
    });
  });

  describe('on two folders without classes', () => {
    const [ICON, LINK] = ['$(zap)', '[a](command:workbench.action.quit)'];

    beforeAll(async () => {
      const folder = mkdtempSync(path.join(vscode.server.temp, 'folders-'));
      for (const name of ['lists', 'notes']) mkdirSync(path.join(folder, name));
      for (let at = 0; at < 120; at++) {
        writeFileSync(
          path.join(folder, `lists/${at}.xml`),
          `<list><head><title/></head><item><b/></item><item/></list>`,
        );
      }
      for (const name of [ICON, 'a', 'b', 'c', 'd', 'e', 'f', 'g', 'h', 'i']) {
        writeFileSync(path.join(folder, `notes/${name}.xml`), '<note><from/><to/><body><p/><p/></body></note>');
      }
      const workspace = path.join(folder, 'both.code-workspace');
      writeFileSync(workspace, JSON.stringify({ folders: [{ path: 'lists' }, { path: 'notes' }] }));
      await vscode.openFolder(workspace);
    });

    it('takes the families for classes, and adopts them', async () => {
      await vscode.open('notes/a.xml');
      await vscode.statusBar.getByText('130 documents').click();
      await vscode.row(/^From families/).waitFor();
      await vscode.command('Adopt Families as Classes');
      await vscode.page.getByRole('button', { name: 'Adopt', exact: true }).click();
      await vscode.row(/^From your table/).waitFor();
      await vscode.row(/^Class .*: 10 documents/).waitFor();
    });

    it('keeps names as text', async () => {
      await vscode.command('Find Similar Documents');
      await firstPick().toMatch(/\$.?\(zap\)\.xml/);
      await vscode.page.keyboard.press('Escape');

      await vscode.command('Set Class…');
      await vscode.page.getByPlaceholder('Pick a class').fill(ICON + LINK);
      await vscode.pick('new class');
      await status().toMatch(/\$.?\(zap\)\[a\]/);
      await expect.poll(() => notifications().innerText()).toContain('command:workbench.action.quit');
      await vscode.row(`Class ${ICON}${LINK}: 1 document`).waitFor();
      expect(await vscode.page.locator('.codicon-zap, a[href*="workbench.action.quit"]').count()).toBe(0);
    });

    it('lists a large class a page at a time', async () => {
      const lastRow = async () => {
        await vscode.page.keyboard.press('End');
        return vscode.view('Classes').getByRole('treeitem').allInnerTexts();
      };
      await vscode.expand(/^Class .*: 120 documents/);
      await vscode.row('lists/0.xml').waitFor();
      await expect.poll(lastRow).toContainEqual(expect.stringMatching(/Show more…\s*20 left/));
      await vscode.row(/^Show more/).click();
      await expect.poll(lastRow).toContainEqual(expect.stringContaining('99.xml'));
    });
  });
});
