import { attributeOf, attributesStart, localName, tagOf, type Tree } from './tree';
import { classNamesOf } from './view';

/** What tells an element from its siblings of the same tag, such as `id="menu"`. */
export interface Name {
  readonly attribute: string;
  readonly value: string;
}

/** The attribute that holds the title of a part such as a section. No attribute in a file can have this name. */
export const TITLE = '#title';

const CURRENT_CLASS = /(^|[-_])(active|current|selected)($|[-_A-Z])|[a-z](Active|Current|Selected)$/;
const STATE = /(^|[-_])(open|expanded|collapsed|hidden)($|[-_A-Z])/;
const FIRST_WORD = /\S+/;
const NAMING_ATTRIBUTES = new Map([
  ['meta', ['name', 'property', 'http-equiv']],
  ['link', ['rel']],
  ['script', ['src']],
]);
const NO_ATTRIBUTES: readonly string[] = [];
/** A quick first test. Every class that `STATE` or `CURRENT_CLASS` matches has one of these words. */
const STATE_WORD = /active|current|selected|open|expanded|collapsed|hidden/i;

/** Whether a class marks the item of the page that a menu is on. */
export function isCurrentClass(name: string): boolean {
  return CURRENT_CLASS.test(name);
}

/**
 * The name of an element: its id, else an attribute that names its kind of element, else its first class that does not
 * describe a passing state.
 */
export function nameOf(tree: Tree, node: number): Name | undefined {
  if (attributesStart(tree, node) === attributesStart(tree, node + 1)) return undefined;
  const id = attributeOf(tree, node, 'id');
  if (id) return { attribute: 'id', value: id };
  for (const attribute of NAMING_ATTRIBUTES.get(localName(tagOf(tree, node))) ?? NO_ATTRIBUTES) {
    // A script's address is relative to its page, so only the file's name is the same everywhere.
    const value = attributeOf(tree, node, attribute)?.replace(/\?.*/s, '').split('/').at(-1);
    if (value) return { attribute, value };
  }
  // The first class nearly always serves, and an element may have dozens.
  const first = FIRST_WORD.exec(attributeOf(tree, node, 'class') ?? '')?.[0];
  const value = first === undefined || isLasting(first) ? first : classNamesOf(tree, node).find(isLasting);
  return value === undefined ? undefined : { attribute: 'class', value };
}

function isLasting(className: string): boolean {
  return !STATE_WORD.test(className) || (!STATE.test(className) && !isCurrentClass(className));
}

/**
 * The letters of a name, by which pages compare it, so that `post-17` equals `post-18`. It is empty if there is no
 * name.
 */
export function stemOf(name: Name | undefined): string {
  return name?.value.replace(/[^\p{L}]+/gu, '') ?? '';
}
