import { h, show } from '../shared/dom';
import type { Host } from '../shared/host';
import { count, integer } from '../shared/text';
import { drawLinks } from './links';
import { Row, SIDES, unfoldedAtFirst, type Side, type Trees } from './rows';

export interface TreesState {
  /** The rows that the user has folded or unfolded, by path. */
  folds: [path: string, open: boolean][];
  cursor?: string;
  /** The key of the shared subtree that is lit. */
  selected?: string;
}

const SIGNS = ['−', '+'];

/** Two trees in one list, like facing like, as a diff shows two texts. */
export class TreesView {
  readonly element = h('div', {
    class: 'trees',
    role: 'tree',
    tabindex: 0,
    'aria-label': 'The two trees. Enter opens the left one here, and Shift+Enter the right one.',
    on: { keydown: (event) => this.press(event) && event.preventDefault() },
  });
  private readonly lines = h('div');
  private readonly links = h('div');
  private root: Row | undefined;
  private rows: Row[] = [];
  private open = new Set<string>();

  constructor(
    private readonly host: Host,
    private readonly state: TreesState,
    private readonly onSelect: () => void,
  ) {
    this.element.append(h('div', { class: 'sheet' }, this.lines, this.links));
  }

  show(trees: Trees): void {
    const first = !this.root;
    this.root = new Row(trees);
    this.open = unfoldedAtFirst(this.root);
    for (const [path, open] of this.state.folds) this.open[open ? 'add' : 'delete'](path);
    this.draw();
    const start = this.cursor ?? this.rows.find((row) => this.isDifference(row));
    if (first && start) this.scrollTo(start);
  }

  /** Lights a shared subtree, and unfolds both trees down to its first occurrence. */
  reveal(key: string): void {
    const found = SIDES.flatMap((side) => this.root?.find(side, key) ?? []);
    for (const row of found) for (let above = row.parent; above; above = above.parent) this.fold(above, true);
    this.draw();
    if (found.length > 0) this.moveTo(found[0], key);
  }

  /** Moves to the next or the previous difference, and wraps around at either end. */
  stepToDifference(direction: 1 | -1): void {
    const rows = direction > 0 ? this.rows : this.rows.toReversed();
    const from = rows.findIndex(({ path }) => path === this.state.cursor);
    const next = [...rows.slice(from + 1), ...rows].find((row) => this.isDifference(row));
    if (next) this.moveTo(next);
  }

  private get cursor(): Row | undefined {
    return this.rows.find(({ path }) => path === this.state.cursor);
  }

  private isOpen(row: Row): boolean {
    return row.hasChildren && this.open.has(row.path);
  }

  /** An unfolded row differs only by what is under it, and the rows under an extra one are the same difference. */
  private isDifference(row: Row): boolean {
    return row.kind === 'extra' ? row.parent?.kind !== 'extra' : row.kind === 'changed' && !this.isOpen(row);
  }

  private fold({ path }: Row, open: boolean): void {
    if (this.open.has(path) === open) return;
    this.open[open ? 'add' : 'delete'](path);
    this.state.folds = [...this.state.folds.filter(([other]) => other !== path), [path, open]];
  }

  private toggle(row: Row): void {
    this.fold(row, !this.isOpen(row));
    this.draw();
  }

  private draw(): void {
    this.rows = this.root?.visible((row) => this.isOpen(row)) ?? [];
    const deepest = this.rows.reduce((most, { depth }) => Math.max(most, depth), 1);
    this.lines.style.setProperty('--deepest', String(deepest));
    show(
      this.lines,
      this.rows.map((row) => this.drawRow(row)),
    );
    this.drawSelection();
  }

  private drawRow(row: Row): HTMLElement {
    const properties = {
      id: row.path,
      class: `row ${row.kind}`,
      role: 'treeitem',
      'aria-level': row.depth + 1,
      'aria-expanded': row.hasChildren && String(this.isOpen(row)),
      style: { '--depth': String(row.depth) },
    };
    const sign = row.kind === 'same' ? '=' : row.kind === 'changed' && '≠';
    return h('div', properties, this.drawNode(row, 0), h('div', { class: 'gutter' }, sign), this.drawNode(row, 1));
  }

  private drawNode(row: Row, side: Side): HTMLElement {
    const node = row.pair[side];
    if (!node) return h('div', { class: 'node gap' });
    const { name, hint, text, hasOwnText, address, size, shared, children, childCount } = node;
    const open = this.isOpen(row);
    const cut = childCount - children.length;
    // Nearly every leaf occurs somewhere in the other tree, which is not worth a mark.
    const moved = row.kind !== 'same' && shared !== undefined && size > 1;
    const expanded = children.length > 0 && String(open);
    const title = this.host.act && `Open ${name}${hint} in ${this.host.documents[side]}`;
    // Unfolded, a container's text is in the rows below it.
    const words = open && !hasOwnText ? undefined : row.textOn(side);
    return h(
      'div',
      { class: `node side${side}`, 'data-shared': shared, on: { click: () => this.moveTo(row, shared) } },
      h('span', { class: 'sign' }, row.kind === 'extra' && SIGNS[side]),
      h('span', { class: 'twistie', 'aria-expanded': expanded, on: { click: () => this.toggle(row) } }),
      h(
        'span',
        { class: moved ? 'name elsewhere' : 'name', title, on: { click: () => this.openSource(row, side) } },
        name,
      ),
      hint && h('span', { class: 'hint', title: hint }, hint),
      h(
        'span',
        { class: 'words', title: [text, address].filter(Boolean).join('\n') || undefined },
        words,
        address && h('span', { class: 'address' }, address),
      ),
      h(
        'span',
        { class: 'size' },
        open ? cut > 0 && `last ${integer(cut)} not shown` : size > 1 && !words && count(size, 'node'),
      ),
    );
  }

  private drawSelection(): void {
    const { cursor, selected } = this.state;
    for (const line of this.lines.children) line.ariaSelected = String(line.id === cursor);
    for (const node of this.lines.querySelectorAll<HTMLElement>('[data-shared]')) {
      node.classList.toggle('selected', node.dataset.shared === selected);
    }
    if (this.cursor) this.element.setAttribute('aria-activedescendant', this.cursor.path);
    show(this.links, drawLinks(this.rows, selected));
  }

  private moveTo(row: Row, key = row.pair[0]?.shared ?? row.pair[1]?.shared): void {
    Object.assign(this.state, { cursor: row.path, selected: key });
    this.drawSelection();
    this.scrollTo(row);
    this.onSelect();
  }

  /** Scrolls the list alone, where `scrollIntoView` would move the page too. */
  private scrollTo({ path }: Row): void {
    const { element } = this;
    const { offsetTop = 0, offsetHeight = 0 } = document.getElementById(path) ?? {};
    const inSight =
      offsetTop >= element.scrollTop && offsetTop + offsetHeight <= element.scrollTop + element.clientHeight;
    if (!inSight) element.scrollTop = offsetTop - element.clientHeight / 2;
  }

  private openSource({ pair }: Row, preferred: Side): void {
    const side = pair[preferred] ? preferred : 1 - preferred;
    this.host.act?.({ kind: 'openNode', document: this.host.documents[side], node: pair[side]?.node ?? 0 });
  }

  /** Handles the same keys as VS Code's own trees, and tells whether the key was one of them. */
  private press({ key, shiftKey }: KeyboardEvent): boolean {
    const { rows, cursor } = this;
    const at = cursor ? rows.indexOf(cursor) : -1;
    const goTo = (place: number): void => this.moveTo(rows[Math.max(0, Math.min(rows.length - 1, place))]);
    if (key === 'ArrowDown') goTo(at + 1);
    else if (key === 'ArrowUp') goTo(at - 1);
    else if (key === 'Home') goTo(0);
    else if (key === 'End') goTo(Infinity);
    else if (!cursor) return false;
    else if (key === 'Enter') this.openSource(cursor, shiftKey ? 1 : 0);
    else if (key === ' ' || key === (this.isOpen(cursor) ? 'ArrowLeft' : 'ArrowRight')) this.toggle(cursor);
    else if (key === 'ArrowLeft') this.moveTo(cursor.parent ?? cursor);
    else if (key === 'ArrowRight') goTo(at + 1);
    else return false;
    return true;
  }
}
