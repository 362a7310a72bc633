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
        'This `<steps>` structure marks `recipes`.',
        'In 100% of `recipes`, and in no other class.',
        '3 nodes · once in this file · in 12 of 24 documents · discriminance 1.00',
      ].join('  \n'),
    );
    expect(await client.hover('recipes/0.xml', 1, 25)).toBe(await client.hover('recipes/0.xml', 1, 2));
    expect(await client.hover('recipes/0.xml', 1, 9)).toContain('2 times in this file');
  });

  it('tells of a class that is marked by absence', async () => {
    const { client } = await serverOn({
      ...numbered(4, (n) => [`${'ab'[n % 2]}/${n}.xml`, '<r><x/></r>']),
      ...numbered(3, (n) => [`c/${n}.xml`, '<r/>']),
    });
    expect(await client.hover('a/0.xml', 0, 4)).toMatch(/^This `<x>` structure is absent from `c`\./);
  });

  it('works without classes, tree by tree, and after emoji', async () => {
    const { client } = await serverOn({ 'a.tree': '(S 😀 (NP I))\n(Q (NP I) (NP I))', 'b.tree': '(S)' });
    await client.open('a.tree');
    expect(await client.hover('a.tree', 0, 7)).toBe(
      'This `NP` structure is in 2 of 3 documents.  \n2 nodes · 3 times in this file',
    );
  });

  it('names no class that lacks the structure, and only the first three that have it', async () => {
    const { client } = await serverOn(numbered(12, (n) => [`c${n}/a.xml`, n < 5 ? '<r><t/></r>' : '<r/>']));
    const lines = (await client.hover('c3/a.xml', 0, 4))?.split('  \n');
    expect(lines?.slice(0, 2)).toEqual([
      'This `<t>` structure is in 5 of 12 documents.',
      'In 100% of `c0`, 100% of `c1`, 100% of `c2`, and in 2 more classes.',
    ]);
  });

  it('falls back to the shape of a unique subtree, then to its tag', async () => {
    const { client } = await serverOn({
      'a.xml': '<r>\n<x><p><b><i/></b></p></x>\n<y><p><u/></p></y>\n<z><u/></z>\n<new/></r>',
      'b.xml': '<r><x><p><b/></p></x><y><p/></y><z/></r>',
      'c.xml': '<r><x><p/></x><z><p/></z></r>',
    });
    const headline = async (line: number) => (await client.hover('a.xml', line, 1))?.split('  \n')[0];
    expect([await headline(1), await headline(2), await headline(3), await headline(4)]).toEqual([
      'This `<x>` is in no other document, but its shape two levels deep is in 2 of 3 documents.',
      'This `<y>` is in no other document, but its shape one level deep is in 2 of 3 documents.',
      'This `<z>` is in no other document, but its tag is in all 3 documents.',
      'No other document has any `<new>`.',
    ]);
  });

  it('stays out of the prose', async () => {
    const { client } = await serverOn({ 'a.xml': '<p>some words</p>' });
    expect(await client.hover('a.xml', 0, 6)).toBeUndefined();
  });

  it("keeps users' names as text", async () => {
    const label = '[x]`*';
    const { client } = await serverOn(
      { ...numbered(3, (n) => [`\`\`\`a/${n} (%41).tree`, `(r (${label} y))`]), 'b/0.tree': '(r)' },
      { settings: { commandLinks: true } },
    );
    const hover = await client.hover('```a/0 (%41).tree', 0, 5);
    expect(hover).toContain('This ``[x]`*`` structure marks ```` ```a ````.');
    const [, query] = /\(command:subtreeLens\.showOccurrences\?([^()]*)\)$/.exec(hover ?? '') ?? [];
    const [reference] = JSON.parse(decodeURIComponent(decodeURIComponent(query)));
    expect(await client.request('subtreeLens/occurrences', reference)).toHaveLength(3);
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
  const menu = (items: string) => `<nav><h2>Menu</h2><ul>${'<li><a/></li>'.repeat(4)}${items}</ul></nav>`;
  const { client } = await serverOn({
    'query.xml': `<r>${menu('')}</r>`,
    'near.xml': `<page><table>${'<tr/>'.repeat(30)}</table>\n${menu('<li/>')}</page>`,
    'far.xml': `<page><table>${'<tr/>'.repeat(30)}</table>${menu('<li><b/></li>'.repeat(4))}</page>`,
  });
  const position = { line: 0, character: 4 };
  const found = await client.request('subtreeLens/similarSubtrees', { uri: client.uri('query.xml'), position });
  // Neither the query's own list and parent, nor those of a near copy.
  expect(found).toMatchObject([
    { example: { document: 'near.xml' }, snippet: 'Menu', location: { range: { start: { line: 1 } } } },
    { example: { document: 'far.xml' } },
  ]);
  expect((await client.request('subtreeLens/locate', found[0].example))?.range.start).toEqual({
    line: 1,
    character: 0,
  });
});

it("gives the sentences of a treebank's trees, and none for other trees", async () => {
  const { client } = await serverOn({
    'a.ptb': "(S (NP (PRP It)) (VP (VBZ 's) (-NONE- *T*) (-LRB- -LRB-) (JJ odd) (-RRB- -RRB-)) (. .))\n(1 2 (3 4))",
    'b.xml': '<a><b><c/></b></a>',
  });
  const documents = ['a.ptb#1', 'a.ptb#2', 'b.xml', 'gone.ptb'];
  expect(await client.request('subtreeLens/sentences', { documents })).toEqual(["It's (odd).", null, null, null]);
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
