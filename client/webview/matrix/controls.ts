import type { Matrix, MatrixOptions } from '../../../server/src/lsp/protocol';
import { h, show, type Child } from '../shared/dom';
import type { Host } from '../shared/host';
import { button, field, filterBox, select, similarityChoice } from '../shared/widgets';
import { ZOOM_STEP } from './heatmap';

/** What the user has chosen in the toolbar. An optional field that is not set follows the workspace or the settings. */
export interface State {
  exact?: boolean;
  weight: Matrix['weight'];
  lambda: number;
  order?: MatrixOptions['order'];
  groupBy?: MatrixOptions['groupBy'];
  filter: string;
  groups?: string[];
  summarised?: boolean;
  /** The ids of the chosen cell's row and column. */
  selected: string[];
}

export const INITIAL_STATE: State = { weight: 'idf', lambda: 0.5, filter: '', selected: [] };

const WEIGHTS = [
  ['idf', 'rare patterns (idf)'],
  ['exponential', 'shallow patterns (λ^height)'],
] as const;
const LEARNED_WEIGHTS = [
  ['discriminance', 'class markers (discriminance)'],
  ['entropy', 'class markers (entropy)'],
] as const;

/** The filter is applied after this pause, so that the matrix is not drawn again for each letter of a word. */
const TYPING_PAUSE_MS = 200;

interface Listener {
  /** The scores have to be computed again. */
  compute(): void;
  /** Other documents are wanted. */
  narrow(): void;
  redraw(): void;
  zoom(factor: number): void;
}

/** The toolbar. It writes to the state, then tells the page what that calls for. */
export class Controls {
  readonly element = h('div', { class: 'toolbar' });
  private shown = '';
  private typing: number | undefined;

  constructor(
    private readonly host: Host,
    private readonly state: State,
    private readonly listener: Listener,
  ) {}

  update(matrix: Matrix, summarised: boolean): void {
    // Drawing again would close an open list and lose the caret, so only do it when a control has to change.
    const { exact, weight, groupBy, classCount, groups } = matrix;
    const shown = JSON.stringify([exact, weight, groupBy, classCount, groups.length, summarised]);
    if (shown === this.shown) return;
    this.shown = shown;
    const { listener } = this;
    show(
      this.element,
      this.kernelControls(matrix),
      matrix.groups.length > 1 && this.rowsControl(matrix, summarised),
      filterBox('Filter by name', this.state.filter, (filter) => this.type(filter)),
      h(
        'span',
        { class: 'buttons' },
        button('−', () => listener.zoom(1 / ZOOM_STEP), { kind: 'icon', title: 'Zoom out' }),
        button('+', () => listener.zoom(ZOOM_STEP), { kind: 'icon', title: 'Zoom in' }),
        button('Fit', () => listener.zoom(0), { title: 'Show the whole matrix' }),
      ),
    );
  }

  /** An HTML report holds a matrix for each weight, and none for the other choices. */
  private kernelControls({ exact, weight, order, groupBy, classCount }: Matrix): Child {
    const weights = classCount > 1 ? [...WEIGHTS, ...LEARNED_WEIGHTS] : WEIGHTS;
    const orders = [['ordered', 'matters'] as const, ['unordered', 'is ignored'] as const];
    const groupings = [['class', 'class'] as const, ['family', 'family'] as const];
    return [
      this.host.act && similarityChoice(exact, (value) => this.change({ exact: value })),
      select('Weight favours', weights, weight, (value) => this.change({ weight: value })),
      this.host.act && [
        weight === 'exponential' && this.lambdaControl(),
        select('Sibling order', orders, order, (value) => this.change({ order: value })),
        classCount > 0 &&
          select('Group by', groupings, groupBy, (value) => this.change({ groupBy: value, groups: undefined })),
      ],
    ];
  }

  private lambdaControl(): HTMLElement {
    const output = h('output', {}, this.state.lambda.toFixed(2));
    const on = {
      input: () => show(output, slider.valueAsNumber.toFixed(2)),
      change: () => this.change({ lambda: slider.valueAsNumber }),
    };
    const slider: HTMLInputElement = h('input', {
      type: 'range',
      min: 0.05,
      max: 1,
      step: 0.05,
      value: this.state.lambda,
      on,
    });
    return field('λ', slider, output);
  }

  private rowsControl({ groupBy }: Matrix, summarised: boolean): HTMLElement {
    const groups = groupBy === 'class' ? 'classes' : 'families';
    const rows = [['documents', 'documents'] as const, ['groups', groups] as const];
    return select('Rows', rows, summarised ? 'groups' : 'documents', (value) => {
      this.state.summarised = value === 'groups';
      this.listener.redraw();
    });
  }

  private change(changes: Partial<State>): void {
    Object.assign(this.state, changes);
    this.listener.compute();
  }

  private type(filter: string): void {
    this.state.filter = filter.trim();
    clearTimeout(this.typing);
    this.typing = window.setTimeout(() => this.listener.narrow(), TYPING_PAUSE_MS);
  }
}
