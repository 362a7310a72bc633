import { SequenceTable } from '../../dag/sequence-table';
import type { Vertices } from '../../dag/vertices';
import type { Dataset } from '../dataset';
import type { PatternSource, Spell, Visit } from './source';

/** The top levels say what kind of document this is. Further down, paths follow the content, and few are shared. */
const DEEPEST = 4;
const spelling = new Int32Array(DEEPEST + 1);

/** Spells the path to each node near the root. It calls itself, but no deeper than `DEEPEST`. */
export function spellPaths(dag: Vertices, vertex: number, spell: Spell, depth = 0): void {
  spelling[depth] = dag.label[vertex];
  spell(spelling, depth + 1, vertex);
  if (depth === DEEPEST) return;
  const start = dag.childStart[vertex];
  for (let at = start; at < start + dag.childCount[vertex]; at++) spellPaths(dag, dag.children[at], spell, depth + 1);
}

/** The labels from the root down to a node. Documents whose roots differ share none. */
export class Paths implements PatternSource {
  readonly roots: Int32Array;
  private readonly dag: Vertices;
  private readonly table = new SequenceTable();

  constructor({ dag, roots }: Dataset) {
    this.dag = dag;
    this.roots = roots;
  }

  get size(): number {
    return this.table.size;
  }

  walk(document: number, visit: Visit): void {
    spellPaths(this.dag, this.roots[document], (labels, length, vertex) =>
      visit(this.table.intern(labels, 0, length), 1, vertex),
    );
  }

  heightOf(pattern: number): number {
    return this.spellingOf(pattern).length - 1;
  }

  spellingOf(pattern: number): Int32Array {
    return this.table.sequenceOf(pattern);
  }

  checkpoint(): () => void {
    const { size } = this;
    return () => this.table.truncate(size);
  }
}
