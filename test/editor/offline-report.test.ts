import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser } from 'playwright-core';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../../scripts/rig/browser';
import { RIG_IS_SUPPORTED } from '../../scripts/rig/install';
import { json } from '../support/cli';
import { folderWith, numbered, type Files } from '../support/files';
import { hostileFiles, MARKUP } from '../support/samples/hostile-names';

describe.runIf(RIG_IS_SUPPORTED)('the HTML report, in a browser that is offline', () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
    return () => browser.close();
  });

  /** Any error, dialog or request but for the file itself fails the test. */
  async function openReport(files: Files, ...flags: string[]) {
    const out = path.join(folderWith(), 'report.html');
    json(folderWith(files), ['report', '.', '--out', out, ...flags]);
    const page = await browser.newPage({ offline: true });
    const troubles: string[] = [];
    page.on('pageerror', (error) => troubles.push(error.message));
    page.on('console', (message) => message.type() === 'error' && troubles.push(message.text()));
    page.on('dialog', (dialog) => troubles.push(dialog.message()));
    page.on('request', (request) => request.isNavigationRequest() || troubles.push(request.url()));
    onTestFinished(() => expect(troubles).toEqual([]));
    await page.goto(pathToFileURL(out).href);
    const main = page.locator('main:visible');
    const tab = async (name: string, text: string) => {
      await page.getByRole('link', { name }).click();
      await expect.poll(() => main.innerText()).toContain(text);
      expect(await main.innerHTML()).not.toMatch(/NaN|undefined/);
      expect(await page.locator('img').count()).toBe(0);
    };
    return { main, tab };
  }

  test('has every panel, with names as text', async () => {
    const { main, tab } = await openReport(hostileFiles(), '--protocol', 'paper', '--repeats', '2');
    await tab('Report', '17 documents in 3 classes');
    await expect.poll(() => main.locator('.chart svg').count()).toBe(9);
    expect(await main.getByRole('table', { name: 'Signatures' }).innerText()).toContain(MARKUP);

    await tab('Classification', '2 documents without a class');
    await main.getByRole('button', { name: '5 documents of __proto__ taken for __proto__' }).click();
    expect(await main.getByRole('table', { name: 'Held-out documents' }).locator('tbody tr').count()).toBe(5);

    await tab('DAG', 'different parts');
    await main.getByRole('button', { name: `${MARKUP}, 3 nodes` }).click();
    expect(await main.locator('aside pre').innerText()).toBe(`${MARKUP}\n  ${MARKUP} ×2`);

    await tab('Compare', 'These two documents');
    await main.getByLabel('Filter by name').fill('__proto__');
    await expect.poll(() => main.locator('.titles').innerText()).toContain('__proto__');
    expect(await main.getByLabel('Neighbour').locator('option').count()).toBe(3);

    await tab('Similarity Matrix', 'of their own class');
    await main.getByLabel('Weight').selectOption('discriminance');
    await main.getByText('so it flatters them').waitFor();
    await main.getByLabel('Filter by name').fill('__proto__');
    await expect.poll(() => main.locator('.map .dot').count()).toBe(5);
  });

  test('gives the state of translations', async () => {
    const pages = (code: string, text: string) => numbered(3, (n) => [`${code}/${n}.xml`, `<doc>${text}</doc>`]);
    const { main, tab } = await openReport({ ...pages('en', '<p/>'), ...pages('de', '<p/>'), 'de/1.xml': '<doc/>' });
    await tab('Report', 'Translations');
    expect(await main.getByRole('table', { name: 'Languages' }).innerText()).toMatch(/German \(de\)\s+2\s+1\s+0\s+0/);
    expect(await main.getByRole('table', { name: 'Pages that need work' }).innerText()).toContain('lacks 1 block');
  });

  test('says what to do when there is one document and no class', async () => {
    const { tab } = await openReport({ 'only.xml': '<a/>' });
    await tab('Report', 'No classes yet');
    await tab('Similarity Matrix', 'There is one document');
    await tab('Compare', 'No two documents');
    await tab('Classification', 'folder');
    await tab('DAG', '1 different part');
  });
});
