import type { ClassFigures, Classification, HeldOutPrediction, Scores } from '../../../server/src/lsp/protocol';
import { h, show, type Child } from '../shared/dom';
import type { Host } from '../shared/host';
import { ARROWS } from '../shared/keys';
import { className } from '../shared/palette';
import { Table } from '../shared/table';
import { count, integer, percent } from '../shared/text';
import { button, documentLink, note, section } from '../shared/widgets';

export interface ValidationState {
  /** The chosen cell of the confusion matrix. Without one, the list has every mistake. */
  cell?: { readonly actual: string; readonly predicted: string };
}

/**
 * A matrix with more columns would be too wide to read, so past this many classes it keeps those with the most
 * mistakes.
 */
const MOST_CLASSES = 40;

/** The confusion matrix, and the documents of one of its cells. */
export class Validation {
  private readonly matrix = h('div', { class: 'confusion' });
  private readonly caption = h('div', { 'aria-live': 'polite' });
  private readonly documents: Table<HeldOutPrediction>;
  readonly element: HTMLElement;
  private classes: readonly string[] = [];
  private scores: Scores | undefined;

  constructor(
    private readonly host: Host,
    private readonly state: ValidationState,
  ) {
    this.documents = new Table<HeldOutPrediction>({
      label: 'Held-out documents',
      pageSize: 20,
      columns: [
        { title: 'Document', class: 'wide', cell: ({ id }) => documentLink(host, id) },
        { title: 'Class', cell: ({ actual }) => this.name(actual) },
        { title: 'Taken for', cell: (row) => this.name(row.class) },
      ],
    });
    this.matrix.addEventListener('keydown', (event) => moveFocus(this.matrix, event));
    this.element = section(
      'Confusion matrix',
      note(
        'Documents that have a class were classified by a model that had not seen them. ',
        'A row is their class, and a column what they were taken for. Click a cell to list its documents.',
      ),
      h(
        'div',
        { class: 'validation' },
        this.matrix,
        h('div', { class: 'listed' }, this.caption, this.documents.element),
      ),
    );
  }

  show({ classes, validation }: Classification): void {
    [this.classes, this.scores] = [classes, validation];
    this.element.hidden = !validation;
    this.draw();
  }

  private name(name: string): HTMLElement {
    return className(name, this.classes.indexOf(name));
  }

  private choose(cell: ValidationState['cell']): void {
    this.state.cell = cell;
    this.draw();
  }

  private draw(): void {
    if (!this.scores) return;
    this.drawMatrix(this.scores);
    const { cell } = this.state;
    const rows = this.scores.heldOut.filter((row) =>
      cell ? row.actual === cell.actual && row.class === cell.predicted : row.actual !== row.class,
    );
    const title = cell
      ? `${count(rows.length, 'document')} of ${cell.actual} taken for ${cell.predicted}`
      : `${rows.length === 0 ? 'No mistakes' : count(rows.length, 'mistake')} in ${integer(this.scores.heldOut.length)}`;
    const buttons = [
      cell && button('Show All Mistakes', () => this.choose(undefined)),
      this.host.act && rows.length > 0 && button('Export List…', () => this.exportCsv()),
    ];
    show(
      this.caption,
      h('div', { class: 'toolbar' }, h('strong', {}, title), h('span', { class: 'buttons' }, buttons)),
    );
    this.documents.render(rows).hidden = rows.length === 0;
  }

  private drawMatrix({ confusion, perClass }: Scores): void {
    const { classes, matrix } = confusion;
    const mistakes = matrix.map((row, actual) => sum(row) - row[actual]);
    const byMistakes = [...classes.keys()].sort((a, b) => mistakes[b] - mistakes[a]);
    const shown = byMistakes.slice(0, MOST_CLASSES).sort((a, b) => a - b);
    const headings = shown.map((at) => h('th', { scope: 'col', class: 'upright' }, this.name(classes[at])));
    const rows = shown.map((actual) => {
      const cells = shown.map((predicted) => this.cell(confusion, actual, predicted));
      const figures = figuresOf(perClass.find((figures) => figures.class === classes[actual]));
      return h('tr', {}, h('th', { scope: 'row' }, this.name(classes[actual])), cells, figures);
    });
    const head = h(
      'tr',
      {},
      h('td'),
      headings,
      FIGURES.map(([title, meaning]) => h('th', { class: 'figure', title: meaning }, title)),
    );
    show(
      this.matrix,
      h('table', { 'aria-label': 'Confusion matrix' }, h('thead', {}, head), h('tbody', {}, rows)),
      shown.length < classes.length &&
        note(`These are the ${shown.length} of ${classes.length} classes with the most mistakes.`),
    );
    // The matrix is one stop for the Tab key, and arrows move within it.
    const stop = this.matrix.querySelector('[aria-pressed=true]') ?? this.matrix.querySelector('button');
    stop?.setAttribute('tabindex', '0');
  }

  private cell({ classes, matrix }: Scores['confusion'], row: number, column: number): HTMLElement {
    const [actual, predicted, documents] = [classes[row], classes[column], matrix[row][column]];
    const { cell } = this.state;
    const chosen = cell?.actual === actual && cell.predicted === predicted;
    const label = `${count(documents, 'document')} of ${actual} taken for ${predicted}`;
    const properties = {
      class: documents === 0 ? 'none' : row === column ? 'right' : 'wrong',
      style: { '--share': String(documents && Math.sqrt(documents / sum(matrix[row]))) },
      tabindex: -1,
      title: label,
      'aria-label': label,
      'aria-pressed': String(chosen),
      'data-key': `${row} ${column}`,
      on: { click: () => this.choose(chosen ? undefined : { actual, predicted }) },
    };
    return h('td', { class: 'cell' }, h('button', properties, documents === 0 ? '·' : integer(documents)));
  }

  private exportCsv(): void {
    const rows = this.documents.sorted.map((row) => [row.id, row.actual, row.class]);
    this.host.act?.({ kind: 'saveCsv', name: 'held-out.csv', rows: [['path', 'class', 'predicted'], ...rows] });
  }
}

const FIGURES = [
  ['Recall', 'The share of this class that was recognised', 'recall'],
  ['Precision', 'The share of the documents taken for this class that are of it', 'precision'],
] as const;

function figuresOf(figures: ClassFigures | undefined): Child {
  return FIGURES.map(([, , name]) => h('td', { class: 'figure' }, figures ? percent(figures[name]) : '–'));
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function moveFocus(matrix: HTMLElement, event: KeyboardEvent): void {
  const step = ARROWS.get(event.key);
  const cell = document.activeElement?.closest('td');
  const row = cell?.closest('tr');
  if (!step || !cell || !row) return;
  event.preventDefault();
  const target = matrix
    .querySelector('table')
    ?.rows.item(row.rowIndex + step.down)
    ?.cells.item(cell.cellIndex + step.right);
  target?.querySelector('button')?.focus();
}
