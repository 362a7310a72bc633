import { IntList } from '../../../base/int-list';
import type { Vertices } from '../../dag/vertices';
import { END_MARK, LocalPatterns, START_MARK } from './local';
import type { Spell } from './source';

const [SHORTEST, LONGEST] = [2, 3];
const line = new IntList();
/** The parent's label, then those of the run. */
const spelling = new Int32Array(1 + LONGEST);

/** Spells the runs of one vertex's children. */
export function spellRuns(dag: Vertices, vertex: number, spell: Spell): void {
  const { items, length } = lineUp(dag, vertex);
  spelling[0] = dag.label[vertex];
  for (let run = SHORTEST; run <= LONGEST; run++) {
    for (let first = 0; first + run <= length; first++) {
      for (let at = 0; at < run; at++) spelling[1 + at] = items[first + at];
      spell(spelling, 1 + run, vertex);
    }
  }
}

function lineUp(dag: Vertices, vertex: number): IntList {
  const { order, labels, label, children, childStart, childCount } = dag;
  line.length = 0;
  line.push(START_MARK);
  for (let at = 0; at < childCount[vertex]; at++) line.push(label[children[childStart[vertex] + at]]);
  if (order === 'unordered' && childCount[vertex] > 1) {
    line.items.subarray(1, line.length).sort((a, b) => (a === b ? 0 : labels[a] < labels[b] ? -1 : 1));
  }
  line.push(END_MARK);
  return line;
}

/**
 * A parent's label with 2 or 3 consecutive child labels, start and end marks included. When order does not count,
 * the children stand in the order of their labels. A leaf has one run, of the two marks.
 */
export class Runs extends LocalPatterns {
  private readonly addRun: Spell = (run, length) => this.add(run, length);

  heightOf(pattern: number): number {
    return this.spellingOf(pattern).findLastIndex((label) => label >= 0) > 0 ? 1 : 0;
  }

  protected findAt(vertex: number): void {
    spellRuns(this.dag, vertex, this.addRun);
  }
}
