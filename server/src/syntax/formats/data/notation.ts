import type { Notation } from '../format';
import { UNKEYED } from './values';

const NAMES = new Map<string, string>([
  [UNKEYED.map, 'object'],
  [UNKEYED.list, 'list'],
  [UNKEYED.scalar, 'value'],
  [UNKEYED.item, 'item'],
  ['', 'value'],
]);

/** Writes a subtree as its keys, without their values: `{name, tags: {item, item}}`. */
export const dataNotation: Notation = {
  leaf: (label) => NAMES.get(label) ?? label,
  open: (label) => (label === UNKEYED.list ? '[' : NAMES.has(label) ? '{' : `${label}: {`),
  close: (label) => (label === UNKEYED.list ? ']' : '}'),
  separator: ', ',
  name: (label) => NAMES.get(label) ?? `"${label}"`,
};
