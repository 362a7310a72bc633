import { IntList, withCapacity } from '../../base/int-list';
import { SHORT_LIVED } from '../../base/int-pool';
import type { SmallDag } from './reduce';
import type { Vertices } from './vertices';

/**
 * How often each distinct subtree occurs in a tree. Children come before their parents and the root is last, in an
 * order that depends on the tree alone, so that sums over it are the same whatever the DAG's history.
 */
export interface Frequencies {
  readonly vertices: Int32Array;
  readonly counts: Int32Array;
}

/**
 * Counts from one root at a time. The paper's recursions (section 3.3) start from the forest's roots together, and so
 * miss a tree that equals another or lies inside one.
 */
export class FrequencyCounter {
  /** One more than a vertex's place in `found`, and 0 for every vertex between two counts. */
  private places: Int32Array = new Int32Array(0);
  private readonly found = new IntList(1024);
  private counts: Int32Array = new Int32Array(1024);
  /** Pairs of a vertex and how many of its children have been visited. */
  private readonly path = new IntList();

  constructor(readonly dag: Vertices) {}

  count(root: number): Frequencies {
    const { vertices, counts } = this.borrow(root);
    return { vertices: vertices.slice(), counts: counts.slice() };
  }

  /** Counts as `count` does, but into arrays that the next call reuses. */
  borrow(root: number): Frequencies {
    const vertices = this.collect(root);
    const { children, childStart, childCount } = this.dag;
    const { places } = this;
    this.counts = withCapacity(this.counts, vertices.length);
    const counts = this.counts.subarray(0, vertices.length).fill(0);
    counts[counts.length - 1] = 1;
    for (let place = vertices.length - 1; place >= 0; place--) {
      const vertex = vertices[place];
      const end = childStart[vertex] + childCount[vertex];
      for (let at = childStart[vertex]; at < end; at++) counts[places[children[at]] - 1] += counts[place];
      places[vertex] = 0;
    }
    return { vertices, counts };
  }

  private collect(root: number): Int32Array {
    const { children, childStart, childCount, limit } = this.dag;
    const { found, path } = this;
    if (limit > this.places.length) this.places = new Int32Array(Math.max(limit, 2 * this.places.length));
    const { places } = this;
    found.length = 0;
    path.push(root);
    path.push(0);
    while (path.length > 0) {
      let visited = path.pop();
      const vertex = path.items[path.length - 1];
      const start = childStart[vertex];
      while (visited < childCount[vertex] && places[children[start + visited]] !== 0) visited++;
      if (visited < childCount[vertex]) {
        path.push(visited + 1);
        path.push(children[start + visited]);
        path.push(0);
      } else {
        found.push(path.pop());
        places[vertex] = found.length;
      }
    }
    return found.items.subarray(0, found.length);
  }
}

/**
 * Counts a tree's subtrees from its own small DAG, which is far quicker to walk than the shared one. The result equals that
 * of a `FrequencyCounter` on an ordered DAG. `vertices` are what `Dag.merge` returned for the tree, and the arrays are short-lived.
 */
export function frequenciesIn(small: SmallDag, vertices: Int32Array): Frequencies {
  const starts = SHORT_LIVED.allocate(vertices.length);
  for (let vertex = 0, at = 0; at < small.length; at += 2 + small[at]) starts[vertex++] = at;
  const counts = SHORT_LIVED.allocate(vertices.length);
  counts[counts.length - 1] = 1;
  for (let vertex = counts.length - 1; vertex >= 0; vertex--) {
    const first = starts[vertex] + 2;
    for (let at = first; at < first + small[starts[vertex]]; at++) counts[small[at]] += counts[vertex];
  }
  return { vertices, counts };
}
