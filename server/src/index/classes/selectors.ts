/** Classes that documents state themselves. They are read with the file, since the index keeps no attribute's value. */
import { detach } from '../../base/detach';
import { attributeOf, localName, rootOf, tagOf, type Tree } from '../../syntax/trees/tree';
import type { Selector } from '../config/classes-from';

/** The class that each selector gives one tree. A selector that finds nothing is left out. */
export type SelectedClasses = Readonly<Partial<Record<Selector, string>>>;

export function selectClasses(tree: Tree, selectors: readonly Selector[]): SelectedClasses {
  const selected: Partial<Record<Selector, string>> = {};
  for (const selector of selectors) {
    const name = valueOf(tree, selector)?.replace(/\s+/g, ' ').trim().normalize();
    if (name) selected[selector] = detach(name);
  }
  return selected;
}

function valueOf(tree: Tree, selector: Selector): string | undefined {
  const root = rootOf(tree);
  return selector === 'root' ? localName(tagOf(tree, root)) : attributeOf(tree, root, selector.slice(1));
}
