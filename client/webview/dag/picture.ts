import type { DagVertex, DagView } from '../../../server/src/lsp/protocol';
import { h, onResize, show, svg } from '../shared/dom';
import { ARROWS, type Step } from '../shared/keys';
import { classColour, classShape } from '../shared/palette';
import { count, integer, shorten } from '../shared/text';
import { layOut, type Point } from './layout';

/**
 * The radii of vertices in pixels. The smallest still shows its shape, and the largest fits between two layers with its
 * label.
 */
const [SMALLEST, LARGEST] = [3.5, 15];

interface Listener {
  hover(vertex: DagVertex | undefined, event: MouseEvent): void;
  select(vertex: DagVertex): void;
  expand(vertex: DagVertex): void;
  open(vertex: DagVertex): void;
}

/** The drawing: vertices as large as their weight and in the colour of the class that they mark. */
export class Picture {
  readonly element = h('div', { class: 'picture' });
  private view: DagView | undefined;
  private selected: string | undefined;
  private points: readonly Point[] = [];
  private vertices: SVGElement[] = [];
  private edges: SVGElement[] = [];

  constructor(private readonly listener: Listener) {
    onResize(this.element, () => this.view && this.show(this.view));
  }

  show(view: DagView): void {
    const width = this.element.clientWidth;
    const { points, height } = layOut(view, width, innerHeight - 170);
    [this.view, this.points] = [view, points];
    const radii = radiiOf(view);
    this.edges = view.edges.map(({ parent, child, count }) => drawEdge(points[parent], points[child], count));
    this.vertices = view.vertices.map((vertex, at) => this.drawVertex(vertex, at, radii[at]));
    const label = 'DAG. Arrow keys move between subtrees, Space expands one, and Enter opens it.';
    show(this.element, svg('svg', { width, height, role: 'group', 'aria-label': label }, this.edges, this.vertices));
    this.mark(this.selected);
  }

  /** Lights the vertex with this key, and its edges. */
  mark(key: string | undefined): void {
    this.selected = key;
    const place = this.view?.vertices.findIndex(({ example }) => example.key === key) ?? -1;
    this.vertices.forEach((element, at) => {
      element.ariaPressed = String(at === place);
      element.tabIndex = at === (place < 0 ? this.vertices.length - 1 : place) ? 0 : -1;
    });
    this.light(place, 'selected');
  }

  revealSelected(): void {
    this.element.querySelector('[aria-pressed=true]')?.scrollIntoView({ block: 'nearest' });
  }

  private light(place: number, kind: 'selected' | 'hovered'): void {
    this.view?.edges.forEach(({ parent, child }, at) => {
      this.edges[at].classList.toggle(kind, parent === place || child === place);
    });
  }

  private drawVertex(vertex: DagVertex, place: number, radius: number): SVGElement {
    const { name, marks, size, hidden, example } = vertex;
    const { x, y } = this.points[place];
    const hover = (event: MouseEvent, over: boolean): void => {
      this.light(over ? place : -1, 'hovered');
      this.listener.hover(over ? vertex : undefined, event);
    };
    const classIndex = marks?.classIndex ?? -1;
    const properties = {
      class: `vertex ${marks?.by ?? (this.view?.classes.length ? 'neutral' : 'plain')}`,
      role: 'button',
      'aria-label': `${name}, ${count(size, 'node')}`,
      'data-key': example.key,
      transform: `translate(${x} ${y})`,
      style: { color: classColour(classIndex) },
      tabindex: -1,
      on: {
        pointermove: (event: MouseEvent) => hover(event, true),
        pointerleave: (event: MouseEvent) => hover(event, false),
        focus: () => this.listener.select(vertex),
        click: (event: MouseEvent) => {
          hover(event, false);
          this.listener.select(vertex);
          this.listener.expand(vertex);
        },
        keydown: (event: KeyboardEvent) => this.press(event, vertex, place),
      },
    };
    return svg(
      'g',
      properties,
      svg('circle', { class: 'halo', r: Math.max(radius, 7) + 4 }),
      svg('path', { d: classShape(classIndex), transform: `scale(${radius})` }),
      svg('text', { y: radius + 12 }, shorten(name.replace(/^<(.+)>$/, '$1'), 10)),
      hidden > 0 && svg('text', { class: 'more', x: radius + 3, y: 3 - radius / 2 }, '+'),
    );
  }

  private press(event: KeyboardEvent, vertex: DagVertex, place: number): void {
    const step = ARROWS.get(event.key);
    if (step) this.vertices[nearestTowards(this.points, place, step)].focus();
    else if (event.key === ' ') this.listener.expand(vertex);
    else if (event.key === 'Enter') this.listener.open(vertex);
    else return;
    event.preventDefault();
  }
}

/**
 * Scales the vertices so that the heaviest one drawn is the largest, since the best weight of a hard data set may be as
 * low as 0.02. Without classes the weights are counts, and their logarithms are used.
 */
function radiiOf({ vertices, classes }: DagView): number[] {
  const weights = vertices.map(({ weight }) => (classes.length > 0 ? weight : Math.log(weight)));
  const heaviest = weights.reduce((a, b) => Math.max(a, b), 0);
  return weights.map((weight) => SMALLEST + (heaviest > 0 ? weight / heaviest : 0.3) * (LARGEST - SMALLEST));
}

function drawEdge(from: Point, to: Point, multiplicity: number): SVGElement {
  const middle = (from.y + to.y) / 2;
  // An edge that skips layers bows out, or it would hide behind the vertices in between.
  const bow = Math.abs(from.x - to.x) < 30 && to.y - from.y > 146 ? 36 : 0;
  const path = svg('path', {
    d: `M${from.x} ${from.y}C${from.x + bow} ${middle} ${to.x + bow} ${middle} ${to.x} ${to.y}`,
  });
  const at = { x: (from.x + to.x) / 2 + 0.75 * bow, y: middle + 6 };
  return svg('g', { class: 'edge' }, path, multiplicity > 1 && svg('text', at, `×${integer(multiplicity)}`));
}

/** The vertex to go to with an arrow key: near, and little off the arrow's line. */
function nearestTowards(points: readonly Point[], from: number, { down, right }: Step): number {
  let [nearest, least] = [from, Infinity];
  points.forEach(({ x, y }, at) => {
    const [dx, dy] = [x - points[from].x, y - points[from].y];
    const along = dx * right + dy * down;
    const cost = right === 0 ? 20 * along + Math.abs(dx) : along + 100 * Math.abs(dy);
    if (along > 0 && cost < least) [nearest, least] = [at, cost];
  });
  return nearest;
}
