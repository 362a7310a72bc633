import { IntList } from '../../base/int-list';
import { sliceOf, type NodeRange } from '../../syntax/trees/splice';
import type { Tree } from '../../syntax/trees/tree';
import { Numbering, wordsOf, type CountedWords } from './digest';

interface Chunk {
  /** The number of nodes in the chunk. */
  readonly length: number;
  /** Pairs of a word and its count. */
  pairs?: Int32Array;
}

/**
 * The most nodes in a chunk. An edit recounts one chunk and then sums all of them, so the value is a compromise between
 * the two.
 */
const CHUNK_LENGTH = 2000;

/**
 * The attribute words of a large tree, counted in chunks of nodes, so that an edit recounts only the chunks that it
 * touches.
 */
export class ChunkedWords {
  private readonly chunks: Chunk[];
  /** The numbers of the words, which stay the same from edit to edit. */
  private readonly strings = new Numbering();

  constructor(nodeCount: number) {
    this.chunks = chunksFor(nodeCount);
  }

  /** Notes that `added` nodes have replaced a range of nodes below the root. */
  replace({ first, end }: NodeRange, added: number): void {
    const { chunks } = this;
    let [from, start] = [0, 0];
    while (start + chunks[from].length <= first) start += chunks[from++].length;
    let [to, length] = [from, 0];
    do length += chunks[to++].length;
    while (start + length < end);
    chunks.splice(from, to - from, ...chunksFor(length - (end - first) + added));
  }

  /** Counts one chunk that is still to be counted, and tells whether there was any. */
  countNext(tree: Tree): boolean {
    let first = 0;
    for (const chunk of this.chunks) {
      if (!chunk.pairs) {
        chunk.pairs = wordsOf(sliceOf(tree, { first, end: first + chunk.length }), this.strings).slice();
        return true;
      }
      first += chunk.length;
    }
    return false;
  }

  /** The words in the order in which counting the whole tree gives them. */
  countAll(tree: Tree): CountedWords {
    while (this.countNext(tree));
    const sums = new IntList();
    /** For each word, the index of its count in `sums`, or 0 if it has not occurred yet. */
    const places = new Int32Array(this.strings.list.length);
    for (const { pairs = [] } of this.chunks) {
      for (let at = 0; at < pairs.length; at += 2) {
        const word = pairs[at];
        if (places[word] === 0) {
          sums.push(word);
          places[word] = sums.length;
          sums.push(0);
        }
        sums.items[places[word]] += pairs[at + 1];
      }
    }
    return { strings: this.strings, pairs: sums.toArray() };
  }
}

function chunksFor(nodeCount: number): Chunk[] {
  const count = Math.ceil(nodeCount / CHUNK_LENGTH);
  const startOf = (chunk: number): number => Math.floor((chunk * nodeCount) / count);
  return Array.from({ length: count }, (_, chunk) => ({ length: startOf(chunk + 1) - startOf(chunk) }));
}
