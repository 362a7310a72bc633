/** A few words by which a person knows a node: its text, its address, or the sentence of a parse tree. */
import { shorten } from '../../base/shorten';
import type { Outline } from '../../index/outlines/outline';
import { textOf } from '../../syntax/formats/content';
import { isMarkup } from '../../syntax/formats/syntaxes';
import { attributesStart, tagOf, type Tree } from '../../syntax/trees/tree';

/** In characters. A row of a list or a panel has room for about this many. */
const LONGEST_SNIPPET = 100;
/**
 * No words are quoted from a subtree with more nodes than this. Its first words would say little about it, and may take
 * long to find.
 */
const LARGEST_QUOTED = 500;
/** The names of attributes that hold an address, with or without a prefix such as `xlink:`. */
const ADDRESS_ATTRIBUTE = /(^|[:}])(href|src|action|conref|keyref|conkeyref|linkend|fileref)$/;
const PRESENTATIONAL_ATTRIBUTE = /^(id|class|style|xmlns(:.*)?)$/;

/** The start of a node's text, or of the words under it in a parse tree. */
export function wordsOf(outline: Outline, node: number): string {
  const { document, tree } = outline;
  if (tree.size[node] > LARGEST_QUOTED) return '';
  if (document.format === 'brackets') return sentenceOf(tree, node) ?? '';
  return isMarkup(document.format)
    ? shorten(textOf(outline, node, LONGEST_SNIPPET, { apart: document.format === 'xml' }), LONGEST_SNIPPET)
    : '';
}

/** Where an element leads, or what it loads. */
export function addressOf(tree: Tree, node: number): string | undefined {
  const found = attributesOf(tree, node).find(([name]) => ADDRESS_ATTRIBUTE.test(name));
  return found && shorten(found[1].trim(), LONGEST_SNIPPET);
}

/** An element's attributes as they might be written, but for those that only style or identify it. */
export function writeAttributes(tree: Tree, node: number): string {
  const telling = attributesOf(tree, node).filter(([name]) => !PRESENTATIONAL_ATTRIBUTE.test(name));
  return oneLine(telling.map(([name, value]) => `${name}="${shorten(value, LONGEST_SNIPPET)}"`).join(' '));
}

/** A node's words, or if it has none the start of its source. */
export function snippetOf(outline: Outline, node: number): string {
  const { start, end } = outline.tree.spans;
  // Indentation may take most of the room.
  const last = Math.min(end[node], start[node] + 10 * LONGEST_SNIPPET);
  return wordsOf(outline, node) || oneLine(outline.text.slice(start[node], last));
}

/** Penn Treebank's names for the brackets that its notation cannot hold. */
const BRACKETS = new Map(
  Object.entries({ '-LRB-': '(', '-RRB-': ')', '-LSB-': '[', '-RSB-': ']', '-LCB-': '{', '-RCB-': '}' }),
);

/** The words under a node of a parse tree, where each leaf is the only child of its part of speech. Other trees have none. */
export function sentenceOf(tree: Tree, node: number): string | undefined {
  const words: string[] = [];
  for (let at = node - tree.size[node] + 1; at < node; at++) {
    if (tree.size[at] > 1) continue;
    // In post-order, the parent of an only child comes right after it.
    if (tree.size[at + 1] !== 2) return undefined;
    const isTrace = tagOf(tree, at + 1) === '-NONE-';
    if (!isTrace) words.push(BRACKETS.get(tagOf(tree, at)) ?? tagOf(tree, at));
  }
  const spaced = words.join(' ').replace(/ (?=[.,;:!?)\]}](?: |$)|n['’]t\b|['’](?:s|d|m|ll|re|ve)\b)|(?<=[([{]) /g, '');
  return oneLine(spaced) || undefined;
}

function attributesOf(tree: Tree, node: number): [name: string, value: string][] {
  const { attributes } = tree;
  if (!attributes) return [];
  const [first, end] = [attributesStart(tree, node), attributes.end[node]];
  return attributes.names.slice(first, end).map((name, at) => [name, attributes.values[first + at]]);
}

function oneLine(text: string): string {
  return shorten(text.replace(/\s+/g, ' ').trim(), LONGEST_SNIPPET);
}
