import type { Matrix, MatrixGroup, MatrixOptions } from '../../../server/src/lsp/protocol';
import '../styles/base.css';
import { h, show, type Child } from '../shared/dom';
import type { Host, Page } from '../shared/host';
import { Loader } from '../shared/loader';
import { className } from '../shared/palette';
import { sentence } from '../shared/sentences';
import { count, integer, percent } from '../shared/text';
import { hideTooltip, showTooltip } from '../shared/tooltip';
import { actionButton, button, documentLink, NO_CLASSES_YET, note } from '../shared/widgets';
import { Controls, INITIAL_STATE, type State } from './controls';
import { documentGrid, filterGrid, summaryGrid, writeScore, type Cell, type Grid, type Line } from './grid';
import { Heatmap } from './heatmap';
import { MapView } from './map';
import './matrix.css';

export const matrixPage: Page = (root, host) => new MatrixPage(host).mount(root);

class MatrixPage {
  private readonly state: State;
  private readonly controls: Controls;
  private readonly loader: Loader<Matrix>;
  private readonly heading = h('header');
  private readonly selection = h('div', { class: 'card selection', 'aria-live': 'polite' });
  private readonly legend = h('div', { class: 'legend' });
  private readonly mapNote = note();
  private readonly noMatch = h('p', { class: 'notice' }, 'No document matches the filter.');
  private readonly heatmap = new Heatmap({
    hover: (cell, event) =>
      cell
        ? showTooltip(
            event,
            this.describe(cell, ({ id }) => [id, sentence(this.host, id)]),
          )
        : hideTooltip(),
    select: (cell) => this.select(cell && this.linesAt(cell)),
    activate: (cell) => this.activate(this.linesAt(cell)),
  });
  private readonly map = new MapView({
    hover: (line, event) =>
      line
        ? showTooltip(event, h('div', {}, line.id, sentence(this.host, line.id)), groupName(line.group))
        : hideTooltip(),
    select: (line) => this.select([line, line]),
    activate: (line) => this.open([line]),
  });
  private loaded: { matrix: Matrix; all: Grid } | undefined;
  private grid: Grid | undefined;

  constructor(private readonly host: Host) {
    this.state = host.remember(INITIAL_STATE);
    this.controls = new Controls(host, this.state, {
      compute: () => this.loader.load(),
      narrow: () => this.narrow(),
      redraw: () => this.draw(),
      zoom: (factor) => this.heatmap.zoom(factor),
    });
    const figure = h('div', { class: 'figure' }, this.noMatch, this.heatmap.element);
    const side = h('aside', {}, this.selection, this.legend, h('h3', {}, 'Map'), this.map.element, this.mapNote);
    this.loader = new Loader(
      {
        waiting: 'Comparing every document with every other…',
        load: (signal) => host.request('subtreeLens/matrix', this.options(), signal),
        render: (matrix) => {
          const first = !this.loaded;
          this.loaded = { matrix, all: documentGrid(matrix) };
          // After a reload, only the first answer can tell whether the remembered filter is the server's to apply.
          if (first && this.partial && (this.state.filter || this.state.groups)) this.loader.load();
          this.draw();
        },
      },
      this.heading,
      this.controls.element,
      h('div', { class: 'matrix' }, figure, side),
    );
  }

  mount(root: HTMLElement): void {
    root.append(this.loader.element);
    this.host.onChange(() => this.loader.refresh());
    this.loader.load();
  }

  /** Whether some documents have no row, so that only the server can narrow the choice. */
  private get partial(): boolean {
    const matrix = this.loaded?.matrix;
    return matrix !== undefined && matrix.ids.length < matrix.documents;
  }

  private options(): MatrixOptions {
    const { exact, weight, lambda, order, groupBy, filter, groups } = this.state;
    return { exact, weight, lambda, order, groupBy, ...(this.partial && { filter, groups }) };
  }

  private narrow(): void {
    if (this.partial && this.host.act) this.loader.load();
    else this.draw();
  }

  private draw(): void {
    if (!this.loaded) return;
    const { state } = this;
    const { matrix, all } = this.loaded;
    if (state.groups && !matrix.groups.some(({ name }) => state.groups?.includes(name))) {
      state.groups = undefined;
      return this.narrow();
    }
    const matches = (text: string): boolean => text.toLowerCase().includes(state.filter.toLowerCase());
    const isChosen = ({ name }: MatrixGroup): boolean => state.groups?.includes(name) ?? true;
    const documents = filterGrid(all, ({ id, group }) => isChosen(group) && (matches(id) || matches(group.name)));
    const sampled = matrix.ids.length < matrix.chosen;
    const summarised = matrix.groups.length > 1 && (state.summarised ?? sampled);
    this.grid = summarised ? summaryGrid(documents) : documents;

    show(
      this.heading,
      h('h1', {}, headline(matrix)),
      note(explanation(matrix, summarised), ' ', adoption(this.host, matrix)),
    );
    this.controls.update(matrix, summarised);
    this.noMatch.hidden = documents.lines.length > 0;
    this.heatmap.element.hidden = !this.noMatch.hidden;
    this.heatmap.show(this.grid);
    this.map.show(matrix.map, documents.lines);
    show(
      this.mapNote,
      'Documents that are built alike lie close together. The axes are the two principal components of the kernel, ',
      `and hold ${percent(matrix.map.explained)} of the variance.`,
    );
    show(
      this.legend,
      matrix.groups.map((group) => this.legendItem(group)),
      state.groups && button('Show All', () => this.focusOn(undefined), { kind: 'link' }),
    );
    this.showSelection();
  }

  private legendItem(group: MatrixGroup): HTMLElement {
    const { groups } = this.state;
    const pressed = groups?.includes(group.name) ?? false;
    const toggled = pressed ? groups?.filter((name) => name !== group.name) : [...(groups ?? []), group.name];
    const click = (): void => this.focusOn(toggled?.length ? toggled : undefined);
    return h(
      'button',
      { 'aria-pressed': String(pressed), class: groups && !pressed && 'off', 'data-key': group.name, on: { click } },
      groupName(group),
      h('span', { class: 'muted' }, ` ${integer(group.size)}`),
    );
  }

  private focusOn(groups: string[] | undefined, summarised?: boolean): void {
    Object.assign(this.state, { groups, summarised });
    this.narrow();
  }

  private linesAt({ row, column }: Cell): Line[] {
    return [row, column].flatMap((at) => this.grid?.lines[at] ?? []);
  }

  private select(lines: readonly Line[] | undefined): void {
    this.state.selected = lines?.map(({ id }) => id) ?? [];
    this.showSelection();
  }

  private activate(lines: readonly Line[]): void {
    if (this.grid?.of === 'groups') this.focusOn([...new Set(lines.map(({ id }) => id))], false);
    else this.open(lines);
  }

  private open(lines: readonly Line[]): void {
    this.host.act?.({ kind: 'open', references: [...new Set(lines)].map(({ id }) => ({ document: id })) });
  }

  /** The selection goes by ids, so it stays on its documents when the rows move. */
  private showSelection(): void {
    const { host, state, grid } = this;
    const [row = -1, column = -1] = state.selected.map((id) => grid?.lines.findIndex((line) => line.id === id));
    const cell = row >= 0 && column >= 0 ? { row, column } : undefined;
    this.heatmap.mark(cell);
    this.map.mark(state.selected);
    if (!cell) {
      const hint =
        `Click a cell to see its documents${host.act ? ', or double-click to open them' : ''}. ` +
        'Zoom with Ctrl and the wheel, and drag to move.';
      return show(this.selection, h('span', { class: 'muted' }, hint));
    }
    const lines = this.linesAt(cell);
    const documents = lines.map(({ id }) => id);
    const compare = { kind: 'showPanel', subject: { panel: 'compare', documents } } as const;
    const buttons =
      grid?.of === 'groups'
        ? button('Show These Documents', () => this.activate(lines), { kind: 'primary' })
        : row !== column && [
            actionButton(host, 'Compare', compare, { kind: 'primary' }),
            host.act && button('Open Both', () => this.open(lines)),
          ];
    const description = this.describe(cell, ({ id }) => documentLink(host, id));
    show(this.selection, description, h('div', { class: 'buttons' }, buttons));
  }

  private describe(cell: Cell, nameOf: (line: Line) => Child): Child {
    const lines = [...new Set(this.linesAt(cell))];
    const score = `${writeScore(this.grid?.score(cell.row, cell.column) ?? 0)}% alike`;
    if (this.grid?.of === 'groups') {
      const between = lines.length === 1 ? 'within' : 'between';
      const names = lines.map(({ group }) => h('div', {}, groupName(group)));
      return [h('div', {}, h('strong', {}, score), ` on average, ${between}`), names];
    }
    const names = lines.map((line) =>
      h('div', { class: 'member' }, h('span', {}, nameOf(line)), groupName(line.group)),
    );
    return [h('strong', {}, lines.length === 1 ? 'One document, beside itself' : score), names];
  }
}

function groupName({ name, colour }: MatrixGroup): HTMLElement {
  return className(name, colour);
}

function adoption(host: Host, { classCount, groupBy, groups }: Matrix): Child {
  const hasFamilies = groupBy === 'family' && groups.filter(({ colour }) => colour >= 0).length > 1;
  if (classCount > 0) return undefined;
  if (!hasFamilies) return NO_CLASSES_YET;
  return actionButton(host, 'Adopt the families as classes', { kind: 'adoptFamilies' }, { kind: 'link' });
}

function headline({ documents, ids, chosen, groups, groupBy, agreement }: Matrix): Child {
  if (documents === 1) return 'There is one document so far. Add more to see which are built alike.';
  if (groupBy === 'class' && agreement !== undefined) {
    const which =
      ids.length < chosen ? 'the sampled documents' : chosen < documents ? 'these documents' : 'the documents';
    return [h('strong', {}, percent(agreement)), ` of ${which} are built most like another of their own class.`];
  }
  const families = groups.filter(({ colour }) => colour >= 0).length;
  if (groupBy === 'class' || families === 0) return `How alike ${count(documents, 'document')} are built.`;
  const found = h('strong', {}, count(families, 'family', 'families'));
  return [`These ${integer(documents)} documents fall into `, found, ' by the way they are built.'];
}

function explanation({ ids, chosen, groupBy, weight }: Matrix, summarised: boolean): string {
  const learned = weight === 'discriminance' || weight === 'entropy';
  return [
    summarised
      ? `Each cell is the mean similarity between the documents of one ${groupBy} and those of another, in per cent.`
      : 'Each cell compares two documents: the stronger its colour, the more structure they share.',
    ids.length < chosen && `This is a sample of ${integer(ids.length)} out of ${integer(chosen)} documents.`,
    learned && 'This weight was learned from these same classes, so it flatters them.',
  ]
    .filter(Boolean)
    .join(' ');
}
