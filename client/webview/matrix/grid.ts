import type { Matrix, MatrixGroup } from '../../../server/src/lsp/protocol';
import { fileName } from '../shared/text';

export interface Cell {
  readonly row: number;
  readonly column: number;
}

/** A row, which is also a column: a document, or in a summary a whole group. */
export interface Line {
  /** A document's id or a group's name. */
  readonly id: string;
  readonly label: string;
  readonly group: MatrixGroup;
  /** Its documents' places in the matrix. */
  readonly places: readonly number[];
}

/** What the heatmap draws. The lines of a group are consecutive. */
export interface Grid {
  readonly of: 'documents' | 'groups';
  readonly lines: readonly Line[];
  /** In per cent. */
  score(row: number, column: number): number;
}

/** Writes a score in per cent, with one decimal if it is below 10. */
export function writeScore(score: number): string {
  return score > 0 && score < 9.95 ? score.toFixed(1) : score.toFixed(0);
}

export function documentGrid(matrix: Matrix): Grid {
  const bytes = atob(matrix.scores);
  const groups = matrix.groups.flatMap((group) => Array<MatrixGroup>(group.shown).fill(group));
  return {
    of: 'documents',
    lines: matrix.ids.map((id, place) => ({ id, label: fileName(id), group: groups[place], places: [place] })),
    score: (row, column) => {
      const last = Math.max(row, column);
      const byte = bytes.charCodeAt((last * (last + 1)) / 2 + Math.min(row, column));
      return byte < 100 ? byte / 10 : byte - 90;
    },
  };
}

export function filterGrid(all: Grid, keep: (line: Line) => boolean): Grid {
  const lines = all.lines.filter(keep);
  const places = lines.map((line) => line.places[0]);
  return { of: all.of, lines, score: (row, column) => all.score(places[row], places[column]) };
}

/** Each cell is the mean over the pairs of different documents of two groups. */
export function summaryGrid(documents: Grid): Grid {
  const runs = runsOf(documents.lines);
  const means = runs.map((a) => runs.map((b) => meanScore(documents, a, b)));
  const lines = runs.map(({ group, start, end }) => {
    const places = documents.lines.slice(start, end).map((line) => line.places[0]);
    return { id: group.name, label: group.name, group, places };
  });
  return { of: 'groups', lines, score: (row, column) => means[row][column] };
}

export interface Run {
  readonly group: MatrixGroup;
  readonly start: number;
  end: number;
}

export function runsOf(lines: readonly Line[]): Run[] {
  const runs: Run[] = [];
  lines.forEach(({ group }, at) => {
    const last = runs.at(-1);
    if (last?.group === group) last.end++;
    else runs.push({ group, start: at, end: at + 1 });
  });
  return runs;
}

function meanScore(grid: Grid, a: Run, b: Run): number {
  let [sum, pairs] = [0, 0];
  for (let row = a.start; row < a.end; row++) {
    for (let column = b.start; column < b.end; column++) {
      if (row === column) continue;
      sum += grid.score(row, column);
      pairs++;
    }
  }
  return pairs === 0 ? grid.score(a.start, a.start) : sum / pairs;
}
