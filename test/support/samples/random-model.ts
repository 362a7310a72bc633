/** The two-class random model of the paper's section 2, on unlabelled trees. */
import type { Random } from '../../../server/src/method/learn/random';
import { heightOf, nodesOf, times, type Node } from '../datasets';

const node = (children: Node[]): Node => ({ label: 'n', children });

/** τ_h: a chain, which no template holds unless it is a leaf. */
const chain = (height: number): Node => node(height === 0 ? [] : [chain(height - 1)]);

export interface Edit {
  /** T_i^u: the template with the subtree at u replaced by the chain of its height. */
  tree: Node;
  probability: number;
}

/** For each of the two classes, every tree that it can give. Heights follow the binomial law B(H, ρ / H). */
export function randomModel(height: number, rho: number): Edit[][] {
  // Every inner node has an outdegree of its own, which edits keep. That gives conditions 1 to 3 of section 2.1.
  let outdegree = 2;
  const template = (left: number): Node => {
    const inner = left > 1 ? [template(left - 1), template(left - 1)] : [];
    return node([...inner, ...times(outdegree++ - inner.length, () => node([]))]);
  };
  return [template(height), template(height)].map((tree) => {
    const nodes = nodesOf(tree);
    return nodes.map((edited) => {
      const h = heightOf(edited);
      const peers = nodes.filter((other) => heightOf(other) === h).length;
      const replace = (at: Node): Node => (at === edited ? chain(h) : node(at.children.map(replace)));
      return { tree: replace(tree), probability: binomial(height, rho / height, h) / peers };
    });
  });
}

export function draw(edits: Edit[], random: Random): Node {
  let left = random();
  return (edits.find(({ probability }) => (left -= probability) < 0) ?? edits[0]).tree;
}

function binomial(trials: number, chance: number, successes: number) {
  const ways = times(successes, (n) => (trials - n) / (n + 1)).reduce((product, factor) => product * factor, 1);
  return ways * chance ** successes * (1 - chance) ** (trials - successes);
}
