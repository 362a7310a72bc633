import * as Plot from '@observablehq/plot';
import type { Bin, Description, Histogram, ProtocolResult, Spread } from '../../../server/src/lsp/protocol';
import { CLASS_COLOURS } from '../shared/constants';
import { h, onResize, show } from '../shared/dom';
import { classColour } from '../shared/palette';
import { count, integer, percent, weight } from '../shared/text';

export type Metric = keyof ProtocolResult['improvement'];

/** A chart that is drawn again whenever its width changes. */
function chart(label: string, options: (width: number) => Plot.PlotOptions): HTMLElement {
  const element = h('div', { class: 'chart' });
  onResize(element, () => {
    const width = element.clientWidth;
    const plot = Plot.plot({
      width,
      height: 200,
      marginBottom: 36,
      marginTop: 26,
      ariaLabel: label,
      ...options(width),
    });
    // The content security policy forbids Plot's inline style sheet. Ours has the same rules.
    plot.querySelector('style')?.remove();
    show(element, plot);
  });
  return element;
}

/**
 * Draws a histogram. Its bars are stacked by class as long as there are enough colours for each class to have its own.
 */
export function histogram(title: string, { bins }: Histogram, classes: Description['classes']): HTMLElement {
  const stacked = classes.length > 0 && classes.length <= CLASS_COLOURS;
  const parts = bins.flatMap((bin) => {
    const part = (documents: number, fill: string, name?: string): object[] => {
      const title = `${rangeOf(bin)}: ${count(documents, 'document')}${name ? ` of ${name}` : ''}`;
      return documents > 0 ? [{ bin: rangeOf(bin), documents, fill, title, opacity: bin.outliers ? 0.55 : 1 }] : [];
    };
    if (!stacked) return part(bin.count, classColour(classes.length > 0 ? -1 : 0));
    const unclassified = bin.byClass.reduce((rest, documents) => rest - documents, bin.count);
    return bin.byClass
      .flatMap((documents, at) => part(documents, classColour(at), classes[at].name))
      .concat(part(unclassified, classColour(-1), 'no class'));
  });
  const tickOf = new Map(
    bins.map((bin, at) => [
      rangeOf(bin),
      bin.outliers && bin.from < bin.to
        ? at === 0
          ? `≤${integer(bin.to)}`
          : `≥${integer(bin.from)}`
        : integer(bin.from),
    ]),
  );
  return chart(`Histogram of ${title}`, (width) => {
    const domain = [...tickOf.keys()];
    const every = Math.ceil((48 * bins.length) / (width - 50));
    const ticks = domain.filter((_, at) => (domain.length - 1 - at) % every === 0);
    const most = bins.reduce((most, bin) => Math.max(most, bin.count), 0);
    return {
      marginLeft: 46,
      x: { type: 'band', domain, ticks, tickFormat: (bin: string) => tickOf.get(bin), label: title },
      y: { label: 'documents', grid: true, ticks: Math.min(4, most), tickFormat: ',d' },
      color: { type: 'identity' },
      opacity: { type: 'identity' },
      marks: [
        Plot.barY(parts, { x: 'bin', y: 'documents', fill: 'fill', fillOpacity: 'opacity', title: 'title' }),
        Plot.ruleY([0]),
      ],
    };
  });
}

function rangeOf({ from, to }: Bin): string {
  return from === to ? integer(from) : `${integer(from)} to ${integer(to)}`;
}

interface Box extends Spread {
  readonly at: string | number;
  readonly fill: string;
  readonly title: string;
}

/** The quartiles as a box, the median as a line in it, and the extremes as whiskers. */
function boxMarks(boxes: readonly Box[]): Plot.Markish[] {
  const quartile = (which: number) => (box: Box) => box.quartiles[which];
  return [
    Plot.ruleX(boxes, { x: 'at', y1: 'min', y2: 'max', strokeOpacity: 0.45, title: 'title' }),
    Plot.barY(boxes, { x: 'at', y1: quartile(0), y2: quartile(2), fill: 'fill', fillOpacity: 0.8, title: 'title' }),
    Plot.tickY(boxes, { x: 'at', y: quartile(1), strokeWidth: 1.5, title: 'title' }),
  ];
}

/** Round values that lie about evenly on a square-root scale. */
const ROOT_TICKS = [0, 0.01, 0.1, 0.25, 0.5, 1];

type Weights = NonNullable<Description['weights']>;

export function weightSpread({ heights }: Weights): HTMLElement {
  const boxes = heights.map((spread) => ({
    ...spread,
    at: spread.height,
    fill: classColour(0),
    title: `Height ${spread.height}: ${count(spread.vertices, 'subtree')}, median ${weight(spread.quartiles[1])}, best ${weight(spread.max)}`,
  }));
  return chart('Discriminance of the subtrees of each height', (width) => {
    const every = Math.ceil((26 * heights.length) / width);
    return {
      marginLeft: 52,
      x: {
        type: 'band',
        label: 'height',
        padding: 0.3,
        ticks: heights.map(({ height }) => height).filter((height) => height % every === 0),
      },
      y: {
        label: 'discriminance (square-root scale)',
        type: 'sqrt',
        grid: true,
        ticks: ROOT_TICKS,
        tickFormat: String,
        domain: [0, 1],
      },
      color: { type: 'identity' },
      marks: [...boxMarks(boxes), Plot.dot(boxes, { x: 'at', y: 'max', r: 2, fill: 'fill', title: 'title' })],
    };
  });
}

export function weightFit({ heights, fit }: Weights): HTMLElement {
  const title = ({ height, mean }: Weights['heights'][number]): string => `Height ${height}: mean ${weight(mean)}`;
  const fitted = fit && heights.slice(1).map(({ height }) => ({ height, mean: fit.scale * fit.lambda ** height }));
  return chart('Mean discriminance by height, and its exponential fit', () => ({
    marginLeft: 52,
    x: {
      label: 'height',
      ticks: Math.min(8, heights.length - 1),
      tickFormat: 'd',
      labelAnchor: 'center',
      labelArrow: false,
    },
    y: { label: 'mean discriminance', grid: true, ticks: 4, zero: true },
    marks: [
      Plot.lineY(fitted ?? [], {
        x: 'height',
        y: 'mean',
        stroke: classColour(1),
        strokeDasharray: '5 3',
        strokeWidth: 2,
      }),
      Plot.lineY(heights, { x: 'height', y: 'mean', stroke: classColour(0) }),
      Plot.dot(heights, { x: 'height', y: 'mean', fill: classColour(0), title }),
    ],
  }));
}

export function protocolBoxes({ runs }: ProtocolResult, metric: Metric, title: string): HTMLElement {
  const boxes = runs.map(({ lambda, [metric]: spread }) => ({
    ...spread,
    at: lambda === null ? 'learned' : `λ ${lambda}`,
    fill: classColour(lambda === null ? 1 : 0),
    title: `Mean ${percent(spread.mean)}, from ${percent(spread.min)} to ${percent(spread.max)}`,
  }));
  const lowest = Math.min(...boxes.map(({ min }) => min));
  const highest = Math.max(...boxes.map(({ max }) => max));
  return chart(`${title} of each weight`, () => ({
    marginLeft: 46,
    x: { type: 'band', domain: boxes.map(({ at }) => at), label: 'weight', padding: 0.4 },
    y: {
      label: title,
      grid: true,
      ticks: 4,
      tickFormat: '.1~%',
      domain: [Math.max(0, lowest - 0.02), Math.min(1, highest + 0.02)],
    },
    color: { type: 'identity' },
    marks: boxMarks(boxes),
  }));
}
