/**
 * The trees of JSON and YAML. A node is a value, and its key is its label. The opening span of an entry is its key, and
 * the closing span of a scalar entry is its value.
 */
import { leafDraft, type Draft } from '../drafts';

/** The labels of values without a key. */
export const UNKEYED = { map: '{}', list: '[]', scalar: '()', item: '-' } as const;
/** The attribute that holds a scalar, decoded. */
export const VALUE = 'value';

/**
 * The longest scalar that also becomes an attribute of its map. A longer one is prose, and does not name a kind of
 * thing. The value is about one line of text.
 */
const LONGEST_ATTRIBUTE = 100;
const NEEDS_QUOTES = /^(?:\{\}|\[\]|\(\)|-|".*"|)$/s;

export function scalarDraft(value: string, start: number, end: number): Draft {
  const draft = leafDraft(UNKEYED.scalar, start, end);
  draft.attributes = [[VALUE, value]];
  return draft;
}

/** The label for a key. A key that could be mistaken for one of the `UNKEYED` labels is put in quotes. */
export function labelOfKey(key: string): string {
  return NEEDS_QUOTES.test(key) ? `"${key}"` : key.normalize();
}

export function keyOfLabel(label: string): string | undefined {
  if (!NEEDS_QUOTES.test(label)) return label;
  return label.startsWith('"') ? label.slice(1, -1) : undefined;
}

/** Makes a value part of the map or list that holds it. `start` and `end` are those of its key or its dash. */
export function introduce(value: Draft, label: string, start: number, end: number): Draft {
  if (value.label === UNKEYED.scalar || value.children.length === 0) value.closeStart = Math.max(value.start, end);
  value.end = Math.max(value.end, end);
  return Object.assign(value, { label, start, openEnd: end });
}

/** Sorts a map's entries, so that their order does not count. The short scalars are also the map's attributes. */
export function finishMap(map: Draft): void {
  map.children.sort((a, b) => (a.label < b.label ? -1 : Number(a.label > b.label)));
  map.attributes = [];
  for (const { label, children, attributes } of map.children) {
    const value = children.length === 0 ? attributes?.at(0)?.[1] : undefined;
    if (value !== undefined && value.length <= LONGEST_ATTRIBUTE) map.attributes.push([label, value]);
  }
}
