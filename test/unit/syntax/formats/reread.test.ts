import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readText } from '../../../../server/src/syntax/formats';
import { Rereader, type ReadText } from '../../../../server/src/syntax/formats/reread';
import { changesBetween } from '../../../../server/src/syntax/formats/reread/changes';
import { lineStartsOf } from '../../../../server/src/syntax/trees/positions';
import type { LocatedTree } from '../../../../server/src/syntax/trees/tree';
import { FULL, listing } from '../../../support/samples/trees';

function readWhole(name: string, text: string): ReadText {
  const reading = readText(text, { name }, FULL) ?? expect.fail();
  return { ...reading, trees: reading.trees as LocatedTree[], text, lineStarts: lineStartsOf(text) };
}

/** All that a reading says, without the order of its table of tags. */
function described({ format, trees, problem, lineStarts }: ReadText): string {
  const nodes = trees.map((tree) => [listing(tree), Object.values(tree.spans).join(' ')]);
  const { reason, position, laterFaults } = problem ?? {};
  return JSON.stringify([format, reason, position, laterFaults, nodes, lineStarts.join()]);
}

/** Whether each text in turn was read in part. If so, it must have been read right. */
function rereads(name: string, [first, ...later]: string[]): boolean[] {
  let rereader = new Rereader(readWhole(name, first), { name }, FULL);
  return later.map((text) => {
    const [before, whole] = [rereader.file.text, readWhole(name, text)];
    const isInPart = rereader.reread(text) !== undefined;
    if (isInPart) expect(described(rereader.file), `${before}\nbecame\n${text}`).toBe(described(whole));
    else rereader = new Rereader(whole, { name }, FULL);
    return isInPart;
  });
}

const FILES = {
  'a.xml': `<?xml version="1.0"?>\r\n<r xmlns:p="u">\r\n<a k="1"><b>é😀</b><p:c/> text</a>\n<!-- c --><a xmlns="v"><b k='2'>two</b><b/></a><d></d>\n</r>\n`,
  'a.html': `<!doctype html>\n<html><head><title>T</title><meta a="b"></head>\n<body><nav><a href="x">é😀</a></nav><ul><li>one<li><b>two</b></ul>
<table><tr><td>1<td><p>2</td></tr></table><form><select><option>o</select></form><svg><g/></svg><script>s</script><p>end<br></body></html>\n`,
  'a.ptb': '# title\n( (S (NP I) (VP run)))\n( (S (NP 😀)\r\n  (VP walk)))\n( (S (A b)))\n',
  'a.nex':
    "#NEXUS\nbegin trees; translate 1 A, 2 B;\ntree t = ((1:1,2)90,C);\ntree u = [&U] (1,(2,'d e'));\ntree v = (2,1);\nend;\n",
};

describe('reading again only what changed', () => {
  it.each([
    ['a.xml', 'two', 'three'],
    ['a.xml', 'two', '<p:e k="3">\r\n</p:e>'],
    ['a.xml', 'k="1"', 'k="2" l="3"'],
    ['a.xml', '<d></d>', ''],
    ['a.xml', 'two', '<open>'],
    ['a.xml', ' text', '<half'],
    ['a.xml', '<?xml', '\n<?xml'],
    ['a.html', 'one', 'one<li>more'],
    ['a.html', '<td>1', '<td>1<td><i>new</i>'],
    ['a.html', '</nav>', '<a href="y">y</a></nav>'],
    ['a.html', '<meta a="b">', '<meta a="c"><link>'],
    ['a.html', 'end', '<x-a />'],
    ['a.ptb', 'walk', 'walk (ADV far)'],
    ['a.nex', "'d e'", '(1,X)80'],
  ] as const)('is enough in %s when %j becomes %j, and back', (name, from, to) => {
    const text = FILES[name];
    expect(rereads(name, [text, text.replace(from, to), text])).toEqual([true, true]);
  });

  it.each([
    ['a.xml', 'two', '<!--'],
    ['a.xml', 'xmlns:p="u"', 'xmlns:p="w"'],
    ['a.html', 'one', '<i>'],
    ['a.html', 'one', '{% comment %}'],
    ['a.html', 'one', '<body class="a">'],
    ['a.ptb', 'walk', '(walk'],
    ['a.nex', '1 A', '1 Z'],
  ] as const)('is not enough in %s when %j becomes %j', (name, from, to) => {
    expect(rereads(name, [FILES[name], FILES[name].replace(from, to)])).toEqual([false]);
  });

  it('follows changes that are far apart, as from several cursors', () => {
    const items = Array.from({ length: 5000 }, (_, n) => `<item id="${n}"><name>${n}</name></item>\n`).join('');
    const text = `<list>${items}</list>`;
    const changed = `\n${text.replace('>100<', '><b/><').replace('<item id="4000"', '<new/>$&')}`;
    expect(changesBetween(text, changed)?.map((change) => change.text)).toEqual(['<new/>', '<b/>', '\n']);
    expect(rereads('a.xml', [text, changed])).toEqual([true]);
  });

  const TYPED = [
    ...`< > / " ' ( ) , ; [ ] \\ x é \r \n`.split(' '),
    ...'<!-- --> <![CDATA[ {{ }} {# #} <x/> (A) <x-a/> <br> <hr> <input> <col>'.split(' '),
    ...'a b i p li td tr div table select svg script title form body object h1'
      .split(' ')
      .flatMap((tag) => [`<${tag}>`, `</${tag}>`, `<${tag} k="v">x</${tag}>`]),
    ' ',
    '',
  ];
  const edit = fc.tuple(
    fc.noBias(fc.nat(999)),
    fc.constantFrom(0, 0, 0, 1, 3, 8),
    fc.constantFrom(...TYPED),
    fc.boolean(),
  );

  it.each(Object.entries(FILES))('gives what reading all of %s gives, after any edits', (name, original) => {
    let inPart = 0;
    const property = fc.property(fc.array(edit, { minLength: 6, maxLength: 6 }), (edits) => {
      const texts = [original];
      for (const [permille, cut, typed, isAtTag] of edits) {
        const text = texts[texts.length - 1];
        const place = Math.floor((permille * text.length) / 1000);
        const at = isAtTag ? Math.max(place, text.indexOf('<', place)) : place;
        texts.push(text.slice(0, at) + typed + text.slice(at + cut));
      }
      if (texts.every((text) => readText(text, { name }, FULL))) inPart += rereads(name, texts).filter(Boolean).length;
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
    expect(inPart).toBeGreaterThan(150);
  });
});
