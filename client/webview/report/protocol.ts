import type { ProtocolResult } from '../../../server/src/lsp/protocol';
import { h, show } from '../shared/dom';
import type { Host } from '../shared/host';
import { Loader } from '../shared/loader';
import { count, percent } from '../shared/text';
import { button, note, section, select } from '../shared/widgets';
import { protocolBoxes, type Metric } from './charts';

export interface ProtocolState {
  repeats: '10' | '50';
}

const METRICS: readonly (readonly [Metric, string])[] = [
  ['accuracy', 'accuracy'],
  ['precision', 'precision'],
  ['recall', 'recall'],
  ['f1', 'F-score'],
];

/** The paper's experiment. It trains hundreds of classifiers, so it runs only when asked to. */
export class Protocol {
  readonly element: HTMLElement;
  private readonly loader: Loader<ProtocolResult>;
  private readonly run = button('Run the Experiment', () => this.start(), { kind: 'primary' });
  private readonly cancel = button('Cancel', () => this.stop());
  private readonly outdated = h('span', { class: 'warning', hidden: true }, 'Files have changed since this run.');
  private hasResult = false;

  constructor(host: Host, state: ProtocolState) {
    const results = h('div');
    this.loader = new Loader(
      {
        waiting: 'Training and testing…',
        load: (signal) =>
          host
            .request('subtreeLens/protocol', { repeats: Number(state.repeats) }, signal)
            .finally(() => this.setRunning(false)),
        render: (result) => {
          this.hasResult = true;
          const charts = METRICS.map(([metric, title]) => protocolBoxes(result, metric, title));
          show(results, h('p', {}, verdictOf(result)), h('div', { class: 'charts pairs' }, charts));
        },
      },
      results,
    );
    const repeats = select(
      'Repeats',
      [
        ['10', '10'],
        ['50', '50, as in the paper'],
      ],
      state.repeats,
      (value) => (state.repeats = value),
    );
    this.element = section(
      'Does learning the weights pay?',
      note(
        'The experiment of Azaïs and Ingels: a random third of the documents is classified from the rest, again and ',
        'again, with the learned weight (discriminance) and with fixed weights λ^height.',
      ),
      host.act && h('div', { class: 'toolbar' }, repeats, this.run, this.cancel, this.outdated),
      this.loader.element,
    );
    this.loader.element.hidden = this.cancel.hidden = true;
    host.onChange(() => (this.outdated.hidden = this.loader.element.hidden));
    if (!host.act) this.start();
  }

  private start(): void {
    this.setRunning(true);
    this.loader.element.hidden = false;
    this.outdated.hidden = true;
    this.loader.load();
  }

  private stop(): void {
    this.loader.cancel();
    this.loader.element.hidden = !this.hasResult;
    this.setRunning(false);
  }

  /** One button takes the other's place, and its focus. */
  private setRunning(running: boolean): void {
    const [leaving, coming] = running ? [this.run, this.cancel] : [this.cancel, this.run];
    const focused = document.activeElement === leaving;
    [leaving.hidden, coming.hidden] = [true, false];
    if (focused) coming.focus({ preventScroll: true });
  }
}

function verdictOf({ runs: [learned, ...fixed], improvement, repeats, documents }: ProtocolResult): string {
  const best = fixed.reduce((a, b) => (b.accuracy.mean > a.accuracy.mean ? b : a));
  const outcome = improvement.accuracy > 0 ? 'wins' : improvement.accuracy < 0 ? 'loses' : 'draws';
  const change = `${improvement.accuracy > 0 ? '+' : ''}${(100 * improvement.accuracy).toFixed(1)}%`;
  return (
    `The learned weight ${outcome} here: it is right ${percent(learned.accuracy.mean)} of the time, and the best ` +
    `fixed one (λ = ${best.lambda}) ${percent(best.accuracy.mean)}. The relative improvement is ${change}, over ` +
    `${count(repeats, 'repeat')} on ${count(documents, 'document')}.`
  );
}
