import type { Classification, Prediction } from '../../../server/src/lsp/protocol';
import { CONFIDENT } from '../shared/constants';
import { h, show, type Child } from '../shared/dom';
import type { Host } from '../shared/host';
import type { Action } from '../shared/messages';
import { classColour, className } from '../shared/palette';
import { Table, type Column, type Sorting } from '../shared/table';
import { integer } from '../shared/text';
import { actionButton, button, documentLink, filterBox, meter, note, section, sourceLink } from '../shared/widgets';

export interface PredictionsState {
  sorting: Sorting;
  filter: string;
  /** The ids of the documents whose reasons are unfolded. */
  opened: string[];
}

const CONFIDENCE = 'Confidence';

/** The table of documents without a class. */
export class Predictions {
  readonly element: HTMLElement;
  private readonly buttons = h('span', { class: 'buttons' });
  private readonly noMatch = note('No prediction matches the filter.');
  private readonly table: Table<Prediction>;
  private classes: readonly string[] = [];
  private all: readonly Prediction[] = [];

  constructor(
    private readonly host: Host,
    private readonly state: PredictionsState,
  ) {
    const details = (prediction: Prediction): Child => state.opened.includes(prediction.id) && this.reasons(prediction);
    this.table = new Table({ label: 'Predictions', columns: this.columns(), pageSize: 50, state, details });
    const filter = filterBox('Filter by name or class', state.filter, (text) => {
      state.filter = text.trim();
      this.draw();
    });
    const toolbar = h('div', { class: 'toolbar' }, filter, this.buttons);
    this.element = section('Predictions', toolbar, this.table.element, this.noMatch);
  }

  show({ classes, predictions }: Classification): void {
    [this.classes, this.all] = [classes, predictions];
    this.element.hidden = predictions.length === 0;
    this.draw();
  }

  private draw(): void {
    const { host } = this;
    const matches = (text: string): boolean => text.toLowerCase().includes(this.state.filter.toLowerCase());
    const rows = this.all.filter((prediction) => matches(prediction.id) || matches(prediction.class));
    const sure = rows.filter((prediction) => certaintyOf(prediction) >= CONFIDENT);
    this.table.render(rows);
    this.noMatch.hidden = rows.length > 0;
    show(
      this.buttons,
      button('Least Certain First', () => this.sortByDoubt(), { title: 'Labelling these teaches the model most' }),
      actionButton(host, `Accept ${integer(sure.length)} Confident`, accept(sure), {
        kind: 'primary',
        key: 'accept',
        title: `Write the predictions with a confidence of ${100 * CONFIDENT}% or more to the class table`,
        disabled: sure.length === 0,
      }),
      host.act && button('Export CSV…', () => this.exportCsv()),
    );
  }

  private columns(): Column<Prediction>[] {
    const { host } = this;
    return [
      { title: 'Document', class: 'document', cell: (row) => this.document(row), sortKey: ({ id }) => id },
      { title: 'Prediction', cell: (row) => this.predicted(row), sortKey: (row) => row.class },
      {
        title: CONFIDENCE,
        cell: (row) => meter(row.confidence, classColour(this.classes.indexOf(row.class))),
        sortKey: certaintyOf,
      },
      {
        title: 'Main reason',
        class: 'optional reason',
        cell: ({ reasons }) => reasons.slice(0, 1).map(({ structure }) => h('code', { title: structure }, structure)),
      },
      {
        title: '',
        class: 'number',
        cell: (row) => host.act && h('span', { class: 'verdicts' }, this.verdicts(row)),
      },
    ];
  }

  private document({ id }: Prediction): Child {
    const { state } = this;
    const opened = state.opened.includes(id);
    const click = (): void => {
      state.opened = opened ? state.opened.filter((other) => other !== id) : [...state.opened, id];
      this.table.render();
    };
    const aria = { 'aria-expanded': String(opened), 'aria-label': `Reasons for ${id}` };
    const twistie = h('button', { ...aria, class: 'twistie', title: 'Why?', 'data-key': `why ${id}`, on: { click } });
    return h('div', {}, twistie, documentLink(this.host, id));
  }

  private verdicts(prediction: Prediction): Child {
    const { id } = prediction;
    const link = (label: string, action: Action, title: string): Child =>
      actionButton(this.host, label, action, { kind: 'link', key: `${label} ${id}`, title });
    return [
      link('Accept', accept([prediction]), `Give ${id} the class ${prediction.class}`),
      link('Other…', { kind: 'setClass', document: id }, `Pick another class for ${id}`),
    ];
  }

  private predicted({ class: name, unlikeEveryClass }: Prediction): Child {
    const guess = className(name, this.classes.indexOf(name));
    return [guess, unlikeEveryClass && h('div', { class: 'warning' }, 'unlike every class')];
  }

  private reasons({ class: name, reasons, unlikeEveryClass }: Prediction): Child {
    if (reasons.length === 0) return note('No single structure can be named for this prediction.');
    const colour = classColour(this.classes.indexOf(name));
    const items = reasons.map(({ structure, share, example }) =>
      h('li', {}, meter(share, colour), sourceLink(this.host, example, h('code', {}, structure))),
    );
    return [
      note(
        unlikeEveryClass && 'This document is unlike every class, so this is only the best guess. ',
        `The structures that spoke most for ${name}, each with its part of the evidence:`,
      ),
      h('ul', { class: 'reasons' }, items),
    ];
  }

  private sortByDoubt(): void {
    this.state.sorting = { by: CONFIDENCE, descending: false };
    this.table.render();
  }

  private exportCsv(): void {
    const header = ['path', 'class', 'confidence', 'unlike every class', 'reasons'];
    const rows = this.table.sorted.map(({ id, class: name, confidence, unlikeEveryClass, reasons }) => [
      id,
      name,
      Number(confidence.toFixed(4)),
      String(unlikeEveryClass),
      reasons.map(({ structure }) => structure).join(' | '),
    ]);
    this.host.act?.({ kind: 'saveCsv', name: 'predictions.csv', rows: [header, ...rows] });
  }
}

/** A document unlike every class is less certain than any other, whatever its confidence. */
function certaintyOf({ confidence, unlikeEveryClass }: Prediction): number {
  return unlikeEveryClass ? confidence - 1 : confidence;
}

function accept(predictions: readonly Prediction[]): Action {
  return {
    kind: 'accept',
    assignments: predictions.map(({ id, class: name }) => ({ document: id, className: name })),
  };
}
