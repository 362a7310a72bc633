import type { Location } from 'vscode-languageserver';
import { describe, expect, it } from 'vitest';
import { numbered, twoClasses } from '../support/files';
import { serverOn } from './server';

describe('hover', () => {
  it('opens with a plain sentence, then gives counts, shares and the weight', async () => {
    const { client } = await serverOn(twoClasses());
    await client.open('recipes/0.xml');
    expect(await client.hover('recipes/0.xml', 1, 2)).toBe(
      [
        'This `<steps>` structure marks `recipes`: it is in 100% of that class and 0% of the rest.',
        '3 nodes, height 1 · once in this file · in 12 of 24 documents',
        '```text\nrecipes  ██████████ 100%  12 of 12\nreviews  ░░░░░░░░░░   0%  0 of 12\n```',
        'Discriminance 1.00, for `recipes` by presence.',
      ].join('\n\n'),
    );
    expect(await client.hover('recipes/0.xml', 1, 25)).toBe(await client.hover('recipes/0.xml', 1, 2));
    expect(await client.hover('recipes/0.xml', 1, 9)).toContain('2 times in this file');
  });

  it('tells of a class that is marked by absence', async () => {
    const { client } = await serverOn({
      ...numbered(4, (n) => [`${'ab'[n % 2]}/${n}.xml`, '<r><x/></r>']),
      ...numbered(2, (n) => [`c/${n}.xml`, '<r/>']),
    });
    expect(await client.hover('a/0.xml', 0, 4)).toMatch(/^The absence of this `<x>` structure marks `c`: it is in 0%/);
  });

  it('works without classes, tree by tree, and after emoji', async () => {
    const { client } = await serverOn({ 'a.tree': '(S 😀 (NP I))\n(Q (NP I) (NP I))', 'b.tree': '(S)' });
    await client.open('a.tree');
    expect(await client.hover('a.tree', 0, 7)).toBe(
      'This `NP` structure is in 2 of 3 documents.\n\n2 nodes, height 1 · 3 times in this file · in 2 of 3 documents',
    );
  });

  it('draws no empty bars where there are many classes', async () => {
    const { client } = await serverOn(numbered(12, (n) => [`c${n}/a.xml`, `<r><t${n}/></r>`]));
    expect(await client.hover('c3/a.xml', 0, 4)).toContain('```text\nc3  ██████████ 100%  1 of 1\n11 more, at 0%\n```');
  });

  it('stays out of the prose', async () => {
    const { client } = await serverOn({ 'a.xml': '<p>some words</p>' });
    expect(await client.hover('a.xml', 0, 6)).toBeUndefined();
  });

  it("keeps users' names as text", async () => {
    const label = '[x]`*';
    const { client } = await serverOn(
      { ...numbered(2, (n) => [`\`\`\`a/${n} (%41).tree`, `(r (${label} y))`]), 'b/0.tree': '(r)' },
      { settings: { commandLinks: true } },
    );
    const hover = await client.hover('```a/0 (%41).tree', 0, 5);
    expect(hover).toContain('This ``[x]`*`` structure marks ```` ```a ````:');
    expect(hover).toContain('````text\n```a');
    const [, query] = /\(command:subtreeLens\.showOccurrences\?([^()]*)\)$/.exec(hover ?? '') ?? [];
    const [reference] = JSON.parse(decodeURIComponent(decodeURIComponent(query)));
    expect(await client.request('subtreeLens/occurrences', reference)).toHaveLength(2);
  });
});

describe('occurrences', () => {
  const files = {
    'a.xml': '<r>\n<li><a/></li>\n<li><a/></li>\n<li/>\n</r>',
    'b.xml': '<s>\n\n<li><a/></li></s>',
    'c.xml': '<s><li/></s>',
  };

  it('are found across the workspace, own file first', async () => {
    const { client } = await serverOn(files);
    const found = await client.at<Location[]>('textDocument/references', 'b.xml', 2, 1);
    expect(found?.map(({ uri, range }) => [uri, range.start.line])).toEqual([
      [client.uri('b.xml'), 2],
      [client.uri('a.xml'), 1],
      [client.uri('a.xml'), 2],
    ]);
  });

  it('are highlighted in the file', async () => {
    const { client } = await serverOn(files);
    const found = await client.at<Location[]>('textDocument/documentHighlight', 'a.xml', 1, 1);
    expect(found?.map(({ range }) => range.start.line)).toEqual([1, 2]);
  });
});

it('ranks near copies of a subtree, and leads to them', async () => {
  const menu = (items: string) => `<nav><h2/><ul>${'<li><a/></li>'.repeat(4)}${items}</ul></nav>`;
  const { client } = await serverOn({
    'query.xml': `<r>${menu('')}</r>`,
    'near.xml': `<page><table>${'<tr/>'.repeat(30)}</table>\n${menu('<li/>')}</page>`,
    'far.xml': `<page><table>${'<tr/>'.repeat(30)}</table>${menu('<li><b/></li>'.repeat(4))}</page>`,
  });
  const position = { line: 0, character: 4 };
  const found = await client.request('subtreeLens/similarSubtrees', { uri: client.uri('query.xml'), position });
  const menus = found.filter(({ subtree }) => subtree.startsWith('<nav>'));
  expect(menus.map(({ example }) => example.document)).toEqual(['near.xml', 'far.xml']);
  expect(found.map(({ subtree }) => subtree).filter((subtree) => subtree.startsWith('<r>'))).toEqual([]);
  expect((await client.request('subtreeLens/locate', menus[0].example))?.range.start).toEqual({
    line: 1,
    character: 0,
  });
});

it('tints the tags that mark a class', async () => {
  const { client } = await serverOn(twoClasses());
  const tints = await client.request('subtreeLens/tint', { uri: client.uri('reviews/3.xml') });
  expect(tints.map(({ range, className, classIndex, weight }) => [range.start, className, classIndex, weight])).toEqual(
    [
      [{ line: 1, character: 8 }, 'reviews', 1, 1],
      [{ line: 1, character: 0 }, 'reviews', 1, 1],
    ],
  );
});
