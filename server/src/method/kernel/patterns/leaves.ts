import { withCapacity } from '../../../base/int-list';
import { END_MARK, LocalPatterns, START_MARK } from './local';
import type { Visit } from './source';

/**
 * A tree's leaves read from left to right, as the words of a sentence are: each label, and each two in a row, start
 * and end marks included. Two neighbours belong to their lowest common ancestor. When order does not count, a leaf
 * has no neighbour, and only the labels are left.
 */
export class Leaves extends LocalPatterns {
  /** At `startOf(vertex)`, the labels of the vertex's first and last leaves. */
  private ends: Int32Array = new Int32Array(0);
  private readonly spelling = new Int32Array(2);

  override walk(document: number, visit: Visit): void {
    super.walk(document, visit);
    if (this.dag.order === 'unordered') return;
    const root = this.dataset.roots[document];
    visit(this.numberOf(this.pair(START_MARK, this.first(root)), 2), 1, root);
    visit(this.numberOf(this.pair(this.last(root), END_MARK), 2), 1, root);
  }

  heightOf(pattern: number): number {
    return this.spellingOf(pattern).length - 1;
  }

  protected findAt(vertex: number): void {
    const { order, label, children, childStart, childCount } = this.dag;
    const start = childStart[vertex];
    const end = start + childCount[vertex];
    if (start === end) {
      this.setEnds(vertex, label[vertex], label[vertex]);
      this.spelling[0] = label[vertex];
      this.add(this.spelling, 1);
    } else if (order === 'ordered') {
      this.setEnds(vertex, this.first(children[start]), this.last(children[end - 1]));
      for (let at = start + 1; at < end; at++) {
        this.add(this.pair(this.last(children[at - 1]), this.first(children[at])), 2);
      }
    }
  }

  private setEnds(vertex: number, first: number, last: number): void {
    const at = this.startOf(vertex);
    this.ends = withCapacity(this.ends, at + 2);
    this.ends[at] = first;
    this.ends[at + 1] = last;
  }

  private first(vertex: number): number {
    return this.ends[this.startOf(vertex)];
  }

  private last(vertex: number): number {
    return this.ends[this.startOf(vertex) + 1];
  }

  private pair(left: number, right: number): Int32Array {
    this.spelling[0] = left;
    this.spelling[1] = right;
    return this.spelling;
  }
}
