/** Whether a page shows that it needs a script or a style sheet that it lacks. Most pages that lack one do not. */
import type { ParsedPage } from '../../../index/outlines/parsed-page';
import { lettersOf, type Item } from '../../../index/pages/items';
import { fileNameOf } from '../../../syntax/addresses/addresses';
import { hasRole } from '../../../syntax/formats/content';
import { nodesUnder } from '../../../syntax/trees/lineage';
import { rootOf } from '../../../syntax/trees/tree';
import { libraryOf } from '../libraries';
import type { ItemDifference } from './item-differences';

/**
 * A file's name is looked for in the page only from this length on. Shorter names, such as `app` or `menu`, often occur
 * there by chance.
 */
const SHORTEST_NAME = 5;
/**
 * These names say what role a file has in the site, so finding one in a page does not show that the page uses the file.
 */
const PLAIN_NAMES =
  /^(main|index|styles?|scripts?|common|custom|theme|default|layout|content|global|print|pages?|forms?)$/;

/** Whether a page lacks a style sheet, and has no other and no styles of its own. */
export function isUnstyled({ checked: { page }, usual }: ItemDifference): boolean {
  return (
    usual.kind === 'stylesheet' && !page.items.some(({ kind }) => kind === 'stylesheet') && !/<style\b/i.test(page.text)
  );
}

/**
 * Whether the page loads a plugin of the missing file, calls it, has an element named after it, or has no styles at
 * all.
 */
export function needsResource(difference: ItemDifference): boolean {
  if (isUnstyled(difference)) return true;
  const { checked, example, usual } = difference;
  const { page } = checked;
  const loaded = page.items.filter(({ kind }) => kind === usual.kind);
  const library = libraryOf(usual.address);
  // A file that the checked page loads and the example does not may be a bundle that contains the missing one, or a
  // replacement for it.
  const own = loaded.filter(({ id }) => !example.page.items.some((item) => item.id === id));
  const isPlugin = (item: Item): boolean =>
    usual.kind === 'script' &&
    /^([a-z]+)[.-][a-z]+.*\.js$/.exec(fileNameOf(item.address).replace('.min', ''))?.[1] === library.file;
  if (own.some((item) => !isPlugin(item))) return false;
  if (loaded.some(isPlugin)) return true;

  const name = library.file.replace(/^jquery(?=.)/, '');
  if (name.length < SHORTEST_NAME || PLAIN_NAMES.test(name)) return false;
  if (loaded.some((item) => libraryOf(item.address).file.includes(name))) return false;
  const code = nodesUnder(page, rootOf(page.tree))
    .filter((node) => hasRole(page, node, 'code'))
    .map((node) => page.text.slice(page.tree.spans.openEnd[node], page.tree.spans.closeStart[node]).toLowerCase())
    .join('\n');
  if (usual.kind === 'script' && new RegExp(String.raw`(\.|\bnew )${name}\(`).test(code)) return true;
  // An element with the file's name shows a need, unless the page's own code mentions the name, and so may do the
  // file's work itself.
  return !lettersOf(code).includes(name) && hasElementNamed(page, name);
}

function hasElementNamed({ tree }: ParsedPage, name: string): boolean {
  const { names = [], values = [] } = tree.attributes ?? {};
  return names.some((attribute, at) =>
    attribute === 'class' || attribute === 'id'
      ? values[at].split(/\s+/).some((word) => lettersOf(word) === name)
      : attribute.startsWith('data-') && lettersOf(attribute) === `data${name}`,
  );
}
