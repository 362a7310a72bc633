import { integer } from '../../base/figures';
import { Refusal } from './fault';

/**
 * A file's size alone does not bound the memory that reading it takes. These limits keep any file of 64 MB within
 * a heap of 1 GB, and are far above what real files reach.
 */
export const LIMITS = {
  trees: { most: 250_000, what: 'trees' },
  nodes: { most: 20_000_000, what: 'nodes' },
  tags: { most: 1_500_000, what: 'different labels' },
  tagLength: { most: 100_000_000, what: 'characters in its labels' },
  name: { most: 1_000_000, what: 'characters in one name' },
  namespace: { most: 2000, what: 'characters in the name of one namespace' },
  namespaces: { most: 1_000_000, what: 'namespace declarations in scope' },
  attributes: { most: 6_000_000, what: 'attributes' },
  attributesOfNode: { most: 1_000_000, what: 'attributes on one node' },
  htmlElements: { most: 4_000_000, what: 'elements' },
  // Browsers stop nesting at 512. Some steps of HTML's tree building take time in proportion to the depth.
  htmlDepth: { most: 10_000, what: 'elements open at once' },
  // Markdown, JSON and YAML keep an object for each node until the whole file is read.
  drafts: { most: 2_000_000, what: 'nodes' },
  // The Markdown and YAML parsers recurse, and must stay well within the stack.
  nesting: { most: 500, what: 'levels inside each other' },
  // Pairing Markdown's brackets and signs of emphasis takes time in proportion to the square of their number.
  signs: { most: 10_000, what: 'brackets and signs of emphasis in one paragraph' },
  codeDepth: { most: 200, what: 'levels of code and markup inside each other' },
} as const;

/** A longer attribute value is data, such as an image, and its references are left as they are written. */
export const LONGEST_DECODED_VALUE = 1_000_000;

export function enforce(limit: { readonly most: number; readonly what: string }, value: number): void {
  if (value > limit.most) throw new Refusal(`it has more than ${integer(limit.most)} ${limit.what}`);
}
