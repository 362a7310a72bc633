import type { DagView } from '../../../server/src/lsp/protocol';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Layout {
  /** The position of each vertex, in the order of the view's vertices. */
  readonly points: readonly Point[];
  readonly height: number;
}

/** The room that a vertex takes with its label, in pixels. */
const SLOT = 66;
/** The distance in pixels between the lines of a wrapped layer: the height of the largest vertex with its label. */
const WRAPPED_STEP = 48;
/**
 * The distance between layers adapts to the window within these bounds, so that labels do not collide and edges stay
 * short.
 */
const [SHORTEST_STEP, LONGEST_STEP] = [50, 96];
const MARGIN = 28;
/** How often all layers are rearranged. It is a fixed small number, since the layout runs again at every resize. */
const SWEEPS = 8;
/** A narrow picture is widened by this factor at most, so that a few vertices are not flung to the edges. */
const MOST_STRETCH = 1.6;

/**
 * Layers in the manner of Sugiyama, leaves at the bottom as in the paper. The picture always fits the width: a layer
 * that is too long is dealt over several lines.
 */
export function layOut({ vertices, edges }: DagView, width: number, preferredHeight: number): Layout {
  const layerOf = vertices.map(() => 0);
  const neighbours = vertices.map((): number[] => []);
  // Edges come parent by parent, children before parents, so a child's layer is final when it is read.
  for (const { parent, child } of edges) {
    layerOf[parent] = Math.max(layerOf[parent], layerOf[child] + 1);
    neighbours[parent].push(child);
    neighbours[child].push(parent);
  }
  const layers: number[][] = [];
  layerOf.forEach((layer, vertex) => (layers[layer] ??= []).push(vertex));
  layers.reverse();

  // Starting with the classes side by side keeps each together.
  const classOf = (vertex: number): number => vertices[vertex].marks?.classIndex ?? Infinity;
  const x = vertices.map(() => 0);
  for (const layer of layers) {
    layer.sort((a, b) => classOf(a) - classOf(b) || a - b);
    layer.forEach((vertex, at) => (x[vertex] = (width * (at + 0.5)) / layer.length));
  }
  const linesOf = (layer: readonly number[]): number =>
    Math.ceil(layer.length / Math.max(1, Math.floor(width / SLOT) - 1));
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const layer of sweep % 2 === 0 ? layers.toReversed() : layers)
      settle(layer, neighbours, x, SLOT / linesOf(layer), width);
  }

  stretch(x, width);

  const wrapped = layers.reduce((sum, layer) => sum + (linesOf(layer) - 1) * WRAPPED_STEP, 0);
  const roomy = (preferredHeight - wrapped - 2 * MARGIN) / Math.max(1, layers.length - 1);
  const step = Math.max(SHORTEST_STEP, Math.min(LONGEST_STEP, roomy));
  const points: Point[] = [];
  let y = MARGIN - step;
  for (const layer of layers) {
    const [top, lines] = [y + step, linesOf(layer)];
    layer.forEach((vertex, at) => (points[vertex] = { x: x[vertex], y: top + (at % lines) * WRAPPED_STEP }));
    y = top + (lines - 1) * WRAPPED_STEP;
  }
  return { points, height: y + MARGIN + 12 };
}

/** Moves each vertex of a layer as near to the mean of its neighbours as keeping `gap` apart allows. */
function settle(layer: number[], neighbours: readonly number[][], x: number[], gap: number, width: number): void {
  const wanted = new Map(layer.map((vertex) => [vertex, mean([vertex, ...neighbours[vertex]].map((at) => x[at]))]));
  const wish = (vertex: number): number => wanted.get(vertex) ?? 0;
  layer.sort((a, b) => wish(a) - wish(b));
  // With the gaps taken out, the best positions are the isotonic regression of the wishes: pool adjacent violators.
  const pools: number[][] = [];
  layer.forEach((vertex, at) => {
    let pool = [wish(vertex) - at * gap];
    while (pools.length > 0 && mean(pools[pools.length - 1]) > mean(pool)) pool = pool.concat(pools.pop() ?? []);
    pools.push(pool);
  });
  const last = width - SLOT / 2 - (layer.length - 1) * gap;
  pools
    .flatMap((pool) => Array<number>(pool.length).fill(Math.max(SLOT / 2, Math.min(last, mean(pool)))))
    .forEach((start, at) => (x[layer[at]] = start + at * gap));
}

/** Settling draws the vertices together. This hands the room that it leaves back to them, within reason. */
function stretch(x: number[], width: number): void {
  const [low, high] = [x.reduce((a, b) => Math.min(a, b)), x.reduce((a, b) => Math.max(a, b))];
  const factor = Math.min(MOST_STRETCH, (width - SLOT) / Math.max(1, high - low));
  x.forEach((value, vertex) => (x[vertex] = width / 2 + (value - (low + high) / 2) * factor));
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
