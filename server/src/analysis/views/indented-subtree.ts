import { childVertices, vertexLabel, type Vertices } from '../../method/dag/vertices';
import type { Format } from '../../syntax/formats/format';
import { nameOfNode } from '../../syntax/formats/notation';

/** The text is cut after this many lines, which is about one screen. */
const MOST_LINES = 40;

interface Line {
  readonly vertex: number;
  readonly depth: number;
  repeats: number;
}

/** Writes a subtree with one node on each line. Equal siblings in a row share a line, as in `<li> ×5`. */
export function writeIndented(dag: Vertices, format: Format, root: number): string {
  const lines: string[] = [];
  const pending: Line[] = [{ vertex: root, depth: 0, repeats: 1 }];
  for (let line; lines.length < MOST_LINES && (line = pending.pop());) {
    const { vertex, depth, repeats } = line;
    lines.push('  '.repeat(depth) + nameOfNode(format, vertexLabel(dag, vertex)) + (repeats > 1 ? ` ×${repeats}` : ''));
    const below: Line[] = [];
    for (const child of childVertices(dag, vertex)) {
      const last = below.at(-1);
      if (last?.vertex === child) last.repeats++;
      else if (below.push({ vertex: child, depth: depth + 1, repeats: 1 }) > MOST_LINES) break;
    }
    pending.push(...below.reverse());
  }
  return (pending.length > 0 ? [...lines, '…'] : lines).join('\n');
}
