/** Reads another text as the same page: the result of an edit, or an earlier version. */
import { readText } from '../formats';
import type { WrittenPage } from '../formats/content-model';
import { parentsOf, rootOf, type LocatedTree, type Tree } from '../trees/tree';

export interface PageReading {
  /** The page in the new text. It is undefined if the file no longer has a tree at the page's position. */
  readonly page?: WrittenPage;
  readonly trees: number;
  readonly faults: number;
}

const readings = new WeakMap<Tree, Omit<PageReading, 'page'> & { readonly index: number }>();

/** What the reader says of the page's own text, and which of the file's trees the page is. */
export function readingOf(page: WrittenPage): Omit<PageReading, 'page'> & { readonly index: number } {
  let known = readings.get(page.tree);
  if (!known) {
    const { trees, faults } = read(page, page.text);
    const startOf = (tree: LocatedTree): number => tree.spans.start[rootOf(tree)];
    const index = Math.max(
      0,
      trees.findIndex((tree) => startOf(tree) === startOf(page.tree)),
    );
    readings.set(page.tree, (known = { trees: trees.length, faults, index }));
  }
  return known;
}

export function readAgain(page: WrittenPage, text: string): PageReading {
  const { format, path, root } = page;
  const { trees, faults } = read(page, text);
  const tree = trees.at(readingOf(page).index);
  return { page: tree && { format, path, root, text, tree, parents: parentsOf(tree) }, trees: trees.length, faults };
}

function read({ path, format }: WrittenPage, text: string): { trees: readonly LocatedTree[]; faults: number } {
  // The page has already passed the user's limit of depth, and no edit makes it much deeper.
  const reading = readText(
    text,
    { name: path, format, named: true },
    { attributes: true, positions: true, maxDepth: Infinity },
  );
  const faults = reading?.problem ? 1 + (reading.problem.laterFaults ?? 0) : 0;
  return { trees: (reading?.trees ?? []) as readonly LocatedTree[], faults };
}
