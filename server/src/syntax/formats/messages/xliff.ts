/** XLIFF 1.2 and 2, in which a unit has the original text and its translation. */
import { attributeOf, childrenOf, localName, rootOf, tagOf } from '../../trees/tree';
import type { Catalogue, Entry, MessageText, ParsedTree } from '../content-model';
import { elementText } from '../markup/text';
import { childrenNamed } from './elements';

const CONTAINERS = new Set(['file', 'body', 'group']);
const UNITS = new Set(['trans-unit', 'unit']);
/** The inline elements that stand for a value or for markup of the program. */
const CODES = new Set(['x', 'ph', 'bx', 'ex', 'g', 'bpt', 'ept', 'pc', 'sc', 'ec']);
/**
 * Matches an id that is only a serial number. Some tools number the units of each file anew, so such a unit is
 * identified by its text. Ids that are hashes have more digits.
 */
const SERIAL_NUMBER = /^\d{1,5}$/;

export function xliffCatalogueOf(page: ParsedTree): Catalogue {
  const { tree } = page;
  const top = rootOf(tree);
  const hasSeveralFiles = childrenNamed(page, top, 'file').length > 1;
  const entries: Entry[] = [];
  const pending: { node: number; parent?: Entry; file: string }[] = childrenOf(tree, top)
    .reverse()
    .map((node) => ({ node, file: '' }));
  for (let next; (next = pending.pop());) {
    const { node, parent } = next;
    const tag = localName(tagOf(tree, node));
    const id = ['resname', 'name', 'original', 'id'].map((name) => attributeOf(tree, node, name)).find(Boolean) ?? '';
    const fixed = attributeOf(tree, node, 'translate') === 'no' ? 'marked' : parent?.fixed;
    if (UNITS.has(tag)) {
      const [original, target] = ['source', 'target'].map((side) => sideOf(page, node, side));
      const name = (SERIAL_NUMBER.test(id) && original?.text) || id;
      const texts = target ? [target] : [];
      entries.push({ key: `${next.file}\n${name}`, name, node, parent, kind: 'message', texts, original, fixed });
    } else if (CONTAINERS.has(tag)) {
      // The name of a `<file>` is part of the key only if there are several, since it may have the language in it.
      const file = tag === 'file' && hasSeveralFiles ? id : next.file;
      const key = `${parent?.key ?? ''}/${tag} ${tag === 'file' ? file : id}`;
      const group: Entry = { key, name: id, node, parent, kind: 'group', texts: [], fixed };
      entries.push(group);
      for (const child of childrenOf(tree, node).reverse()) pending.push({ node: child, parent: group, file });
    }
  }
  return { top, entries, standsAlone: true };
}

/**
 * The source or the target of a unit. XLIFF 2 cuts a unit into `<segment>`s, which are joined here, since a translator
 * may move a placeholder from one to another.
 */
function sideOf(page: ParsedTree, unit: number, side: string): MessageText | undefined {
  const { tree } = page;
  const nodes = [unit, ...childrenNamed(page, unit, 'segment')].flatMap((holder) => childrenNamed(page, holder, side));
  if (nodes.length === 0) return undefined;
  const codes: string[] = [];
  for (const node of nodes) {
    for (let inner = node - tree.size[node] + 1; inner < node; inner++) {
      const tag = localName(tagOf(tree, inner));
      // A code's name is preferred to its id, which only tells its position in the text.
      const attribute = ['equiv', 'equivStart', 'id'].find((name) => attributeOf(tree, inner, name) !== undefined);
      if (CODES.has(tag) && attribute) codes.push(`<${tag} ${attribute}="${attributeOf(tree, inner, attribute)}">`);
    }
  }
  return { node: nodes[0], text: nodes.map((node) => elementText(page, node)).join(' '), codes };
}
