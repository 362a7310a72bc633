import path from 'node:path';
import { expect, test } from 'vitest';
import { documentGrid } from '../../client/webview/matrix/grid';
import { json } from '../support/cli';
import { folderWith, twoClasses } from '../support/files';
import { serverOn } from './server';

test('compares with the score of the similar documents, follows the buffer, and locates each node', async () => {
  const { client } = await serverOn(twoClasses(4));
  const [a, b] = ['recipes/1.xml', 'recipes/2.xml'];
  const similar = await client.request('subtreeLens/similar', { document: a });
  const { score, trees } = await client.request('subtreeLens/compare', { a, b });
  expect(score).toBeCloseTo(similar.find(({ id }) => id === b)?.score ?? 0, 12);

  const { node } = trees[1].filter(({ name }) => name === '<p>')[2];
  expect(await client.request('subtreeLens/locateNode', { document: b, node })).toEqual({
    uri: client.uri(b),
    range: { start: { line: 2, character: 14 }, end: { line: 2, character: 18 } },
  });
  expect(await client.request('subtreeLens/locateNode', { document: b, node: 999 })).toBeNull();

  await client.open(b, '<doc><steps><step/><step/></steps><body><p/><p/></body></doc>');
  expect((await client.request('subtreeLens/compare', { a, b })).score).toBe(1);
  await expect(client.request('subtreeLens/compare', { a, b: 'gone.xml' })).rejects.toThrow('gone.xml is not');
});

test('draws and compares a file from outside the workspace, and keeps it out of the matrix', async () => {
  const { client } = await serverOn(twoClasses(4));
  const outside = path.join(folderWith({ 'guest.xml': '<doc><rating><star/></rating></doc>' }), 'guest.xml');
  await client.open(outside);
  const guest = (await client.request('subtreeLens/document', { uri: client.uri(outside) }))?.id ?? '';
  const { vertices } = await client.request('subtreeLens/dag', { document: guest });
  expect(vertices.map(({ name, marks }) => [name, marks?.classIndex])).toEqual([
    ['<star>', 1],
    ['<rating>', 1],
    ['<doc>', undefined],
  ]);
  expect((await client.request('subtreeLens/compare', { a: guest, b: 'reviews/0.xml' })).totals.shared).toBe(2);
  expect((await client.request('subtreeLens/matrix', {})).ids).toHaveLength(8);
});

test('groups the matrix by family where there are no classes', async () => {
  const flat = Object.entries(twoClasses()).map(([name, text]) => [name.replace('/', '-'), text]);
  const { client } = await serverOn({
    ...Object.fromEntries(flat),
    '.subtree-lens.json': '{ "classesFrom": "folder" }',
  });
  const families = await client.request('subtreeLens/families', {});
  const { groupBy, groups } = await client.request('subtreeLens/matrix', {});
  expect([groupBy, families.length > 1]).toEqual(['family', true]);
  expect(groups.filter(({ colour }) => colour >= 0)).toMatchObject(
    families.map(({ name, members }) => ({ name, size: members.length })),
  );
});

test('gives the matrix in either order, whichever the workspace is read in', async () => {
  const files = { 'a.xml': '<r><x/><y/></r>', 'b.xml': '<r><y/><x/></r>' };
  for (const configured of ['ordered', 'unordered']) {
    const { client } = await serverOn({
      ...files,
      '.subtree-lens.json': JSON.stringify({ view: { order: configured } }),
    });
    const pairScore = async (order: 'ordered' | 'unordered') =>
      documentGrid(await client.request('subtreeLens/matrix', { order, exact: true })).score(0, 1);
    expect((await client.request('subtreeLens/matrix', {})).order).toBe(configured);
    expect([await pairScore('ordered'), await pairScore('unordered')]).toEqual([50, 100]);
  }
});

test('looks up with the scores of --tolerant, or with those of the command line', async () => {
  const { client, folder } = await serverOn(twoClasses(4));
  const document = 'recipes/1.xml';
  const firstScores: number[] = [];
  for (const exact of [false, true]) {
    const found = await client.request('subtreeLens/similar', { document, exact, top: 7 });
    const args = ['similar', document, '--in', '.', '--top', '7', ...(exact ? [] : ['--tolerant'])];
    const [{ matches }] = json(folder, args);
    expect(found.map(({ score }) => expect.closeTo(score, 9))).toEqual(
      matches.map(({ score }: (typeof found)[0]) => score),
    );
    expect(found[0].shares).toContain('<step');
    firstScores.push(found[0].score);
  }
  expect(firstScores[0]).toBeGreaterThan(firstScores[1]);
});

test("tells a Newick tree's user that sibling order counts, and changes that", async () => {
  const { client } = await serverOn({ 'a.nwk': '((a,b),c,(d,e));', 'b.nwk': '(b,a,(c,(d,e)));', 'c.xml': '<c/>' });
  const orderOf = (document: string) => client.request('subtreeLens/siblingOrder', { document });
  const compare = () => client.request('subtreeLens/compare', { a: 'a.nwk', b: 'b.nwk' });
  expect([await orderOf('a.nwk'), await orderOf('c.xml')]).toEqual(['ordered', null]);
  expect((await compare()).countsOrderOfClades).toBe(true);
  await client.request('subtreeLens/setSiblingOrder', { order: 'unrooted' });
  const { score, countsOrderOfClades, trees } = await compare();
  const [left, right] = trees.map((nodes) => nodes.map(({ shared, size }) => `${shared} ${size}`));
  expect([score, countsOrderOfClades, left]).toEqual([1, false, right]);
  expect(await orderOf('a.nwk')).toBe('unrooted');
});
