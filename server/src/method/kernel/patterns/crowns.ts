import { IntList } from '../../../base/int-list';
import { LocalPatterns } from './local';

const DEEPEST_CUT = 2;
/** A crown is spelled as its depth, height and label, then the crowns of its children cut one level higher. */
const [DEPTH, HEIGHT, LABEL, CHILDREN] = [0, 1, 2, 3];

/**
 * A node with its descendants cut at depth 0, 1 and 2. Each depth has its own patterns: at depth 0 a lone label says
 * nothing of children, and at depth 1 it says that there are none.
 */
export class Crowns extends LocalPatterns {
  private readonly spelling = new IntList();

  heightOf(pattern: number): number {
    return this.spellingOf(pattern)[HEIGHT];
  }

  depthOf(pattern: number): number {
    return this.spellingOf(pattern)[DEPTH];
  }

  labelOf(pattern: number): number {
    return this.spellingOf(pattern)[LABEL];
  }

  childrenOf(pattern: number): Int32Array {
    return this.spellingOf(pattern).subarray(CHILDREN);
  }

  protected findAt(vertex: number): void {
    const { dag, spelling } = this;
    const start = dag.childStart[vertex];
    for (let depth = 0; depth <= DEEPEST_CUT; depth++) {
      spelling.length = 0;
      spelling.push(depth);
      spelling.push(Math.min(depth, dag.height[vertex]));
      spelling.push(dag.label[vertex]);
      const end = depth === 0 ? start : start + dag.childCount[vertex];
      for (let at = start; at < end; at++) spelling.push(this.patternAt(dag.children[at], depth - 1));
      // The DAG sorts children by their whole subtrees, which the cut has just changed.
      if (dag.order === 'unordered' && end - start > 1) spelling.items.subarray(CHILDREN, spelling.length).sort();
      this.add(spelling.items, spelling.length);
    }
  }
}
