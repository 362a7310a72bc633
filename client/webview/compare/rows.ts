import type { ComparedNode } from '../../../server/src/lsp/protocol';
import { alignSiblings, isIdentical, siblingOf, type Pair, type Sibling } from './alignment';

export type Side = 0 | 1;
export const SIDES: readonly Side[] = [0, 1];
export type Trees = readonly [readonly ComparedNode[], readonly ComparedNode[]];

/**
 * At first, rows that differ inside are unfolded until there are `UNFOLDED_ROWS`, which are still quick to draw. Rows
 * that only one tree has are unfolded only while all fit in `SHORT` rows, about one screen.
 */
const [UNFOLDED_ROWS, SHORT] = [400, 40];

/**
 * Siblings whose texts start with this many equal characters could not be told apart in a narrow column, so that start
 * is left out.
 */
const LONG_START = 12;

/** A line of the comparison. Its children are lined up when first asked for. */
export class Row {
  readonly depth: number;
  /** `extra` is a node that faces nothing, or two different leaves. */
  readonly kind: 'same' | 'changed' | 'extra';
  private aligned: readonly Row[] | undefined;

  constructor(
    private readonly trees: Trees,
    readonly pair: Pair = [trees[0][0], trees[1][0]],
    /** Its place among its siblings at each level, which outlasts most edits. */
    readonly path = 'row',
    readonly parent?: Row,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.kind = isIdentical(pair) ? 'same' : pair[0] && pair[1] && this.hasChildren ? 'changed' : 'extra';
  }

  get hasChildren(): boolean {
    return this.pair.some((node) => node && node.children.length > 0);
  }

  get children(): readonly Row[] {
    const nodes = (side: Side): Sibling[] =>
      this.pair[side]?.children.map((at) => siblingOf(this.trees[side], this.trees[side][at])) ?? [];
    return (this.aligned ??= alignSiblings(nodes(0), nodes(1)).map(
      (pair, at) => new Row(this.trees, pair, `${this.path}-${at}`, this),
    ));
  }

  /** A side's text, without the first words if the sibling beside it starts the same: the room is for what differs. */
  textOn(side: Side): string | undefined {
    const node = this.pair[side];
    const tree = this.trees[side];
    const siblings = this.parent?.pair[side]?.children ?? [];
    const at = siblings.findIndex((place) => tree[place] === node);
    const starts = siblings
      .slice(Math.max(0, at - 1), at + 2)
      .map((place) => (tree[place].name === node?.name ? commonStart(node.text ?? '', tree[place].text ?? '') : 0));
    const start = Math.max(0, ...starts);
    return start >= LONG_START ? `…${node?.text?.slice(start)}` : node?.text;
  }

  /** The rows in sight, from this one down. */
  visible(isOpen: (row: Row) => boolean): Row[] {
    const rows: Row[] = [];
    const pending: Row[] = [this];
    for (let row; (row = pending.pop());) {
      rows.push(row);
      if (isOpen(row)) for (const child of row.children.toReversed()) pending.push(child);
    }
    return rows;
  }

  /** The row, at or under this one, of a side's first node with the shared subtree `key`. */
  find(side: Side, key: string): Row | undefined {
    const sought = this.trees[side]
      .filter(({ shared }) => shared === key)
      .sort((a, b) => a.node - b.node)
      .at(0);
    // Nodes are numbered in post-order, so a subtree is a run of numbers.
    const holds = ({ pair: { [side]: node } }: Row): boolean =>
      !!node && !!sought && node.node - node.size < sought.node && sought.node <= node.node;
    let row = [this as Row].find(holds);
    while (row && row.pair[side] !== sought) row = row.children.find(holds);
    return row;
  }
}

/** The length of the whole words that two different texts start with. */
function commonStart(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return a === b ? 0 : a.slice(0, length).lastIndexOf(' ') + 1;
}

/** The paths to unfold at first, breadth first: down to where the trees differ. An extra row with text stays folded. */
export function unfoldedAtFirst(root: Row): Set<string> {
  const paths = new Set<string>();
  const changed = [root];
  const rest: Row[] = [];
  let rows = 1;
  for (const [queue, most] of [[changed, UNFOLDED_ROWS] as const, [rest, SHORT] as const]) {
    for (const row of queue) {
      if (rows >= most) break;
      if (row !== root && rows + row.children.length > most) continue;
      paths.add(row.path);
      rows += row.children.length;
      for (const child of row.children) {
        if (child.kind === 'changed') changed.push(child);
        else if (child.kind === 'extra' && !child.pair.some((node) => node?.shared || node?.text)) rest.push(child);
      }
    }
  }
  return paths;
}
