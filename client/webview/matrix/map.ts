import type { DocumentMap } from '../../../server/src/lsp/protocol';
import { show, svg } from '../shared/dom';
import { classColour, classShape } from '../shared/palette';
import type { Line } from './grid';

const [WIDTH, HEIGHT, MARGIN] = [400, 320, 14];
/**
 * How near the pointer must come to a point, in the map's units. It is more than any dot's radius, so that small dots
 * are easy to hit.
 */
const REACH = 14;
/** The mark on a chosen document. A ring would look like the hollow dot of a document without a class. */
const CROSSHAIR = 'm-13 0h7m12 0h7m-13-13v7m0 12v7';

interface Listener {
  hover(line: Line | undefined, event: MouseEvent): void;
  select(line: Line): void;
  activate(line: Line): void;
}

interface Point {
  readonly line: Line;
  readonly x: number;
  readonly y: number;
}

/** The documents as points. Each keeps its element, so that it glides to its new place when the weight changes. */
export class MapView {
  private readonly dots = svg('g');
  private readonly marks = svg('g', { class: 'marks' });
  readonly element = svg(
    'svg',
    {
      class: 'map',
      viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
      tabindex: 0,
      role: 'application',
      'aria-label': 'Map of the documents. Left and right arrows choose one, Enter opens it.',
    },
    this.dots,
    this.marks,
  );
  private points: Point[] = [];
  private marked: Point[] = [];
  private elements = new Map<string, SVGElement>();

  constructor(private readonly listener: Listener) {
    const { element } = this;
    element.addEventListener('pointermove', (event) => listener.hover(this.lineAt(event), event));
    element.addEventListener('pointerleave', (event) => listener.hover(undefined, event));
    element.addEventListener('keydown', (event) => this.press(event));
    element.addEventListener('click', (event) => {
      const line = this.lineAt(event);
      if (!line) return;
      listener.select(line);
      listener.activate(line);
    });
  }

  show(map: DocumentMap, lines: readonly Line[]): void {
    const [x, y] = [scaleOf(map.x, WIDTH), scaleOf(map.y, HEIGHT)];
    const radius = Math.max(2, Math.min(5, 45 / Math.sqrt(lines.length)));
    this.points = lines.map((line) => ({ line, x: x(line.places[0]), y: y(line.places[0]) }));
    const former = this.elements;
    // Small groups are drawn last, so that the large do not bury them.
    const largestFirst = this.points.toSorted((a, b) => b.line.group.shown - a.line.group.shown);
    this.elements = new Map(largestFirst.map((point) => [point.line.id, this.place(point, radius, former)]));
    for (const [id, dot] of former) if (!this.elements.has(id)) dot.remove();
    this.element.classList.toggle('gliding', lines.length <= 600);
  }

  mark(ids: readonly string[]): void {
    this.marked = this.points.filter(({ line }) => ids.includes(line.id));
    show(
      this.marks,
      this.marked.map(({ x, y }) => svg('path', { d: `M${x} ${y}${CROSSHAIR}` })),
    );
  }

  private place({ line, x, y }: Point, radius: number, former: ReadonlyMap<string, SVGElement>): SVGElement {
    const dot = former.get(line.id) ?? this.dots.appendChild(svg('path', { class: 'dot' }));
    const { colour } = line.group;
    dot.setAttribute('d', classShape(colour));
    dot.classList.toggle('hollow', colour < 0);
    dot.style.color = classColour(colour);
    dot.style.transform = `translate(${x}px, ${y}px) scale(${radius})`;
    return dot;
  }

  private lineAt({ clientX, clientY }: MouseEvent): Line | undefined {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(this.element.getScreenCTM()?.inverse());
    let [nearest, least]: [Line | undefined, number] = [undefined, REACH];
    for (const point of this.points) {
      const distance = Math.hypot(point.x - x, point.y - y);
      if (distance < least) [nearest, least] = [point.line, distance];
    }
    return nearest;
  }

  private press(event: KeyboardEvent): void {
    const current = this.marked.at(0);
    if (event.key === 'Enter' && current) this.listener.activate(current.line);
    if (event.key !== 'ArrowLeft' && event.key !== 'ArrowRight') return;
    event.preventDefault();
    const across = this.points.toSorted((a, b) => a.x - b.x);
    const at = current ? across.indexOf(current) + (event.key === 'ArrowLeft' ? -1 : 1) : 0;
    const next = across.at(at % across.length);
    if (next) this.listener.select(next.line);
  }
}

/**
 * Maps coordinates to one axis of the picture. The scale is nearly linear over the bulk of the points and logarithmic
 * beyond, so that a few far ones do not crush the rest.
 */
function scaleOf(values: readonly number[], extent: number): (place: number) => number {
  const sorted = Float64Array.from(values).sort();
  const quantile = (share: number): number => sorted[Math.round(share * (sorted.length - 1))];
  const bulk = Math.max(quantile(0.95) - quantile(0.05), (quantile(1) - quantile(0)) / 1000);
  if (!(bulk > 0)) return () => extent / 2;
  const squeeze = (value: number): number => Math.asinh((2 * (value - quantile(0.5))) / bulk);
  const [low, high] = [squeeze(quantile(0)), squeeze(quantile(1))];
  return (place) => MARGIN + ((squeeze(values[place]) - low) / (high - low)) * (extent - 2 * MARGIN);
}
