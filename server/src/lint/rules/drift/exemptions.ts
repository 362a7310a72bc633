/** Recognizes the differences in structure that are no drift. */

import { parsedPageOf } from '../../../index/outlines/parsed-page';
import { MIN_VARIANT_DOCUMENTS } from '../../../index/places/place-counts';
import { placeAt, stepsOf, vertexAt } from '../../../index/places/places';
import { childVertices } from '../../../method/dag/vertices';
import { contentOf, hasContent } from '../../../syntax/formats/content';
import { attributeOf, childrenOf, rootOf, tagOf, type Tree } from '../../../syntax/trees/tree';
import { currentMayDiffer, isCurrentEntry } from '../../blocks/structure/current-item';
import type { Comparison, Difference } from '../../blocks/structure/differences';
import { documentsAlike, placeNodesOf, isSettledInDepth, type Outlier } from '../../blocks/structure/layout';
import { distanceOf } from '../../blocks/structure/likeness';
import { variantsOf } from '../../blocks/structure/variants';

const TEXT_MARKUP = new Set('abbr b br cite code em i kbd mark q s samp small strong sub sup u var wbr'.split(' '));
const PROSE = new Set('blockquote dl h1 h2 h3 h4 h5 h6 hr ol p pre ul'.split(' '));
/**
 * A link to the previous or next page has at most this many nodes, with its wrapper, icon and caption. A larger element
 * holds more than that link.
 */
const LARGEST_PAGER_LINK = 8;
/**
 * An element with this many plain paragraphs holds prose. A template's own parts, such as a footer, often have one or
 * two.
 */
const MIN_PROSE_PARAGRAPHS = 3;
/**
 * A list whose variants have this many different lengths may have any length. Two lengths may just be the list before
 * and after an edit.
 */
const MIN_DISTINCT_LENGTHS = 3;

type Exemption = (comparison: Comparison, outlier: Outlier, difference: Difference) => boolean;

/** Each of these recognizes a difference that a template makes on purpose, or that belongs to the page's text. */
const EXEMPTIONS: readonly Exemption[] = [
  isPagerLink,
  isCurrentItem,
  isSharedInAnyOrder,
  isTextMarkup,
  isProse,
  isContent,
  isOptional,
  isRepeatable,
  isConditional,
];

export function isExempt(comparison: Comparison, outlier: Outlier, difference: Difference): boolean {
  return EXEMPTIONS.some((excuse) => excuse(comparison, outlier, difference));
}

/**
 * The first page of a series has no link to a previous one, and the last has none to a next. A page that has such a
 * link elsewhere is not exempt.
 */
function isPagerLink({ checked, example }: Comparison, _: Outlier, difference: Difference): boolean {
  if (difference.kind !== 'missing') return false;
  const { node } = difference.example;
  const size = example.tree.size[node];
  const direction = size > LARGEST_PAGER_LINK ? undefined : directionsIn(example.tree, node).at(0);
  return direction !== undefined && !directionsIn(checked.tree, rootOf(checked.tree)).includes(direction);
}

function directionsIn(tree: Tree, top: number): string[] {
  const directions: string[] = [];
  for (let node = top; node > top - tree.size[top]; node--) {
    const words = `${attributeOf(tree, node, 'rel') ?? ''} ${attributeOf(tree, node, 'class') ?? ''}`;
    const direction = /\b(prev|next)(ious)?\b/.exec(words)?.[1];
    if (direction) directions.push(direction);
  }
  return directions;
}

function isCurrentItem(
  { checked, example }: Comparison,
  _: Outlier,
  { kind, parent, checked: changed }: Difference,
): boolean {
  if (kind === 'missing' || kind === 'extra' || !currentMayDiffer(example, parent.example)) return false;
  const [checkedCurrent, exampleCurrent] = [
    childrenOf(checked.tree, parent.checked).findIndex((item) => isCurrentEntry(checked, item)),
    childrenOf(example.tree, parent.example).findIndex((item) => isCurrentEntry(example, item)),
  ];
  // When the current item moves past its neighbour, either of them can be said to have moved.
  if (kind === 'moved') return checkedCurrent !== exampleCurrent;
  const at = childrenOf(checked.tree, parent.checked).indexOf(changed.node);
  return at === checkedCurrent || at === exampleCurrent;
}

/** If several documents have these children in different orders, this is a menu whose current item is not marked. */
function isSharedInAnyOrder({ corpus, checked: { document } }: Comparison, { row }: Outlier): boolean {
  const { places } = corpus;
  if (!isSettledInDepth(corpus, placeAt(document.places, row))) return false;
  const items = places.fillingOf(document.places, row, 'items');
  const inUsualOrders = variantsOf(corpus, placeAt(document.places, row), 'subtree')
    .filter((variant) => places.fillingOf(variant.example.places, variant.row, 'items') === items)
    .reduce((sum, variant) => sum + variant.documents, 0);
  return documentsAlike(corpus, document.places, row, 'items') - inUsualOrders >= MIN_VARIANT_DOCUMENTS;
}

function isTextMarkup(_: Comparison, { inSettledSubtree }: Outlier, { kind, checked }: Difference): boolean {
  return !inSettledSubtree && kind === 'extra' && TEXT_MARKUP.has(checked.tag);
}

/** Short pages are often alike in their few paragraphs, which does not make those a template. */
function isProse(
  { example }: Comparison,
  { inSettledSubtree }: Outlier,
  { parent, checked, example: typical }: Difference,
): boolean {
  if (inSettledSubtree || ![checked, typical].every((child) => !child || PROSE.has(child.tag))) return false;
  const paragraphs = stepsOf(example.tree, parent.example).filter(({ tag, stem }) => tag === 'p' && stem === '');
  return paragraphs.length >= MIN_PROSE_PARAGRAPHS || tagOf(example.tree, parent.example) === 'blockquote';
}

/** An extra script or menu inside a page's own content is the author's choice, not a change to the template. */
function isContent({ aspect }: Comparison, _: Outlier, { kind }: Difference): boolean {
  return aspect === 'landmarks' && kind === 'extra';
}

/** Both branches of a template's condition are written, but a page gets only one. */
function isConditional({ checked, example }: Comparison, _: Outlier, difference: Difference): boolean {
  const sides = [
    [checked, difference.checked],
    [example, difference.example],
  ] as const;
  return sides.some(
    ([outline, child]) =>
      child && hasContent(outline) && contentOf(outline).isConditional(parsedPageOf(outline), child.node),
  );
}

/** An extra child that several other documents have too is optional, even if none has it beside these siblings. */
function isOptional({ corpus, checked }: Comparison, { row }: Outlier, difference: Difference): boolean {
  if (difference.kind !== 'extra') return false;
  const at = placeNodesOf(checked).indexOf(difference.checked.node);
  if (at < 0) return false;
  const { places } = checked.document;
  const holders = corpus.places.documentsAt(placeAt(places, at));
  // If most documents have the child, this one is a duplicate and not an option.
  return holders >= MIN_VARIANT_DOCUMENTS && 2 * holders < corpus.places.documentsAt(placeAt(places, row));
}

/**
 * A child may come in any number if variants that are otherwise alike have different numbers of it, as breadcrumbs do.
 * A child that the typical document lacks is optional if one such variant has it.
 */
function isRepeatable(
  { corpus, checked, example, aspect }: Comparison,
  { row }: Outlier,
  difference: Difference,
): boolean {
  if ((difference.kind !== 'missing' && difference.kind !== 'extra') || aspect === 'landmarks') return false;
  const { label } = difference.checked ?? difference.example;
  const labelsOf = (vertex: number): Int32Array =>
    childVertices(corpus.dag, vertex).map((child) => corpus.dag.label[child]);
  const isOther = (other: number): boolean => other !== label;
  const typical = labelsOf(example.vertices[difference.parent.example]);
  const numbers = variantsOf(corpus, placeAt(checked.document.places, row), aspect)
    .map((variant) => labelsOf(vertexAt(variant.example.places, variant.row)))
    .filter((labels) => distanceOf(labels.filter(isOther), typical.filter(isOther)) <= 1)
    .map((labels) => labels.length - labels.filter(isOther).length);
  return new Set(numbers).size >= (typical.includes(label) ? MIN_DISTINCT_LENGTHS : 2);
}
