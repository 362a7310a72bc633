/** Files that are long enough to be read again only in part. */
import { describe, expect, it } from 'vitest';
import { item, MENU, page, pages } from '../support/samples/pages';
import { codesOf, eventually, serverOn } from './server';

const lines = (count: number, lineOf: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => `${lineOf(n)}\n`).join('');

describe('an edit in a large file', () => {
  it('brings and removes a finding about its menu', async () => {
    const content = `<main>\n${lines(12_000, (n) => `<p id="p${n}"><b>Text</b></p>`)}</main>`;
    const { client } = await serverOn({ ...pages(20), 'large.html': page(0, { content }) });
    await client.open('large.html');
    await client.edit('large.html', page(0, { content, menu: MENU.toSpliced(2, 1) }));
    await codesOf(client, 'large.html').toEqual(['unfinished', 'drift']);
    await client.type('large.html', { line: 7, character: 0, text: `${item('shop')}\n` });
    await codesOf(client, 'large.html').toEqual([]);
  });

  it('brings, moves and removes a fault', async () => {
    const text = `<list>\n${lines(8000, (n) => `<item id="i${n}"><name>é</name></item>`)}</list>`;
    const { client } = await serverOn({ 'a.xml': text });
    const faults = () => eventually(() => client.diagnosticsOf('a.xml').map(({ range }) => range.start));
    await client.open('a.xml');
    await client.hover('a.xml', 1, 1);
    await client.type('a.xml', { line: 5001, character: 23, text: '<b>' });
    await faults().toEqual([{ line: 5001, character: 23 }]);
    await client.type('a.xml', { line: 10, character: 0, text: '<new/>\n' });
    await faults().toEqual([{ line: 5002, character: 23 }]);
    await client.type('a.xml', { line: 5002, character: 26, text: '</b>' });
    await faults().toEqual([]);
  });

  it.each([
    ['a.xml', `<list>\n${lines(8000, (n) => `<item id="i${n}"><a/></item>`)}</list>`, 17, '<b><c/></b>'],
    ['a.ptb', `# title\n${lines(8000, (n) => `( (S (NP (N w${n})) (VP (V run))))`)}`, 5, '(B (C c)) '],
  ])('gives in %s the answers of a fresh index', async (name, text, character, typed) => {
    const changed = text
      .split('\n')
      .map((line, at) => (at === 4000 ? line.slice(0, character) + typed + line.slice(character) : line));
    const [{ client }, { client: fresh }] = await Promise.all(
      [text, changed.join('\n')].map((content) => serverOn({ [name]: content })),
    );
    for (const one of [client, fresh]) await one.open(name).then(() => one.hover(name, 1, 3));
    await client.type(name, { line: 4000, character, text: typed });
    for (const line of [1, 4000, 8000]) {
      expect(await client.hover(name, line, character + 1)).toBe(
        (await fresh.hover(name, line, character + 1)) ?? expect.fail(),
      );
    }
  });
});
