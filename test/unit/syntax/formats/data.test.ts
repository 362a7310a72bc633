import { describe, expect, it } from 'vitest';
import { contentOf, textOf } from '../../../../server/src/syntax/formats/content';
import { attributeOf, rootOf } from '../../../../server/src/syntax/trees/tree';
import { readerOf } from './support';

const [json, lines, yaml] = ['a.json', 'a.jsonl', 'a.yaml'].map(readerOf);

describe('JSON', () => {
  it.each([
    ['{"b": [1, {"c": null}], "a": {}}', '{}(a,b(-,-(c)))'],
    ['// note\n{ /* too */ "a": 1, }', '{}(a)'],
    ['[1, [2]]', '[](-,-(-))'],
    ['{"-": 1, "": 2}', '{}("","-")'],
    ['{"a": 1}\n{"b": 2}', '{}(a) {}(b)'],
    ['{"a": 1\n "b": 2}', '{}(a) ! 1:1 `,` or `}` should stand before `"b"`'],
    ['{"a": {"b": 1', '{}(a(b)) ! 0:6 `{` is never closed'],
    ["{'a': 1}", "{} ! 0:1 a key in double quotes should stand before `'a'`"],
    ['{"a": "x\n}', '{} ! 0:6 a string is not closed on its line'],
    ['<html>', '! 0:0 a value should stand before `<html>`'],
    [' ', '! it is empty'],
  ])('reads %j', (text, tree) => expect(json.show(text)).toBe(tree));

  it('goes on after a broken line of JSON Lines', () => {
    expect(lines.show('{"a": 1}\r\n{"b": \r\n\r\n{"c": 1}\r\n')).toBe('{}(a) {} {}(c) ! 1:0 `{` is never closed');
  });

  it('does not recurse', () => {
    expect(json.read('['.repeat(50_000) + ']'.repeat(50_000)).trees[0].size.length).toBe(50_000);
  });
});

describe('YAML', () => {
  it.each([
    ['b:\n- 1\n- c: ~\na: {}\n', '{}(a,b(-,-(c)))'],
    ['a: 1\n---\n# none\n---\n- x\n', '{}(a) [](-)'],
    ['base: &b\n  x: 1\nmore:\n  <<: *b\nsame: *b\n', '{}(base(x),more(<<),same)'],
    ['a: [x, y: 1, {z: 2}] # end\n? [k]\n: 1\n', '{}([k],a(-,-(y),-(z)))'],
    ['a: [\nx,\n]\nb: "y\nz"\n', '{}(a(-),b)'],
    ['a: 1\nb: [x\nc: 2\n', '{}(a) ! 2:0 deficient indentation'],
    ['{{- if .on }}\nname: {{ .name }}-x\n{{- end }}\nport: {{ .port }}\n', '{}(name,port)'],
  ])('reads %j', (text, tree) => expect(yaml.show(text)).toBe(tree));

  it('opens an entry with its key and closes it with its value', () => {
    expect(yaml.tags("a: 'x' # c\nb:\n  - |\n    t\n\n  -\nc: [ 1 ]\n")).toEqual([
      "a|'x'",
      '-||\n    t',
      '-|',
      'b|',
      '1|',
      'c|]',
      '|',
    ]);
  });

  it('refuses nesting that its parser could not follow', () => {
    expect(yaml.show('['.repeat(5000))).toBe('! it has more than 500 levels inside each other');
  });
});

describe('the content of both', () => {
  it.each([
    [
      json,
      '{"kind": "Pod", "b": ["x\\ny", 2, "3"], "a": []}',
      ['list ', 'string x\ny', 'literal 2', 'string 3', 'list ', 'string Pod', 'map '],
    ],
    [
      yaml,
      'kind: Pod\nb:\n - "x\\ny"\n - 2\n - "3"\na: []',
      ['list ', 'string x\ny', 'literal 2', 'string 3', 'list ', 'string Pod', 'map '],
    ],
  ])('has kinds, values, and the text in its written order', ({ read }, text, fields) => {
    const { format, trees } = read(text);
    const page = { format, tree: trees[0], text };
    const found = [...page.tree.tag.keys()].map((node) => contentOf(page).field(page, node));
    expect(found.map(({ kind, value }) => `${kind} ${value}`)).toEqual(fields);
    expect(textOf(page, rootOf(page.tree))).toBe('Pod x y 2 3');
    expect(attributeOf(page.tree, rootOf(page.tree), 'kind')).toBe('Pod');
  });
});
