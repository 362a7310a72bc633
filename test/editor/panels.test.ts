import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { writeFiles } from '../support/files';
import { FORMULA, hostileFiles, MARKUP } from '../support/samples/hostile-names';
import { describeEditor, example, vscode } from './editor';

const panel = () => vscode.webview();
const button = (name: string | RegExp) => panel().getByRole('button', { name, exact: true });
const headline = () => expect.poll(() => panel().locator('h1').innerText());
const inWorkspace = (file: string) => path.join(vscode.workspace, file);

async function closeAll() {
  await vscode.command('View: Close All Editors');
  await vscode.page.locator('iframe.webview').waitFor({ state: 'detached' });
}

const expectDocument = (file: string) => vscode.activeTab.filter({ hasText: path.basename(file) }).waitFor();

/** The source is open beside the panel, with a start tag selected. */
async function expectSource(file: string, tag: string) {
  await expectDocument(file);
  const selected = async () => {
    const [, line, column, length] =
      /Ln (\d+), Col (\d+) \((\d+) selected/.exec(await vscode.statusBar.innerText()) ?? [];
    const text = fs.readFileSync(inWorkspace(file), 'utf8').split('\n')[Number(line) - 1];
    return text?.slice(0, Number(column) - 1).slice(-Number(length));
  };
  await expect.poll(selected).toContain(tag);
}

describeEditor('panels', () => {
  beforeAll(() => vscode.openCopy(example('site')));

  test('the matrix follows its controls, keeps its place when hidden, and opens a cell', async () => {
    await vscode.command('Show Similarity Matrix');
    await headline().toContain('built most like another of their own class');
    await panel().getByLabel('Filter by name').fill('unsorted/');
    await expect.poll(() => panel().locator('.map .dot').count()).toBe(5);
    await panel().locator('canvas').press('ArrowDown');
    await panel().locator('canvas').press('ArrowDown');
    const cell = panel().locator('.selection');
    const before = await cell.innerText();
    const [first, second] = before.match(/unsorted\/\S+/g) ?? [];

    await panel().getByLabel('Weight').selectOption('exponential');
    await panel().getByLabel('λ').waitFor();
    const after = await cell.innerText();
    expect(after).not.toBe(before);
    expect(after.match(/unsorted\/\S+/g)).toEqual([first, second]);

    await button('Compare').click();
    await vscode.activeTab.filter({ hasText: '↔' }).waitFor();
    await vscode.page.getByRole('tab', { name: 'Similarity Matrix' }).click();
    await expect.poll(() => cell.innerText()).toBe(after);
    await panel().locator('canvas').press('Enter');
    await expectDocument(second);
    await vscode.page
      .getByRole('tab', { name: path.basename(first ?? '') + ',' })
      .first()
      .waitFor();
    await closeAll();
  });

  test('Compare finds the lost menu item, opens it, and follows the file', async () => {
    await vscode.open('plants/foxglove.html');
    await vscode.command('Compare With…');
    await vscode.input.fill('verbena');
    await vscode.pick('verbena.html');
    await headline().toMatch(/\d+% alike/);
    await panel().getByRole('listitem').first().getByRole('button').first().click();
    expect(await panel().locator('.node.selected').count()).toBeGreaterThan(1);
    await panel().locator('.row.extra .side1 .name', { hasText: '<li>' }).first().click();
    await expectSource('unsorted/verbena.html', '<li');

    fs.copyFileSync(inWorkspace('unsorted/verbena.html'), inWorkspace('plants/foxglove.html'));
    await headline().toContain('exactly alike');
    await closeAll();
  });

  test('the DAG expands on a click, and leads to a subtree and its occurrences', async () => {
    await vscode.command('Show DAG');
    await vscode.pick('Workspace');
    await headline().toContain('62 documents');
    const vertices = panel().locator('.vertex');
    const drawn = await vertices.count();
    await button('<tr>, 3 nodes').click();
    await expect.poll(() => vertices.count()).toBeGreaterThan(drawn);
    expect(await panel().locator('aside').innerText()).toMatch(/is typical of\s+plants[^]*<tr><th\/><td\/><\/tr>/);
    await button('<tr>, 3 nodes').press('Enter');
    await expectSource('plants/bergamot.html', '<tr');
    await button('Occurrences').click();
    await vscode.page.locator('.peekview-widget').waitFor();
    await closeAll();
  });

  test('the report draws its charts, runs the experiment on request, and opens a signature', async () => {
    await vscode.command('Show Report');
    await headline().toContain('62 documents in 4 classes');
    await expect.poll(() => panel().locator('.chart svg').count()).toBe(5);
    await button('Run the Experiment').click();
    await panel().getByText('over 10 repeats on 56 documents').waitFor();
    await expect.poll(() => panel().locator('.chart svg').count()).toBe(9);
    await button('<tr><th/><td/></tr>').click();
    await expectSource('plants/bergamot.html', '<tr');
    await closeAll();
  });

  test('the classification sorts, explains, lists a cell and accepts', async () => {
    await vscode.command('Classify Workspace');
    await headline().toMatch(/^6 documents without a class.* right \d+% of the time/);
    const rows = panel().getByRole('table', { name: 'Predictions' }).locator('tbody tr');
    await button(/^Document/).click();
    expect(await rows.first().innerText()).toMatch(/verbena\.html\s+plants/);
    await button('Least Certain First').click();
    expect(await rows.first().innerText()).toContain('index.html');

    await button('Reasons for unsorted/rain-gauge.html').click();
    await panel().getByText('spoke most for shop').waitFor();
    await button('1 document of guides taken for shop').click();
    await panel().getByRole('table', { name: 'Held-out documents' }).getByText('bulb-planter.html').click();
    await expectDocument('guides/bulb-planter.html');

    await rows.filter({ hasText: 'rain-gauge' }).getByRole('button', { name: 'Accept' }).click();
    await headline().toMatch(/^5 documents/);
    expect(fs.readFileSync(inWorkspace('subtree-lens.classes.csv'), 'utf8')).toContain('unsorted/rain-gauge.html,shop');
    await panel().getByText('1 document of guides taken for shop').waitFor();
    await closeAll();
  });

  test('names like markup and formulas stay text in every panel, and in the CSV', async () => {
    await vscode.command('Show Similarity Matrix');
    await headline().toContain('their own class');
    for (const entry of fs.readdirSync(vscode.workspace)) fs.rmSync(inWorkspace(entry), { recursive: true });
    await panel().getByText('There are no documents yet').waitFor();
    writeFiles(vscode.workspace, { ...hostileFiles(), '.subtree-lens.json': '{ "classesFrom": "folder" }' });
    await panel().getByRole('button', { name: '__proto__ 5' }).waitFor();

    async function expectText(tab: string) {
      await vscode.activeTab.filter({ hasText: tab }).waitFor();
      await expect.poll(() => panel().locator('main').innerText()).toContain(MARKUP);
      expect(await panel().locator('img').count()).toBe(0);
    }

    const explorer = vscode.page.locator('.explorer-folders-view');
    await explorer.getByText(`${MARKUP}.nwk`).click({ modifiers: ['ControlOrMeta'] });
    await explorer.getByText(`${FORMULA}.nwk`).click({ modifiers: ['ControlOrMeta'] });
    await explorer.getByText(`${FORMULA}.nwk`).click({ button: 'right' });
    await vscode.page.getByRole('menuitem', { name: 'Subtree Lens' }).hover();
    await vscode.page.getByRole('menuitem', { name: 'Compare With…' }).click({ delay: 300 });
    await expectText(`${MARKUP}.nwk ↔ ${FORMULA}.nwk`);
    await vscode.command('Show Similarity Matrix');
    await expectText('Similarity Matrix');
    await vscode.command('Show Report');
    await expectText('Report');
    // A panel that is still taking the focus would close the pick list.
    await closeAll();
    await vscode.command('Show DAG');
    await vscode.pick('Workspace');
    await expectText('DAG');
    await vscode.command('Classify Workspace');
    await expectText('Classification');

    await button('Export CSV…').click();
    await expect.poll(() => vscode.input.inputValue()).toContain('predictions.csv');
    await vscode.input.press('Enter');
    const saved = inWorkspace('predictions.csv');
    await expect
      .poll(() => fs.existsSync(saved) && fs.readFileSync(saved, 'utf8'))
      .toContain(`\n'${FORMULA}.nwk,'${FORMULA},`);
  });
});
