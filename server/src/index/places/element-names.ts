import { attributeOf, attributesStart, localName, tagOf, type Tree } from '../../syntax/trees/tree';
import { classNamesOf } from '../../syntax/trees/view';

/** What tells an element from its siblings of the same tag, such as `id="menu"`. */
export interface Name {
  readonly attribute: string;
  readonly value: string;
}

const STATE = /(^|[-_])(active|current|selected|open|expanded|collapsed|hidden)($|[-_A-Z])/;
const LANDMARK_TAGS = new Set(['header', 'nav', 'main', 'footer', 'script']);
const LANDMARK_WORDS = /header|masthead|navbar|navigation|menu|sidebar|footer|^(nav|main)$/i;
const NAMING_ATTRIBUTES = new Map([
  ['meta', ['name', 'property', 'http-equiv']],
  ['link', ['rel']],
  ['script', ['src']],
]);

/** Its id, else its first class that does not describe a passing state. */
export function nameOf(tree: Tree, node: number): Name | undefined {
  if (attributesStart(tree, node) === attributesStart(tree, node + 1)) return undefined;
  const id = attributeOf(tree, node, 'id');
  if (id) return { attribute: 'id', value: id };
  for (const attribute of NAMING_ATTRIBUTES.get(localName(tagOf(tree, node))) ?? []) {
    // A script's address is relative to its page, so only the file's name is the same everywhere.
    const value = attributeOf(tree, node, attribute)?.replace(/\?.*/s, '').split('/').at(-1);
    if (value) return { attribute, value };
  }
  const value = classNamesOf(tree, node).find((name) => !STATE.test(name));
  return value === undefined ? undefined : { attribute: 'class', value };
}

/** A name as pages compare it: `post-17` is `post-18`. Empty for none. */
export function stemOf(name: Name | undefined): string {
  return name?.value.replace(/[^\p{L}]+/gu, '') ?? '';
}

/** Whether an element frames a page's content, by its tag or its name. */
export function isLandmark(tag: string, stem: string): boolean {
  return LANDMARK_TAGS.has(tag) || (stem !== '' && !/^h\d$/.test(tag) && LANDMARK_WORDS.test(stem));
}
