import { describe, expect, it } from 'vitest';
import { faultOfEdits } from '../../../../server/src/syntax/editing/check';
import { applyEdits } from '../../../../server/src/syntax/edits/edits';
import { addressesUnder, editorOf } from '../../../../server/src/syntax/formats/content';
import { parentsOf, rootOf } from '../../../../server/src/syntax/trees/tree';
import { readerOf } from '../formats/support';

function pageAt(path: string, text: string) {
  const { format, trees } = readerOf(path).read(text);
  return { format, tree: trees[0], text, path: `/${path}`, root: '/site', parents: parentsOf(trees[0]) };
}

/** The part that some steps lead to from the root. */
function partAt(page, steps: number[]) {
  const editor = editorOf(page);
  return steps.reduce((part, step) => editor.parts(page, part.node)[step], editor.partOf(page, rootOf(page.tree)));
}

const outcome = (page, planned): string =>
  typeof planned === 'string' ? planned : (faultOfEdits(page, [planned]) ?? applyEdits(page.text, planned.edits));

function insert(extension: string, source: string, copied: number[][], target: string, side: string, at: number[]) {
  const [from, into] = [pageAt(`a.${extension}`, source), pageAt(`de/a.${extension}`, target)];
  const parts = copied.map((steps) => partAt(from, steps));
  return outcome(into, editorOf(into).insert(from, parts, into, { part: partAt(into, at), side }));
}

describe('inserting Markdown', () => {
  it.each([
    ['a\n\n![b](b.png)', [[1]], 'x\r\n\r\ny\r\n', 'after', [0], 'x\r\n\r\n![b](../b.png)\r\n\r\ny\r\n'],
    [
      '## A\n\n## B\n\nb\n\n## C',
      [[1], [2]],
      '## X\nx\n## Y\n',
      'after',
      [0],
      '## X\nx\n\n## B\n\nb\n\n## C\n\n## Y\n',
    ],
    ['* a\n  b\n* c', [[0, 0]], '> - x\n> - y', 'before', [0, 0, 0], '> - a\n>   b\n> - x\n> - y'],
    ['1. a\n\n2. b', [[0, 1]], '1. x\n', 'after', [0, 0], '1. x\n2. b\n'],
    ['```\na\n\n  b\n```', [[0]], '- x\n- y', 'last', [0, 0], '- x\n\n  ```\n  a\n\n    b\n  ```\n- y'],
    ['|a|\n|-|\n|b|', [[0, 1]], '|x|\n|-|\n|y|', 'after', [0, 0], '|x|\n|-|\n|b|\n|y|'],
    ['a', [[0]], '!!! note\n\nx', 'first', [0], '!!! note\n\n    a\n\nx'],
    ['a', [[0]], ':::tip\nx\n:::', 'last', [0], ':::tip\nx\n\na\n:::'],
    ['a', [[0]], '---\nt: 1\n---\n', 'first', [], '---\nt: 1\n---\n\na\n'],
    ['a', [[0]], '# X\n', 'first', [0], '# X\n\na\n'],
    ['## A', [[0]], 'x\n\ny', 'after', [0], 'the change would move other elements'],
    ['[a]\n\n[a]: b', [[0]], 'x', 'after', [0], 'the new markup would be read otherwise in this file'],
  ])('copies from %j', (source, copied, target, side, at, result) => {
    expect(insert('md', source, copied, target, side, at)).toBe(result);
  });

  it.each([
    ['[a](b.md "t")', '[a](c%20d.md "t")'],
    ['[a]\n\n[a]: <b.md>', '[a]\n\n[a]: <c d.md>'],
    ['<img src="b.png">', '<img src="c d.md">'],
  ])('sets the address in %j', (text, result) => {
    const page = pageAt('a.md', text);
    const [address] = addressesUnder(page, rootOf(page.tree));
    expect(outcome(page, editorOf(page).setAddress(page, address, 'c d.md'))).toBe(result);
  });
});

describe('inserting keys', () => {
  const source = '{\n  "a": "A",\n  "b": {\n    "c": 1\n  }\n}';
  it.each([
    [
      'json',
      source,
      [[1]],
      '{\n\t"z": [\n\t\t1\n\t]\n}',
      'after',
      [0],
      '{\n\t"z": [\n\t\t1\n\t],\n\t"b": {\n\t\t"c": 1\n\t}\n}',
    ],
    ['json', source, [[0]], '{"z": 1}', 'first', [], '{"a": "A", "z": 1}'],
    ['json', source, [[0], [1]], '{}', 'last', [], source],
    ['json', source, [[1, 0]], '{\n  "b": {}\n}', 'last', [0], '{\n  "b": {\n    "c": 1\n  }\n}'],
    ['json', source, [[0]], '{"a": 2}', 'last', [], 'it has the key "a" already'],
    [
      'yml',
      'en:\n  a: |\n    A\n  b: B',
      [[0, 0]],
      'de:\n    z: 1 # z\n    # y\n    y: 2',
      'before',
      [0, 1],
      'de:\n    z: 1 # z\n    a: |\n      A\n    # y\n    y: 2',
    ],
    ['yml', 'a: A\nb: B', [[0], [1]], 'z: 1\n', 'first', [], 'a: A\nb: B\nz: 1\n'],
    ['yml', 'en:\n  a: A', [[0, 0]], 'de:\n', 'last', [0], 'de:\n  a: A\n'],
    ['yml', 'en:\n  a: A', [[0, 0]], 'de: {}\n', 'last', [0], 'de:\n  a: A\n'],
    ['yml', 'a:\n- b\n- c', [[0, 1]], 'a:\n  - z\n', 'last', [0], 'a:\n  - z\n  - c\n'],
    ['yml', 'a: &x 1\nb: *x', [[1]], 'z: 1', 'last', [], 'the entries to copy refer to an anchor'],
  ])('copies %s from %j', (extension, from, copied, target, side, at, result) => {
    expect(insert(extension, from, copied, target, side, at)).toBe(result);
  });
});
