/** A few words on what two documents share, for a row of a list. */
import { shorten } from '../../base/shorten';
import type { Corpus } from '../../index/corpus/corpus';
import type { Document } from '../../index/corpus/document';
import type { PatternIndex } from '../../index/corpus/pattern-index';
import { compareVertices, shapeOf, vertexLabel } from '../../method/dag/vertices';
import { idfWeight } from '../../method/kernel/weights';
import { isMarkup } from '../../syntax/formats/syntaxes';
import { nameOfNode, writeSubtree } from '../../syntax/formats/notation';
import { damped } from './similar';

// A row of a pick list has room for about this much.
const NAMES_SHOWN = 2;
const NODES_SHOWN = 7;
const LONGEST = 100;
/** Shorter words, and those with digits, are mostly parts of generated ids. */
const READABLE_WORD = /^\p{L}{3,24}$/u;

const SAME_STRUCTURE = 'the same structure';

export type Describe = (other: Document) => string;

/**
 * Describes markup by the rarest elements and attribute words that both documents hold, and other trees by their
 * weightiest shared subtree.
 */
export function describeSharedPatterns(index: PatternIndex, query: Document): Describe {
  const { corpus } = index;
  if (!isMarkup(query.format)) return describeSharedSubtree(corpus, query);
  index.update();
  const root = vertexLabel(corpus.dag, query.root);
  const isRare = ({ holders }: Name): boolean => 2 * holders <= index.kept.size;
  const rarest = (names: readonly Name[]): Name[] => names.filter(isRare).slice(0, NAMES_SHOWN);
  const writeElements = (names: readonly Name[]): string =>
    names.map(({ text }) => nameOfNode(query.format, text)).join(', ');

  return (other) => {
    const labels = sharedNames(index, 'labels', query, other, corpus.dag.labels);
    const words = sharedNames(index, 'attributes', query, other, corpus.attributeWords);
    const kind = labels.find(({ text }) => text === root && text === vertexLabel(corpus.dag, other.root));
    const inner = labels.filter((label) => label !== kind && label.text !== '');
    const quoted = rarest(words.filter(({ text }) => READABLE_WORD.test(text))).map(({ text }) => `“${text}”`);
    const elements = [kind && isRare(kind) ? [kind] : [], rarest(inner)].map(writeElements).filter(Boolean);
    const structure = other.root === query.root ? SAME_STRUCTURE : elements.join(' with ');
    const telling = [structure, quoted.length > 0 && `${quoted.join(', ')} in attributes`]
      .filter(Boolean)
      .join(', and ');
    const common = writeElements((inner.length > 0 ? inner : labels).slice(0, NAMES_SHOWN));
    return shorten(telling || common || 'names of attributes', LONGEST);
  };
}

/** Describes two documents by the shared subtree that has the largest product of size and rarity. */
export function describeSharedSubtree({ dag, origins, documentCount }: Corpus, query: Document): Describe {
  const worthOf = (vertex: number): number => dag.size[vertex] * idfWeight(documentCount, origins.holderCount(vertex));
  const inQuery = new Set(query.vertices);
  return (other) => {
    if (other.root === query.root) return SAME_STRUCTURE;
    const shared = other.vertices.filter((vertex) => inQuery.has(vertex));
    if (shared.length === 0) return 'the order of some children';
    const best = shared.reduce((a, b) => ((worthOf(b) - worthOf(a) || compareVertices(dag, a, b)) > 0 ? b : a));
    const subtree = writeSubtree(query.format, best, shapeOf(dag), NODES_SHOWN);
    const areLeaves = shared.every((vertex) => dag.size[vertex] === 1);
    return shorten(areLeaves ? `single leaves, such as ${subtree}` : subtree, LONGEST);
  };
}

interface Name {
  readonly text: string;
  readonly holders: number;
  /** How telling the name is: its idf weight, raised if both documents use it often. */
  readonly worth: number;
}

/** Lists the labels or attribute words that both documents use, the most telling first. */
function sharedNames(
  index: PatternIndex,
  family: 'labels' | 'attributes',
  a: Document,
  b: Document,
  strings: readonly string[],
): Name[] {
  const table = index.table(family);
  return table.borrow(() => {
    const vectorA = table.vectorOf(a);
    const counts = new Map<number, number>();
    for (let at = 0; at < vectorA.length; at += 2) counts.set(vectorA[at], vectorA[at + 1]);
    const vectorB = table.vectorOf(b);
    const names: Name[] = [];
    for (let at = 0; at < vectorB.length; at += 2) {
      const count = Math.min(counts.get(vectorB[at]) ?? 0, vectorB[at + 1]);
      if (count === 0) continue;
      const holders = table.holders[vectorB[at]];
      const worth = idfWeight(index.kept.size, holders) * damped(count);
      names.push({ text: strings[table.firstOf(vectorB[at])], holders, worth });
    }
    return names.sort((x, y) => y.worth - x.worth);
  });
}
