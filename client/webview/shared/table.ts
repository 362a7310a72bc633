import { h, show, type Child } from './dom';
import { compareValues, integer } from './text';
import { button } from './widgets';

export interface Column<Row> {
  readonly title: string;
  /** `number` aligns right, `wide` takes the spare width, and `optional` goes in a narrow column. */
  readonly class?: string;
  cell(row: Row): Child;
  /** Makes the column sortable. */
  readonly sortKey?: (row: Row) => string | number;
}

export interface Sorting {
  /** A column's title. */
  readonly by: string;
  readonly descending: boolean;
}

interface Options<Row> {
  readonly label: string;
  readonly columns: readonly Column<Row>[];
  /** How many rows show at first, and how many each "Show More" adds. */
  readonly pageSize: number;
  /** Where the sorting is kept. Without it, rows stay in the order given. */
  readonly state?: { sorting: Sorting };
  /** What to show under a row, across all columns. */
  readonly details?: (row: Row) => Child;
}

/** A table that holds any number of rows, and keeps its sorting and its length when they change. */
export class Table<Row> {
  readonly element = h('div', { class: 'table' });
  private rows: readonly Row[] = [];
  private length: number;

  constructor(private readonly options: Options<Row>) {
    this.length = options.pageSize;
  }

  /** All rows, in the order on screen. */
  get sorted(): readonly Row[] {
    const sorting = this.options.state?.sorting;
    const key = this.options.columns.find(({ title }) => title === sorting?.by)?.sortKey;
    const sign = sorting?.descending ? -1 : 1;
    return key ? this.rows.toSorted((a, b) => sign * compareValues(key(a), key(b))) : this.rows;
  }

  render(rows: readonly Row[] = this.rows): HTMLElement {
    this.rows = rows;
    const { label, columns, pageSize } = this.options;
    const headings = columns.map((column) => this.heading(column));
    const body = this.sorted.slice(0, this.length).map((row) => this.row(row));
    const left = rows.length - this.length;
    const showMore = (): void => {
      this.length += pageSize;
      this.render();
    };
    show(
      this.element,
      h('table', { 'aria-label': label }, h('thead', {}, h('tr', {}, headings)), h('tbody', {}, body)),
      left > 0 && h('p', {}, button(`Show More (${integer(left)} left)`, showMore, { kind: 'link', key: 'more' })),
    );
    return this.element;
  }

  private row(row: Row): Child {
    const { columns, details } = this.options;
    const cells = columns.map((column) => h('td', { class: column.class }, column.cell(row)));
    const more = details?.(row);
    return [h('tr', {}, cells), more && h('tr', { class: 'details' }, h('td', { colspan: columns.length }, more))];
  }

  private heading({ title, sortKey, class: kind }: Column<Row>): HTMLElement {
    const { state } = this.options;
    if (!state || !sortKey) return h('th', { scope: 'col', class: kind }, title);
    const { by, descending } = state.sorting;
    const sort = (): void => {
      state.sorting = { by: title, descending: by === title && !descending };
      this.render();
    };
    const order = by === title && (descending ? 'descending' : 'ascending');
    return h('th', { scope: 'col', class: kind, 'aria-sort': order }, button(title, sort, { kind: 'link' }));
  }
}
