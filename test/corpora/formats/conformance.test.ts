import { DomUtils, parseDocument } from 'htmlparser2';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { decode, readBytes } from '../../../server/src/syntax/formats';
import { FORMATS } from '../../../server/src/syntax/formats/syntaxes';
import { attributeOf, childrenOf, tagOf } from '../../../server/src/syntax/trees/tree';
import { corpusPath, describeCorpus } from '../../support/corpora';
import { BARE, FULL, spansAreSound } from '../../support/samples/trees';
import { filesIn, indented } from './support';

const readFile = (file: string) => readBytes(readFileSync(file), { name: file }, FULL);

describeCorpus('conformance', 'the W3C XML suite', () => {
  function validCases() {
    const catalog = readFileSync(corpusPath('conformance', 'xmlconf', 'cleaned', 'xmlconf-flattened.xml'), 'utf8');
    const groups = DomUtils.findAll(({ attribs }) => 'xml:base' in attribs, parseDocument(catalog, { xmlMode: true }));
    return groups.flatMap((group) => {
      const inGroup = (uri: string) => corpusPath('conformance', 'xmlconf', 'xmlconf', group.attribs['xml:base'], uri);
      return DomUtils.findAll(({ attribs }) => attribs.TYPE === 'valid', group).map(({ attribs }) => ({
        id: attribs.ID,
        file: inGroup(attribs.URI),
        output: attribs.OUTPUT && inGroup(attribs.OUTPUT),
      }));
    });
  }

  /** Canonical XML escapes every `<` of its text, so a pattern finds its tags. */
  function canonicalElements(file: string): string[] {
    const text = readFileSync(file, 'utf8')
      .replace(/<\?.*?\?>/gs, '')
      .normalize();
    let depth = 0;
    return [...text.matchAll(/<(\/?)([^ !>]+)/g)].flatMap(([, slash, name]) =>
      slash ? (depth--, []) : `${depth++} ${name}`,
    );
  }

  it('has no problem with a valid document', () => {
    const cases = validCases();
    expect(cases).toHaveLength(812);
    // This one has byte 0x85 as XML 1.1's white space in a tag. Like browsers, we take Latin-1 to be Windows-1252.
    expect(cases.filter(({ file }) => readFile(file)?.problem).map(({ id }) => id)).toEqual(['rmt-e2e-50']);
  });

  it("gives the canonical output's elements", () => {
    const cases = validCases().filter(({ output }) => output);
    const wrong = cases.filter(
      ({ file, output }) =>
        readFile(file)
          ?.trees.flatMap((tree) => indented(tree))
          .join() !== canonicalElements(output).join(),
    );
    expect(cases).toHaveLength(366);
    // Each of these takes elements from an entity, and we expand none.
    expect(wrong.map(({ id }) => id)).toEqual([
      ...['024', '053', '087'].map((number) => `valid-sa-${number}`),
      ...['005', '006', '013'].map((number) => `valid-ext-sa-${number}`),
      ...['ext01', 'ext02', 'v-pe03', 'ibm-valid-P43-ibm43v01.xml'],
    ]);
  });
});

interface DendroPyTree {
  nodeset: string[];
  nodes: Record<string, { children: string[]; edge: string; metadata: object }>;
  edges: Record<string, { length: number | null }>;
}

describeCorpus('conformance', 'Newick files', () => {
  it("give DendroPy's trees, names, branch lengths and annotations", () => {
    const references = filesIn('conformance', 'newick-tests').filter((file) => file.endsWith('.json'));
    let compared = 0;
    for (const reference of references) {
      const expected = JSON.parse(readFileSync(reference, 'utf8'));
      const trees = readFile(reference.replace(/json$/, 'newick'))?.trees ?? [];
      expect(trees).toHaveLength(expected.num_trees);
      for (const [index, tree] of trees.entries()) {
        const { nodeset, nodes, edges }: DendroPyTree = expected[index];
        const ours = Array.from(tree.size, (_, node) => {
          const name = tagOf(tree, node);
          const children = childrenOf(tree, node).map((child) => tagOf(tree, child));
          const lacking = Object.keys(nodes[name].metadata).filter((key) => attributeOf(tree, node, key) === undefined);
          return `${name} ${children} ${Number(attributeOf(tree, node, 'length')).toPrecision(6)} ${lacking}`;
        });
        const theirs = nodeset.map(
          (name) => `${name} ${nodes[name].children} ${(edges[nodes[name].edge].length ?? NaN).toPrecision(6)} `,
        );
        expect(ours.sort()).toEqual(theirs.sort());
        compared++;
      }
    }
    expect([references.length, compared]).toEqual([10, 395]);
  });

  it('are all read without a problem, also under the name `.tree`', () => {
    const files = filesIn('conformance', 'newick-tests').filter((file) => !/\.(json|rst)$/.test(file));
    for (const file of files) {
      const { format, problem } = readBytes(readFileSync(file), { name: 'a.tree' }, BARE) ?? {};
      expect({ format, problem }, file).toEqual({ format: 'newick' });
    }
  });
});

describeCorpus('conformance', 'every file, read as every format', () => {
  it('gives trees inside its text, or says why not', () => {
    for (const file of filesIn('conformance')) {
      const bytes = readFileSync(file);
      const { length } = decode(bytes);
      for (const format of FORMATS) {
        const { trees = [], problem } = readBytes(bytes, { name: file, format }, FULL) ?? {};
        const isSound = trees.every((tree) => spansAreSound(tree, length)) && (trees.length > 0 || problem);
        if (!isSound || problem?.reason.includes('reader failed'))
          expect.fail(`${file} as ${format}: ${problem?.reason}`);
      }
    }
  });
});
