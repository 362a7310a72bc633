import fc from 'fast-check';
import { Corpus } from '../../server/src/index/corpus/corpus';
import { digestOf } from '../../server/src/index/corpus/digest';
import { compareOutlines } from '../../server/src/analysis/similarity/compared-tree';
import { outlineOf } from '../../server/src/index/outlines/outline';
import { readText } from '../../server/src/syntax/formats';
import { lineStartsOf } from '../../server/src/syntax/trees/positions';
import type { LocatedTree } from '../../server/src/syntax/trees/tree';
import { DEFAULT_VIEW, type Order } from '../../server/src/syntax/trees/view';
import { FULL } from './samples/trees';

export type Texts = Record<string, string>;

function read(name: string, text: string) {
  const reading = readText(text, { name }, FULL);
  if (!reading) throw new Error(`${name} has no format`);
  return reading;
}

/** Files in memory, with their folders as classes. */
export function corpusOf(texts: Texts, order: Order = 'ordered') {
  const corpus = new Corpus({ ...DEFAULT_VIEW, order });
  for (const [id, text] of Object.entries(texts)) {
    const digest = digestOf(read(id, text), { ...corpus.view, attributes: true });
    corpus.setFile({ id, path: `/w/${id}`, folder: '/w' }, digest);
  }
  return corpus;
}

export const datasetOf = (texts: Texts, order?: Order) => corpusOf(texts, order).dataset();

/** Two bracket trees as the Compare panel gets them. */
export function comparedTrees(left: string, right: string, order?: Order) {
  const corpus = corpusOf({ 'a.ptb': left, 'b.ptb': right }, order);
  const [a, b] = [left, right].map((text, side) => {
    const parsed = { trees: read('x.ptb', text).trees as LocatedTree[], text, lineStarts: lineStartsOf(text) };
    const outline = outlineOf(corpus, corpus.documents[side], parsed);
    if (!outline) throw new Error('the corpus does not hold the tree');
    return outline;
  });
  return compareOutlines(corpus, a, b).trees;
}

export const bracketTree = fc.letrec<{ tree: string }>((tie) => ({
  tree: fc
    .tuple(
      fc.constantFrom('a', 'b'),
      fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('tree'), { maxLength: 3 })),
    )
    .map(([label, children]) => `(${[label, ...children].join(' ')})`),
})).tree;

/** Four or more documents, in two classes. */
export const forest = fc
  .array(bracketTree, { minLength: 4, maxLength: 10 })
  .map((trees): Texts => Object.fromEntries(trees.map((tree, n) => [`${n % 2 ? 'odd' : 'even'}/${n}.ptb`, tree])));

export const SEEDED = { seed: 5, numRuns: 60 };

export const deepTree = (depth: number, leaf = 'a') => `${'(a '.repeat(depth)}(${leaf})${')'.repeat(depth)}`;
