/** The kernel read straight off its definitions: patterns are strings, and nothing is shared or sparse. */
import type { PatternFamily, Recipe } from '../../server/src/method/kernel/recipe';
import type { View } from '../../server/src/syntax/trees/view';
import { heightOf, nodesOf, type Node } from './datasets';

interface Pattern {
  text: string;
  height: number;
}

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const windows = (items: string[], length: number) =>
  items.slice(length - 1).map((_, at) => items.slice(at, at + length));

function patternsOf(tree: Node, family: PatternFamily, { order, labels }: View): Pattern[] {
  const label = (node: Node) => (labels.kind === 'none' ? '_' : node.label);
  const arranged = (texts: string[]) => (order === 'ordered' ? texts : texts.toSorted());
  const write = (node: Node, depth: number): string =>
    `${label(node)}(${depth === 0 ? '' : arranged(node.children.map((child) => write(child, depth - 1))).join()})`;
  const nodes = nodesOf(tree);
  if (family === 'subtrees') return nodes.map((node) => ({ text: write(node, Infinity), height: heightOf(node) }));
  if (family === 'crowns') {
    return nodes.flatMap((node) =>
      [0, 1, 2].map((depth) => ({ text: depth + write(node, depth), height: Math.min(depth, heightOf(node)) })),
    );
  }
  if (family === 'runs') {
    return nodes.flatMap((node) => {
      const line = ['^', ...arranged(node.children.map(label)), '$'];
      return [...windows(line, 2), ...windows(line, 3)].map((run) => ({
        text: `${label(node)}:${run.join()}`,
        height: Math.min(1, heightOf(node)),
      }));
    });
  }
  const leaves = nodes.filter((node) => node.children.length === 0).map(label);
  const pairs = order === 'ordered' ? windows(['^', ...leaves, '$'], 2) : [];
  return [...windows(leaves, 1), ...pairs].map((run) => ({ text: run.join(), height: run.length - 1 }));
}

const smoothstep = (x: number) => 3 * x ** 2 - 2 * x ** 3;
const SMOOTH = {
  smoothstep,
  identity: (x: number) => x,
  smoothstep2: (x: number) => smoothstep(smoothstep(x)),
  threshold: (x: number) => Number(x >= 0.3 - 1e-9),
};
const KAPPA = {
  product: (n: number, m: number) => n * m,
  log: (n: number, m: number) => (1 + Math.log(n)) * (1 + Math.log(m)),
  binary: () => 1,
  min: Math.min,
};

/** `held` says, class by class, whether each document holds the pattern. */
function weightOf(recipe: Recipe, height: number, held: boolean[][]): number {
  const all = held.flat();
  const shares = held.map((ofClass) => sum(ofClass.map(Number)) / ofClass.length);
  if (recipe.weight === 'exponential') return height === 0 ? recipe.leafWeight : recipe.lambda ** height;
  if (recipe.weight === 'idf') return (1 + Math.log((1 + all.length) / (1 + sum(all.map(Number))))) ** 2;
  if (recipe.weight === 'entropy') {
    const p = shares.map((share) => share + shares.length / (2 * all.length));
    const weight = 1 + sum(p.map((part) => (part / sum(p)) * Math.log(part / sum(p)))) / Math.log(shares.length);
    return weight < 1e-9 ? 0 : weight;
  }
  const corners = shares.flatMap((_, k) => [
    shares.map((_, j) => Number(j === k)),
    shares.map((_, j) => Number(j !== k)),
  ]);
  const delta = Math.min(...corners.map((corner) => Math.hypot(...corner.map((value, j) => value - shares[j]))));
  return SMOOTH[recipe.smoothing](Math.max(0, 1 - delta));
}

export function naiveKernel(recipe: Recipe, view: View, classes: Node[][]): (a: Node, b: Node) => number {
  const normalized = (kernel: (a: Node, b: Node) => number) => (a: Node, b: Node) =>
    recipe.normalize ? kernel(a, b) / Math.sqrt(kernel(a, a) * kernel(b, b)) || 0 : kernel(a, b);
  const kernels = recipe.patterns.map((family) => {
    const known = new Map<Node, Pattern[]>();
    const patterns = (tree: Node) => known.get(tree) ?? known.set(tree, patternsOf(tree, family, view)).get(tree) ?? [];
    const count = (tree: Node, text: string) => patterns(tree).filter((pattern) => pattern.text === text).length;
    return normalized((a, b) => {
      const shared = new Map(patterns(a).flatMap(({ text, height }) => (count(b, text) > 0 ? [[text, height]] : [])));
      return sum(
        [...shared].map(([text, height]) => {
          const held = classes.map((trees) => trees.map((tree) => count(tree, text) > 0));
          return weightOf(recipe, height, held) * KAPPA[recipe.kappa](count(a, text), count(b, text));
        }),
      );
    });
  });
  return normalized((a, b) => sum(kernels.map((kernel) => kernel(a, b))));
}
