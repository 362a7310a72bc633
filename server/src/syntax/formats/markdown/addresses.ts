/** The addresses of Markdown's links and images, and of the tags among them. */
import { attributeOf, tagOf } from '../../trees/tree';
import type { Address, ElementReference, ParsedTree } from '../content-model';
import { DEFINITION } from './labels';
import { ATTRIBUTE } from './marks';
import { isWrittenAsTag } from './text';

const REFERENCES = new Map<string, Omit<ElementReference, 'value'>>([
  ['a', { kind: 'link', attribute: 'href' }],
  [DEFINITION, { kind: 'link', attribute: 'href' }],
  ['img', { kind: 'image', attribute: 'src' }],
]);
/** Matches the destination of a link: its address, and then its title if it has one. */
const DESTINATION = /^[\s>]*(?:<([^<>\n]*)>|(.*?))(?:\s[\s>]*(?:"[^]*"|'[^]*'|\([^]*\)))?\s*$/ds;

export function referenceOf({ tree }: ParsedTree, node: number): ElementReference | undefined {
  const reference = REFERENCES.get(tagOf(tree, node));
  const value = reference && attributeOf(tree, node, reference.attribute);
  return reference && value !== undefined ? { ...reference, value } : undefined;
}

/** The address that a node spells. A reference link such as `[text][label]` spells none, since its definition does. */
export function addressesOf(page: ParsedTree, node: number): Address[] {
  const reference = referenceOf(page, node);
  const [from, indices] = reference ? spellingOf(page, node, reference.attribute) : [];
  if (!reference || from === undefined || !indices) return [];
  return [
    { ...reference, node, start: from + indices[0], end: from + indices[1], isUnsure: /\{[{%]/.test(reference.value) },
  ];
}

/**
 * Finds where a node's address is written. It returns an offset in the text, and the address's start and end relative
 * to that offset.
 */
function spellingOf(page: ParsedTree, node: number, attribute: string): [number, [number, number] | undefined] | [] {
  const { tree, text } = page;
  const { start, openEnd, closeStart, end } = tree.spans;
  if (isWrittenAsTag(page, node)) {
    const written = [...text.slice(start[node], openEnd[node]).matchAll(ATTRIBUTE)].find(
      ([, name]) => name === attribute,
    );
    return [start[node], written?.indices?.slice(2).find(Boolean)];
  }
  const isDefinition = tagOf(tree, node) === DEFINITION;
  if (!isDefinition && text.slice(closeStart[node], Math.min(closeStart[node] + 2, end[node])) !== '](') return [];
  const [from, to] = isDefinition ? [openEnd[node], end[node]] : [closeStart[node] + 2, end[node] - 1];
  return [from, DESTINATION.exec(text.slice(from, to))?.indices?.slice(1).find(Boolean)];
}
