import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith, numbered, twoClasses, writeFiles, type Files } from '../support/files';
import { CREATED, type ClientOptions, type LspClient } from '../support/lsp-client';
import { codesOf, eventually, serverOn } from './server';

const STEPS = '<steps><step><cmd/></step></steps>';
const task = (n: number) => `<task type="howto">\n${STEPS}\n<ul><li/>${'<li/>'.repeat(n)}</ul></task>`;
const concept = (n: number) => `<concept type="idea">\n<conbody>${'<p/>'.repeat(n + 1)}</conbody></concept>`;
const folderOf = (n: number) => (n % 2 ? 'billing' : 'setup');
/** Its folders are topics, and each holds both kinds. */
const MANUAL: Files = {
  ...numbered(12, (n) => [`${folderOf(n)}/task${n}.xml`, task(n)]),
  ...numbered(12, (n) => [`${folderOf(n)}/concept${n}.xml`, concept(n)]),
};

const FORM = '<form><label></label><select><option></option></select><button></button></form>';
const TABLE = '<table><tr><th></th><td></td></tr></table>';
const page = (block: string, n: number) => `<html><body>\n${block}${'<p></p>'.repeat(n % 3)}</body></html>`;
const SITE: Files = numbered(24, (n) => [`${n}.html`, page(n % 2 ? FORM : TABLE, n)]);

async function readyOn(files: Files, options?: Partial<ClientOptions>) {
  const server = await serverOn(files, options);
  await server.client.until(() => server.client.status?.phase === 'ready');
  return server;
}

async function classesOf(client: LspClient) {
  const { classes } = await client.request('subtreeLens/overview', {});
  return Object.fromEntries(classes.map(({ name, size }) => [name, size]));
}

const infoOf = (client: LspClient, name: string) => client.request('subtreeLens/document', { uri: client.uri(name) });

describe('where folders are topics', () => {
  it('the root elements are the classes, and hover, tint and signatures speak of them', async () => {
    const { client } = await readyOn(MANUAL);
    expect(await classesOf(client)).toEqual({ concept: 12, task: 12 });
    expect(await client.request('subtreeLens/classSource', {})).toMatchObject({
      source: 'family',
      isConfigured: false,
    });
    expect(await client.request('subtreeLens/folderClasses', {})).toMatchObject({ state: 'unclear' });
    const name = 'setup/task0.xml';
    await client.open(name);
    expect(await client.hover(name, 1, 1)).toContain('This `<steps>` structure marks `task`.');
    const onRoot = await client.hover(name, 0, 1);
    expect(onRoot).toContain('one of 12 in the class `task`');
    expect(onRoot).not.toContain('marks');
    const tints = await client.request('subtreeLens/tint', { uri: client.uri(name) });
    expect(new Set(tints.map(({ className }) => className))).toEqual(new Set(['task']));
    await codesOf(client, name).toEqual(['signature']);
  });

  it('a class stays while its name is typed, and a new or pasted file is told its kind', async () => {
    const { client, folder } = await readyOn(MANUAL);
    const name = 'setup/task0.xml';
    await client.open(name, '<conc><conbody/></conc>');
    expect((await infoOf(client, name))?.className).toBe('task');
    await client.edit(name, concept(0));
    expect((await infoOf(client, name))?.className).toBe('concept');

    await client.open('untitled:1', task(3), 'xml');
    expect((await infoOf(client, 'untitled:1'))?.prediction).toMatchObject({ class: 'task', confidence: 1 });
    writeFiles(folder, { 'setup/new.xml': task(1), 'index.xml': '<map><ref/></map>' });
    await client.diskChanged(CREATED, 'setup/new.xml', 'index.xml');
    await eventually(() => infoOf(client, 'setup/new.xml')).toMatchObject({ className: 'task' });
    expect(await infoOf(client, 'index.xml')).toEqual({ id: 'index.xml' });
  });

  it('a row that names a family corrects it, and any other begins classes of your own', async () => {
    const { client } = await readyOn(MANUAL);
    const set = (className: string) =>
      client.request('subtreeLens/setClasses', { assignments: [{ document: 'setup/task0.xml', className }] });
    await set('concept');
    await eventually(() => classesOf(client)).toEqual({ concept: 13, task: 11 });
    await set('draft');
    await eventually(() => classesOf(client)).toEqual({ billing: 12, draft: 1, setup: 11 });
  });

  it('one request changes the source, and a typed value becomes a class when it is saved', async () => {
    const { client, folder } = await readyOn(MANUAL);
    await client.request('subtreeLens/setClassSource', { source: 'folder' });
    expect(await classesOf(client)).toEqual({ billing: 12, setup: 12 });
    await client.request('subtreeLens/setClassSource', { source: '@type' });
    expect(await classesOf(client)).toEqual({ howto: 12, idea: 12 });
    expect(fs.readFileSync(path.join(folder, '.subtree-lens.json'), 'utf8')).toContain('"classesFrom": "@type"');
    await expect(client.request('subtreeLens/setClassSource', { source: 'kind' })).rejects.toThrow('can come from');

    const [name, text] = ['setup/task0.xml', task(0).replace('howto', 'faq')];
    await client.open(name, text);
    expect((await infoOf(client, name))?.className).toBe('howto');
    writeFiles(folder, { [name]: text });
    await client.connection.sendNotification('textDocument/didSave', { textDocument: { uri: client.uri(name) } });
    await eventually(() => classesOf(client)).toEqual({ faq: 1, howto: 11, idea: 12 });
  });
});

it('pages in one folder go by template, stay put under typing, and take in a new page', async () => {
  const { client, folder } = await readyOn(SITE);
  expect(await classesOf(client)).toEqual({ 'pages with form': 12, 'pages with table': 12 });
  expect(await client.request('subtreeLens/signatures', {})).not.toContainEqual(
    expect.objectContaining({ by: 'presence', subtree: expect.stringMatching(/^<(form|table|html)/) }),
  );
  await client.open('0.html', page(FORM, 0));
  writeFiles(folder, { 'new.html': page(FORM, 1) });
  await client.diskChanged(CREATED, 'new.html');
  await eventually(() => classesOf(client)).toEqual({ 'pages with form': 13, 'pages with table': 12 });
  expect((await infoOf(client, '0.html'))?.className).toBe('pages with table');
});

it('clear folders stay, but not hidden ones, and a hover does not repeat a signature', async () => {
  const files = { ...twoClasses(), '.oxygen/options.xml': '<options/>' };
  const { client } = await readyOn(files, { settings: { hoverShowsDiagnostics: true } });
  expect(await classesOf(client)).toEqual({ recipes: 12, reviews: 12 });
  await client.open('recipes/0.xml');
  await codesOf(client, 'recipes/0.xml').toEqual(['signature']);
  expect(await client.hover('recipes/0.xml', 1, 1)).toBe(
    '3 nodes · once in this file · in 12 of 25 documents · discriminance 1.00',
  );
  expect(await client.hover('recipes/0.xml', 1, 9)).toContain('marks `recipes`');
});

it('the example site keeps its folders, also without its unsorted pages', async () => {
  const folder = folderWith();
  fs.cpSync('examples/site', folder, { recursive: true });
  const names = async () => Object.keys(await classesOf((await readyOn({}, { folders: [folder] })).client));
  expect(await names()).toEqual(['events', 'guides', 'plants', 'shop']);
  fs.rmSync(path.join(folder, 'unsorted'), { recursive: true });
  expect(await names()).toEqual(['events', 'guides', 'plants', 'shop']);
});
