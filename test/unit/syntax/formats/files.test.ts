import fc from 'fast-check';
import iconv from 'iconv-lite';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import {
  decode,
  formatOfLanguage,
  formatOfName,
  OPTIONAL_FORMATS,
  readBytes,
  readText,
} from '../../../../server/src/syntax/formats';
import type { Format } from '../../../../server/src/syntax/formats/format';
import { FORMATS } from '../../../../server/src/syntax/formats/syntaxes';
import { BARE, FULL, outline, spansAreSound } from '../../../support/samples/trees';

describe('choosing a format', () => {
  it('goes by the extension in any case, or by the language', () => {
    expect(['a.b/C.XML', 'a.Htm', 'a.mrg', 'a.TRE', 'a.dbn', 'a.MD', 'a.jsonl', 'a.yml'].map(formatOfName)).toEqual(
      FORMATS,
    );
    expect(
      ['xsl', 'handlebars', 'bracket-tree', 'newick', 'dot-bracket', 'mdx', 'jsonc', 'yaml'].map(formatOfLanguage),
    ).toEqual(FORMATS);
    expect(['xml', 'a.xml/b', 'a.constructor'].map(formatOfName)).toEqual([undefined, undefined, undefined]);
  });

  it('prefers a given format, and knows XML by its declaration', () => {
    expect(readText('<p>', { name: 'a.xml', format: 'html' }, BARE)?.format).toBe('html');
    expect(readBytes(Buffer.from('\ufeff\n<?xml version="1.0"?><a/>', 'utf16le'), { name: 'a.x' }, BARE)?.format).toBe(
      'xml',
    );
    expect(readText('<a/>', { name: 'a.x' }, BARE)).toBeUndefined();
  });
});

describe('decoding', () => {
  const unicode = ['utf-8', 'utf-16le', 'utf-16be'].flatMap((name) =>
    [true, false].map((addBOM) => ({ name, addBOM })),
  );

  it.each([...unicode, { name: 'utf-32le', addBOM: true }])(
    'gives the same trees and offsets in %j',
    ({ name, addBOM }) => {
      const text = '<p title="é">😀<é/>\r\n<b>文</b></p>';
      const bytes = iconv.encode(text, name, { addBOM });
      expect(decode(bytes)).toBe(text);
      for (const file of ['a.xml', 'a.html'])
        expect(readBytes(bytes, { name: file }, FULL)).toEqual(readText(text, { name: file }, FULL));
    },
  );

  it.each([
    ['shift_jis', '\n<?xml version="1.0" encoding="Shift_JIS"?><表示/>'],
    ['koi8-r', '<meta charset=koi8-r><p>дерево'],
    ['windows-1252', '<café>€</café>'],
    ['windows-1252', '<?xml version="1.0" encoding="UTF-8"?><café/>'],
    ['utf-8', '<?xml version="1.0" encoding="UTF-16"?><café/>'],
    ['utf-8', '<?xml version="1.0" encoding="ISO-8859-1"?><café/>'],
  ])('finds %s in %j', (encoding, text) => {
    expect(decode(iconv.encode(text, encoding))).toBe(text);
  });

  it.each(['<Å/>', '<a Å="à"/>', '<a b="Å&#233;">à</a>', '<a xmlns="Å"/>', '<a>😀<b></a>'])(
    'gives the same for %s without decoding it',
    (text) => {
      const options = { ...BARE, attributes: true };
      expect(readBytes(Buffer.from(text), { name: 'a.xml' }, options)).toEqual(
        readText(text, { name: 'a.xml' }, options),
      );
    },
  );

  it('counts offsets in UTF-16 after long runs of ASCII and of other characters', () => {
    const text = `<p>${'a'.repeat(100)}${'é😀'.repeat(30)}${'a'.repeat(100)}<b></b></p>`;
    for (const name of ['a.xml', 'a.html'])
      expect(readBytes(Buffer.from(text), { name }, FULL)?.trees[0].spans?.start).toContain(text.indexOf('<b>'));
  });

  it('keeps to UTF-8 when the file is cut inside a character', () => {
    expect(decode(Buffer.from('<é>é é').subarray(0, -1))).toBe('<é>é \ufffd');
  });
});

// Any text is Markdown, and JSON is YAML too.
describe.each(FORMATS.filter((format) => !OPTIONAL_FORMATS.includes(format)))('a file that is not %s', (format) => {
  it.each([
    ['', 'it is empty'],
    ['\ufeff \r\n', 'it is empty'],
    [gzipSync('<a>(b)</a>'), 'it is a binary file, not text'],
    [Buffer.alloc(100), 'it is a binary file, not text'],
    ['[\n {"a": "<b>(c (d))</b>"}]', 'it holds JSON'],
    ['Dear reader,\n\nthis is a letter (a short one).\nYours;\n', expect.stringMatching(/^it (is not|has no) /)],
    ['function f(a) {\n  if (g(a, 1)) return;\n  h();\n}\n', expect.stringMatching(/^it (is not|has no) /)],
  ])('gives no tree for %j', (content, reason) => {
    expect(readBytes(Buffer.from(content), { name: 'a', format }, FULL)).toMatchObject({
      trees: [],
      problem: { reason },
    });
  });
});

const SAMPLES: Record<Format, string> = {
  xml: `<?xml version="1.0"?>\n<!DOCTYPE a [<!ENTITY e "x">]>\n<a xmlns:p="u" b='>'><!-- c --><p:d>😀<![CDATA[<]]></p:d><e/></a>`,
  html: '---\na: b\n---\n<!doctype html><title>😀</title>{{ a }}<table><b c="&lt;"><td><svg><g/></svg></b><select><option></table><script><!-- --></script></body>',
  brackets: '# one\n( (S (NP 😀) (VP run)))\n1\t(a(b)(c))\n',
  newick: "#NEXUS\nbegin trees; translate 1 a, 2 'b';\ntree t = [&R] ((1:0.1,'😀''s'[&&NHX:a=b])c:2,2);\nend;",
  'dot-bracket': '>😀\nGGACUCC\n((.[.)) (-1.2)\n>b\n(.\n.)\n',
  markdown:
    '---\r\na: [b]\r\n---\n# 😀 {#c}\n> - *d* [e](f) [g]\n\n:::h\n|i||\n|-|-|\n|j|\n:::\n<Ab c={1}>\n    ```k\n    ```\n</Ab>\n!!! l\n    {{< m >}}n{{< /m >}}\n\n[g]: o',
  json: '// a\n{"b": [1, {"😀": "\\n"}, []], "c": null}\n[true]',
  yaml: 'a: &b\n  - "😀"\n  - c: |\n      d\n  -\n? e\n: [f, {g: *b}, h: ] # i\n---\n- !j k\n',
};

describe.each(FORMATS)('damaged %s', (format) => {
  const sample = Buffer.from(SAMPLES[format]);
  const place = fc.nat(sample.length);
  const insert = fc.oneof(
    fc.tuple(place, fc.nat(12)).map(([at, length]) => sample.subarray(at, at + length)),
    fc.uint8Array({ maxLength: 2 }),
  );
  const damaged = fc
    .array(fc.tuple(place, fc.nat(8), insert), { minLength: 1, maxLength: 5 })
    .map((edits) =>
      edits.reduce(
        (bytes, [at, cut, added]) => Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + cut)]),
        sample,
      ),
    );

  function check(bytes: Buffer): void {
    const text = decode(bytes);
    const { trees, problem } = readBytes(bytes, { name: 'a', format }, FULL) ?? expect.fail();
    expect(trees.length > 0 || problem !== undefined).toBe(true);
    expect(problem?.reason ?? '').not.toContain('reader failed');
    expect(trees.every((tree) => spansAreSound(tree, text.length) && tree.size.at(-1) === tree.size.length)).toBe(true);
    const { line = 0, character = 0 } = problem?.position ?? {};
    expect(character).toBeLessThanOrEqual(text.split(/\r\n?|\n/)[line].length);
    const bare = readText(text, { name: 'a', format }, BARE);
    expect([bare?.trees.map((tree) => outline(tree)), bare?.problem]).toEqual([
      trees.map((tree) => outline(tree)),
      problem,
    ]);
  }

  it('starts from a sample without a problem', () => {
    expect(readBytes(sample, { name: 'a', format }, FULL)?.problem).toBeUndefined();
  });

  it('is read wherever it is cut', () => {
    for (let length = 0; length < sample.length; length++) check(sample.subarray(0, length));
  });

  it('is read however it is changed', () => {
    fc.assert(fc.property(damaged, check), { seed: 1, numRuns: 1000 });
  });
});
