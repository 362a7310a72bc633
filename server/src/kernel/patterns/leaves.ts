import type { FrequencyCounter } from '../../dag/frequencies';
import type { Dataset } from '../dataset';
import { END_MARK, LocalPatterns, START_MARK } from './local';
import type { Visit } from './source';

/**
 * A tree's leaves read from left to right, as the words of a sentence are: each label, and each two in a row, start
 * and end marks included. Two neighbours belong to their lowest common ancestor. When order does not count, a leaf
 * has no neighbour, and only the labels are left.
 */
export class Leaves extends LocalPatterns {
  /** By vertex, the labels of its first and last leaves. */
  private readonly first: Int32Array;
  private readonly last: Int32Array;
  private readonly spelling = new Int32Array(2);

  constructor(dataset: Dataset, counter: FrequencyCounter) {
    super(dataset, counter);
    this.first = new Int32Array(dataset.dag.limit);
    this.last = new Int32Array(dataset.dag.limit);
  }

  override walk(document: number, visit: Visit): void {
    super.walk(document, visit);
    if (this.dag.order === 'unordered') return;
    const root = this.dataset.roots[document];
    visit(this.numberOf(this.pair(START_MARK, this.first[root]), 2), 1, root);
    visit(this.numberOf(this.pair(this.last[root], END_MARK), 2), 1, root);
  }

  heightOf(pattern: number): number {
    return this.spellingOf(pattern).length - 1;
  }

  protected findAt(vertex: number): void {
    const { first, last } = this;
    const { order, label, children, childStart, childCount } = this.dag;
    const start = childStart[vertex];
    const end = start + childCount[vertex];
    if (start === end) {
      first[vertex] = last[vertex] = this.spelling[0] = label[vertex];
      this.add(this.spelling, 1);
    } else if (order === 'ordered') {
      first[vertex] = first[children[start]];
      last[vertex] = last[children[end - 1]];
      for (let at = start + 1; at < end; at++) this.add(this.pair(last[children[at - 1]], first[children[at]]), 2);
    }
  }

  private pair(left: number, right: number): Int32Array {
    this.spelling[0] = left;
    this.spelling[1] = right;
    return this.spelling;
  }
}
