import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { ROOT } from '../../scripts/project';
import { describeEditor, example, vscode } from './editor';

const saved = (name: string) => fs.readFileSync(path.join(vscode.workspace, name), 'utf8');
const screenshot = (name: string) => vscode.page.screenshot({ path: path.join(ROOT, 'out/links', `${name}.png`) });

describeEditor('broken links', () => {
  beforeAll(() => vscode.openCopy(example('site')));

  it('come when a page is renamed, and are all mended at once', async () => {
    await vscode.open('plants/foxglove.html');
    await (await vscode.problems()).filter({ hasText: 'misfiled' }).first().waitFor();
    await vscode.open('index.html');
    await vscode.command('Reveal Active File in Explorer View');
    await vscode.page.keyboard.press('F2');
    await vscode.page.locator('.explorer-item .monaco-inputbox input').fill('welcome.html');
    await vscode.page.keyboard.press('Enter');

    const findings = (await vscode.problems()).filter({ hasText: 'it is ../welcome.html' });
    await findings.first().waitFor();
    await vscode.open('plants/lavender.html');
    const line =
      saved('plants/lavender.html')
        .split('\n')
        .findIndex((text) => text.includes('index.html')) + 1;
    await vscode.showQuickFix(line, 'Correct this address on all');
    await screenshot('renamed');
    await vscode.page.keyboard.press('Escape');
    await vscode.quickFix(line, 'Correct this address on all');

    const pages = fs
      .readdirSync(vscode.workspace, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.html'));
    await expect.poll(() => pages.filter((name) => saved(name).includes('index.html'))).toEqual([]);
    expect(saved('shop/dibber.html')).toContain('../welcome.html#shop');
    await expect.poll(() => findings.count()).toBe(0);
    await screenshot('mended');
  });
});
