import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { item, MENU, page, pages, withLinkedFiles } from '../support/samples/pages';
import { actionsOn, apply, codesOf, eventually, serverOn } from './server';

const CONFIG = '.subtree-lens.json';
const SHORT = { menu: MENU.toSpliced(2, 1) };
const THREE_SHORT = withLinkedFiles(pages(20, (n) => (n < 3 ? SHORT : {}))) as Record<string, string>;

const edited = (text: string, edits) => TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);
const actionNamed = async (client, name: string, title: RegExp) =>
  (await actionsOn(client, name, 'drift')).find((action) => title.test(action.title));

describe('a quick fix', () => {
  it('mends the text as it is now, and names the version that it is for', async () => {
    const { client } = await serverOn(THREE_SHORT, { modern: true });
    await client.open('0.html');
    await codesOf(client, '0.html').toEqual(['drift']);
    const typed = THREE_SHORT['0.html'].replace('>news<', '> news <');
    await client.edit('0.html', typed);
    const { edit } = await actionNamed(client, '0.html', /^Add the link "shop" as on the other pages$/);
    expect(edit.documentChanges[0].textDocument).toEqual({ uri: client.uri('0.html'), version: 2 });
    expect(edited(typed, edit.documentChanges[0].edits)).toBe(page(0).replace('>news<', '> news <'));
  });

  it('mends all pages that lack the item, and writes none', async () => {
    const { client, folder } = await serverOn(THREE_SHORT);
    await codesOf(client, '0.html').toEqual(['drift']);
    const { edit } = await actionNamed(client, '0.html', /to all pages that lack it$/);
    expect(Object.keys(edit.changes)).toHaveLength(3);
    for (const n of [0, 1, 2]) {
      const text = fs.readFileSync(path.join(folder, `${n}.html`), 'utf8');
      expect(text).toBe(page(n, SHORT));
      expect(edited(text, edit.changes[client.uri(`${n}.html`)])).toBe(page(n));
    }
  });

  it('for all pages reads each as it is on disk now, and leaves out one that the editor would misread', async () => {
    const latin = Buffer.from(page(2, SHORT).replace('utf-8', 'iso-8859-1').replace('Title', 'Café'), 'latin1');
    const { client, folder } = await serverOn({ ...THREE_SHORT, '2.html': latin }, { modern: true });
    for (const name of ['0.html', '1.html', '2.html']) await codesOf(client, name).toEqual(['drift']);
    fs.writeFileSync(path.join(folder, '1.html'), `\n${THREE_SHORT['1.html']}`);
    const action = await actionNamed(client, '0.html', /to all pages/);
    expect(action.edit).toBeUndefined();
    const { edit } = await client.connection.sendRequest('codeAction/resolve', action);
    const uris = ['0.html', '1.html'].map((name) => client.uri(name));
    expect(edit.documentChanges.map(({ textDocument }) => textDocument.uri)).toEqual(uris);
    expect(edited(`\n${THREE_SHORT['1.html']}`, edit.documentChanges[1].edits)).toBe(`\n${page(1)}`);
  });

  it('for all pages leaves out one that has changed unseen since it was read', async () => {
    const { client, folder } = await serverOn(THREE_SHORT, { modern: true });
    for (const name of ['0.html', '1.html', '2.html']) await codesOf(client, name).toEqual(['drift']);
    await actionsOn(client, '1.html', 'drift');
    fs.writeFileSync(path.join(folder, '1.html'), `\n${THREE_SHORT['1.html']}`);
    const action = await actionNamed(client, '0.html', /to all pages/);
    const { edit } = await client.connection.sendRequest('codeAction/resolve', action);
    const uris = ['0.html', '2.html'].map((name) => client.uri(name));
    expect(edit.documentChanges.map(({ textDocument }) => textDocument.uri)).toEqual(uris);
  });

  it('compares the two blocks', async () => {
    const { client } = await serverOn(THREE_SHORT, { settings: { commandLinks: true } });
    await codesOf(client, '0.html').toEqual(['drift']);
    expect((await actionNamed(client, '0.html', /^Compare/)).command).toMatchObject({
      command: 'subtreeLens.compareBlocks',
      arguments: [
        { uri: client.uri('0.html'), range: { start: { line: 3 }, end: { line: 10 } } },
        { uri: client.uri('10.html'), range: { start: { line: 3 }, end: { line: 11 } } },
      ],
    });
  });

  it('turns the rule off', async () => {
    const { client, folder } = await serverOn(THREE_SHORT);
    await codesOf(client, '1.html').toEqual(['drift']);
    await apply(client, '1.html', 'drift', /^Turn this rule off/);
    await codesOf(client, '1.html').toEqual([]);
    expect(JSON.parse(fs.readFileSync(path.join(folder, CONFIG), 'utf8'))).toEqual({ severities: { drift: 'off' } });
  });
});

it("an edit to a link's address alone reaches the diagnostics", async () => {
  const { client } = await serverOn(withLinkedFiles(pages(20)));
  await client.open('0.html', page(0).replace('news.html', 'shop.html'));
  await eventually(() => client.diagnosticsOf('0.html').map(({ message }) => message)).toEqual([
    'The link "news" in the header leads to shop.html, where 19 of 20 pages have news.html.',
  ]);
  await client.edit('0.html', page(0));
  await codesOf(client, '0.html').toEqual([]);
});

describe('with an unsaved configuration, Ignore', () => {
  const UNSAVED = '{ "exclude": ["x"] }';
  const ignoreWith = async (modern: boolean) => {
    const { client, folder } = await serverOn({ ...THREE_SHORT, [CONFIG]: '{}' }, { modern });
    await client.open(CONFIG, UNSAVED);
    await codesOf(client, '0.html').toEqual(['drift']);
    const error = await apply(client, '0.html', 'drift', /^Ignore/).catch(String);
    expect(fs.readFileSync(path.join(folder, CONFIG), 'utf8')).toBe('{}');
    return { client, error };
  };

  it('edits the buffer', async () => {
    const { client } = await ignoreWith(true);
    expect(JSON.parse(edited(UNSAVED, client.appliedEdits[0].documentChanges[0].edits))).toMatchObject({
      exclude: ['x'],
      ignore: [{ path: '0.html', code: 'drift' }],
    });
  });

  it('asks to save it, in an editor that takes no edits', async () => {
    expect((await ignoreWith(false)).error).toMatch(/has unsaved changes/);
  });
});

it('syncBlock plans from the buffer', async () => {
  const menu = [...MENU, item('jobs')];
  const { client } = await serverOn({ ...pages(3), 'bare.html': '<p>Hello</p>' });
  await client.open('0.html', page(0, { menu }));
  const plan = await client.request('subtreeLens/syncBlock', {
    uri: client.uri('0.html'),
    position: { line: 6, character: 0 },
  });
  expect(plan).toMatchObject({ block: '<ul id="menu">', leftOut: [{ file: 'bare.html' }] });
  expect(plan.changed.map(({ edits }, at) => edited(page(at + 1), edits))).toEqual([
    page(1, { menu }),
    page(2, { menu }),
  ]);
});
