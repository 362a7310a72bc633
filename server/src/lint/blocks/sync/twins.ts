/** Which element of another page's copy stands for which of the source's. */
import { contains } from '../../../index/outlines/parsed-page';
import { selectorOf } from '../../../index/pages/page-blocks';
import { childrenOf, tagOf } from '../../../syntax/trees/tree';
import type { Part, TargetCopy } from './copies';

/** By the source's element: those around the same item in the same way, then those without links in like places. */
export function twinsOf(source: Part, target: TargetCopy): Map<number, number> {
  const twins = new Map([[source.node, target.node]]);
  for (const [{ node: first }, { node: second }] of target.counterparts) {
    for (let [theirs, ours] = [first, second]; !twins.has(theirs) && ours !== target.node;) {
      if (tagOf(source.page.tree, theirs) !== tagOf(target.page.tree, ours)) break;
      twins.set(theirs, ours);
      [theirs, ours] = [source.page.parents[theirs], target.page.parents[ours]];
    }
  }
  const taken = new Set(twins.values());
  const [paired, ourPaired] = [new Set(target.counterparts.keys()), new Set(target.counterparts.values())];
  const freeChildren = ({ page, items }: Part, parent: number): number[] =>
    childrenOf(page.tree, parent).filter((child) =>
      items.every(
        (item) =>
          !contains(page, child, item.node) || (item.kind === 'label' && !paired.has(item) && !ourPaired.has(item)),
      ),
    );
  // A map's loop also visits the entries that are added in it.
  for (const [theirs, ours] of twins) {
    const spare = freeChildren(target, ours).filter((child) => !taken.has(child));
    for (const child of spare.length > 0 ? freeChildren(source, theirs) : []) {
      const selector = selectorOf(source.page.tree, child);
      const at = twins.has(child) ? -1 : spare.findIndex((other) => selectorOf(target.page.tree, other) === selector);
      if (at >= 0) twins.set(child, spare.splice(at, 1)[0]);
    }
  }
  return twins;
}
