/** The patterns of the `words` and `values` families. docs/method.md lists the bags. */
import { ownTextOf, textOf } from '../../syntax/formats/content';
import type { ParsedTree } from '../../syntax/formats/content-model';
import type { Format, SourceText } from '../../syntax/formats/format';
import { isMarkup } from '../../syntax/formats/syntaxes';
import { TITLE } from '../../syntax/trees/element-names';
import { attributeOf, attributesStart, localName, tagOf, type LocatedTree, type Tree } from '../../syntax/trees/tree';
import type { Labels } from '../../syntax/trees/view';
import { PROSE_AND_LINKS } from './attribute-words';
import { prefixOf } from './patterns/word-bags';
import { splitWords } from './split-words';

const HEADINGS_AND_CONTROLS = new Set('title h1 h2 h3 a button label legend th option'.split(' '));
/** A larger element is a container. Reading each of many nested ones would also take quadratic time. */
const MOST_NODES_IN_HEADING = 50;
/** In characters: of a heading, an attribute's value or a metadata value. */
const LONGEST_VALUE = 300;
/** In characters. The start of a long document tells its kind, and the rest would only take memory. */
const MOST_TEXT = 20_000;
/** Distinct words, in the four bags of `words` together. */
const MOST_WORDS = 10_000;
const DIGITS = /\p{N}+/gu;
const JSON_LD_TYPE = /"@type"\s*:\s*("[^"]{1,100}"|\[[^\]]{1,300}\])/g;

/** The words of a tree, as entries of `word-bags.ts`, with their counts. Without `text`, and spans in it, markup has only those of its attributes. */
export function textWordsOf(
  format: Format,
  tree: Tree,
  text: SourceText | undefined,
  labels: Labels,
): Map<string, number> {
  if (isMarkup(format))
    return markupWordsOf(tree, text === undefined ? undefined : { format, tree: tree as LocatedTree, text });
  // A view that hides the labels of leaves must hide their words too.
  const showsTags = labels.kind === 'tag' || labels.kind === 'tag+class';
  return showsTags && format !== 'dot-bracket' ? leafWordsOf(tree) : new Map<string, number>();
}

function markupWordsOf(tree: Tree, markup: ParsedTree | undefined): Map<string, number> {
  const counts = new Map<string, number>();
  if (!markup && !tree.attributes?.names.length) return counts;
  const names = tree.tags.map(localName);
  let textLeft = MOST_TEXT;
  for (let node = 0; node < tree.size.length && counts.size < MOST_WORDS; node++) {
    const name = names[tree.tag[node]];
    const text = markup && textLeft > 0 ? ownTextOf(markup, node).slice(0, textLeft) : '';
    textLeft -= text.length;
    if (text) add(counts, prefixOf('text'), text);
    const isHeading = HEADINGS_AND_CONTROLS.has(name);
    // A heading that holds its section states its own words.
    const title = isHeading ? attributeOf(tree, node, TITLE) : undefined;
    if (title !== undefined) addValue(counts, prefixOf('headings', name), title);
    else if (markup && isHeading && tree.size[node] <= MOST_NODES_IN_HEADING) {
      addValue(counts, prefixOf('headings', name), textOf(markup, node, LONGEST_VALUE));
    }
    if (name === 'meta' || name === 'link') addMetadata(counts, tree, node);
    else if (name !== 'script') addProseAttributes(counts, tree, node);
    else if (markup) addLinkedDataTypes(counts, markup, node);
  }
  addAttributeValues(counts, tree);
  return counts;
}

/** Paired with its attribute, `password` as a `type` is not `password` as a `class`. Numbers only tell copies apart. */
function addAttributeValues(counts: Map<string, number>, { attributes }: Tree): void {
  const { names = [], values = [] } = attributes ?? {};
  for (let at = 0, left = MOST_TEXT; at < names.length && left > 0; at++) {
    if (PROSE_AND_LINKS.has(names[at]) || names[at] === TITLE) continue;
    const value = values[at].slice(0, LONGEST_VALUE);
    left -= value.length;
    add(counts, prefixOf('values', names[at]), value.replace(DIGITS, ' '));
  }
}

/** In a treebank or a phylogeny, the text is the labels of the leaves. */
function leafWordsOf(tree: Tree): Map<string, number> {
  const counts = new Map<string, number>();
  for (let node = 0; node < tree.size.length && counts.size < MOST_WORDS; node++) {
    if (tree.size[node] === 1) addValue(counts, prefixOf('text'), tagOf(tree, node));
  }
  return counts;
}

function addProseAttributes(counts: Map<string, number>, tree: Tree, node: number): void {
  if (!tree.attributes) return;
  const { end, names, values } = tree.attributes;
  for (let at = attributesStart(tree, node); at < end[node]; at++) {
    if (PROSE_AND_LINKS.has(names[at])) addValue(counts, prefixOf('prose', names[at]), values[at]);
  }
}

function addMetadata(counts: Map<string, number>, tree: Tree, node: number): void {
  const firstOf = (...names: string[]): string | undefined =>
    names.map((name) => attributeOf(tree, node, name)).find(Boolean);
  const name = firstOf('name', 'property', 'itemprop', 'http-equiv', 'rel') ?? localName(tagOf(tree, node));
  addValue(counts, prefixOf('metadata', name.slice(0, LONGEST_VALUE).toLowerCase()), firstOf('content', 'href') ?? '');
}

function addLinkedDataTypes(counts: Map<string, number>, { tree, text }: ParsedTree, node: number): void {
  if (!attributeOf(tree, node, 'type')?.toLowerCase().includes('ld+json')) return;
  const json = text.slice(tree.spans.openEnd[node], tree.spans.closeStart[node]);
  for (const [, types] of json.matchAll(JSON_LD_TYPE)) add(counts, prefixOf('metadata', '@type'), types);
}

function addValue(counts: Map<string, number>, prefix: string, value: string): void {
  add(counts, prefix, value.slice(0, LONGEST_VALUE));
}

function add(counts: Map<string, number>, prefix: string, text: string): void {
  for (const word of splitWords(text)) {
    const entry = prefix + word;
    counts.set(entry, (counts.get(entry) ?? 0) + 1);
  }
}
