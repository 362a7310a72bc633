import fc from 'fast-check';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { expect, it } from 'vitest';
import { lineStartsOf, offsetAt, positionAt, treeAt } from '../../../../server/src/syntax/trees/positions';
import type { LocatedTree } from '../../../../server/src/syntax/trees/tree';
import { readerOf } from '../formats/support';

it('counts lines and characters as the protocol does', () => {
  const property = fc.property(fc.string({ unit: fc.constantFrom('a', '😀', '\n', '\r', '\r\n') }), (text) => {
    const document = TextDocument.create('', '', 0, text);
    const lineStarts = lineStartsOf(text);
    for (let offset = 0; offset <= text.length; offset++) {
      if (text.startsWith('\r\n', offset - 1) && offset > 0) continue;
      expect(positionAt(lineStarts, offset)).toEqual(document.positionAt(offset));
      expect(offsetAt(lineStarts, document.positionAt(offset))).toBe(offset);
    }
  });
  fc.assert(property, { seed: 1 });
});

it('keeps positions inside their line and the text', () => {
  const lineStarts = lineStartsOf('ab\ncd');
  expect([-1, 0, 1, 2].map((line) => offsetAt(lineStarts, { line, character: 9 }))).toEqual([0, 2, 5, 5]);
  expect(positionAt(lineStarts, 99)).toEqual({ line: 1, character: 2 });
});

it('finds the tree at an offset', () => {
  const treesOf = (text: string) => readerOf('a.ptb').read(text).trees as LocatedTree[];
  expect([0, 1, 4, 5, 6, 9].map((offset) => treeAt(treesOf(' (a)  (b)(c)'), offset))).toEqual([-1, 0, 0, -1, 1, 2]);
  expect([treeAt(treesOf(' (a)'), 0), treeAt([], 0)]).toEqual([0, -1]);
});
