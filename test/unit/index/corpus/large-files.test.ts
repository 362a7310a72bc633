import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ChunkedWords } from '../../../../server/src/index/corpus/chunked-words';
import { digestOf, Numbering, treesOf, wordsOf } from '../../../../server/src/index/corpus/digest';
import { readText } from '../../../../server/src/syntax/formats';
import { isInBulk } from '../../../../server/src/syntax/trees/bulk';
import { childrenOf, rootOf } from '../../../../server/src/syntax/trees/tree';
import { DEFAULT_VIEW } from '../../../../server/src/syntax/trees/view';
import { corpusWith, read } from '../../../support/corpus';
import { FULL } from '../../../support/samples/trees';

const { labels } = DEFAULT_VIEW;
const listOf = (items: string[]) => `<list k="root">${items.join('')}</list>`;
const treeOf = (items: string[]) => read('a.xml', listOf(items)).trees[0];
const itemsOf = (length: number, word = 'w') => Array.from({ length }, (_, n) => `<i k="${word}${n % 700} all"/>`);

describe('words that are counted in chunks', () => {
  it('are those of the whole tree, in its order, after any replacements', () => {
    const replacement = fc.tuple(fc.noBias(fc.nat(100)), fc.constantFrom(0, 1, 2500), fc.constantFrom(0, 3, 2500));
    const property = fc.property(fc.array(replacement, { minLength: 1, maxLength: 3 }), (replacements) => {
      const items = itemsOf(5000);
      const words = new ChunkedWords(items.length + 1);
      words.countAll(treeOf(items));
      for (const [at, [percent, removed, added]] of replacements.entries()) {
        const first = Math.floor((percent * items.length) / 100);
        words.replace(
          { first, end: first + items.splice(first, removed, ...itemsOf(added, `new${at}`)).length },
          added,
        );
      }
      const spell = ({ strings, pairs }) => Array.from(pairs, (value, at) => (at % 2 ? value : strings.list[value]));
      const strings = new Numbering();
      const whole = spell({ strings, pairs: wordsOf(treeOf(items), strings) });
      expect(spell(words.countAll(treeOf(items))).join()).toBe(whole.join());
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });
});

describe('replacing one tree of a file', () => {
  const replaced = (tree: string) => {
    const corpus = corpusWith({ 'a.ptb': '(S (A a))\n(S (B b))\n(S (A a))' });
    const [file, before, { version }] = [corpus.file('a.ptb') ?? expect.fail(), corpus.documents, corpus];
    corpus.keepLookups();
    corpus.setTree(file, 1, digestOf(read('a.ptb', tree), { labels, attributes: true, content: true }));
    return { corpus, before, isChanged: corpus.version > version };
  };

  it('leaves the other documents alone, and frees what only the old one had', () => {
    const { corpus, before, isChanged } = replaced('(S (A a))');
    expect(corpus.documents.map((document, at) => [document.id, document === before[at]])).toEqual([
      ['a.ptb#1', true],
      ['a.ptb#2', false],
      ['a.ptb#3', true],
    ]);
    expect([corpus.vertexCount, corpus.holdersOf(before[0].root).length, isChanged]).toEqual([3, 3, true]);
  });

  it('by its equal is no change', () => {
    expect(replaced('(S  (B b))').isChanged).toBe(false);
  });
});

describe('a very large element', () => {
  it('has its bulk between its first and last 2,000 nodes', () => {
    const nearEnds = (length: number) => {
      const tree = treeOf(itemsOf(length));
      return childrenOf(tree, rootOf(tree)).filter((child) => !isInBulk(tree, rootOf(tree), child));
    };
    expect(nearEnds(19_999)).toHaveLength(19_999);
    expect(nearEnds(20_000).slice(1999, 2001)).toEqual([1999, 18_000]);
  });

  it('has the skeleton of a translation with the same elements, and of no other', () => {
    const skeletonOf = (items: string[]) => {
      const text = listOf(items);
      const reading = readText(text, { name: 'a.xml' }, FULL) ?? expect.fail();
      return treesOf(digestOf({ ...reading, text }, { labels, attributes: false, content: true }))[0].skeleton;
    };
    const items = itemsOf(21_000);
    expect(skeletonOf(items.with(9000, '<i>texte</i>'))).toBe(skeletonOf(items));
    expect(skeletonOf(items.with(9000, '<j/>'))).not.toBe(skeletonOf(items));
  });
});
