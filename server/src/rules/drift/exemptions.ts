import { SEVERAL } from '../../places/place-counts';
import { PLACE, ROW_LENGTH, stepsOf, VERTEX } from '../../places/places';
import { childVertices } from '../../dag/vertices';
import { attributeOf, childrenOf, rootOf, tagOf, type Tree } from '../../trees/tree';
import { currentMayDiffer, isCurrent } from '../../blocks/current-item';
import type { Comparison, Difference } from '../../blocks/differences';
import { documentsAlike, placeNodesOf, settlesWhole, type Oddity } from '../../blocks/layout';
import { distanceOf } from '../../blocks/likeness';
import { variantsOf } from '../../blocks/variants';

const TEXT_MARKUP = new Set('abbr b br cite code em i kbd mark q s samp small strong sub sup u var wbr'.split(' '));
const PROSE = new Set('blockquote dl h1 h2 h3 h4 h5 h6 hr ol p pre ul'.split(' '));
const LARGEST_PAGER_LINK = 8;

type Excuse = (comparison: Comparison, oddity: Oddity, difference: Difference) => boolean;

/** Differences that a template makes on purpose, or that belong to the text. */
const EXCUSES: readonly Excuse[] = [
  isPagerLink,
  isCurrentItem,
  isSharedInAnyOrder,
  isTextMarkup,
  isProse,
  isContent,
  isOptional,
  isRepeatable,
];

export function isExcused(comparison: Comparison, oddity: Oddity, difference: Difference): boolean {
  return EXCUSES.some((excuse) => excuse(comparison, oddity, difference));
}

/** The first page has no link to a previous one, nor the last to a next. One that has such a link elsewhere is neither. */
function isPagerLink({ ours, theirs }: Comparison, _: Oddity, difference: Difference): boolean {
  if (difference.kind !== 'missing') return false;
  const { node } = difference.theirs;
  const size = theirs.tree.size[node];
  const direction = size > LARGEST_PAGER_LINK ? undefined : directionsIn(theirs.tree, node).at(0);
  return direction !== undefined && !directionsIn(ours.tree, rootOf(ours.tree)).includes(direction);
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

function isCurrentItem({ ours, theirs }: Comparison, _: Oddity, { kind, parent, ours: changed }: Difference): boolean {
  if (kind === 'missing' || kind === 'extra' || !currentMayDiffer(theirs, parent.theirs)) return false;
  const [ourCurrent, theirCurrent] = [
    childrenOf(ours.tree, parent.ours).findIndex((item) => isCurrent(ours.tree, item)),
    childrenOf(theirs.tree, parent.theirs).findIndex((item) => isCurrent(theirs.tree, item)),
  ];
  // When the current item moves past its neighbour, either of them can be said to have moved.
  if (kind === 'moved') return ourCurrent !== theirCurrent;
  const at = childrenOf(ours.tree, parent.ours).indexOf(changed.node);
  return at === ourCurrent || at === theirCurrent;
}

/** Several documents that have these children, each in an order of its own, are a menu with an unmarked current item. */
function isSharedInAnyOrder({ corpus, ours: { document } }: Comparison, { row }: Oddity): boolean {
  const { places } = corpus;
  if (!settlesWhole(corpus, document.places[row + PLACE])) return false;
  const items = places.fillingOf(document.places, row, 'items');
  const inUsualOrders = variantsOf(corpus, document.places[row + PLACE], 'subtree')
    .filter((variant) => places.fillingOf(variant.example.places, variant.row, 'items') === items)
    .reduce((sum, variant) => sum + variant.documents, 0);
  return documentsAlike(corpus, document.places, row, 'items') - inUsualOrders >= SEVERAL;
}

function isTextMarkup(_: Comparison, { inBlock }: Oddity, { kind, ours }: Difference): boolean {
  return !inBlock && kind === 'extra' && TEXT_MARKUP.has(ours.tag);
}

/** Short pages are often alike in their few paragraphs, which does not make those a template. */
function isProse({ theirs }: Comparison, { inBlock }: Oddity, { parent, ours, theirs: typical }: Difference): boolean {
  if (inBlock || ![ours, typical].every((child) => !child || PROSE.has(child.tag))) return false;
  const paragraphs = stepsOf(theirs.tree, parent.theirs).filter(({ tag, stem }) => tag === 'p' && stem === '');
  return paragraphs.length >= SEVERAL || tagOf(theirs.tree, parent.theirs) === 'blockquote';
}

/** Among a page's own content, one more script or menu is content too. */
function isContent({ aspect }: Comparison, _: Oddity, { kind }: Difference): boolean {
  return aspect === 'landmarks' && kind === 'extra';
}

/** Several others have this child too, only never with just these siblings. */
function isOptional({ corpus, ours }: Comparison, { row }: Oddity, difference: Difference): boolean {
  if (difference.kind !== 'extra') return false;
  const at = placeNodesOf(ours).indexOf(difference.ours.node);
  if (at < 0) return false;
  const { places } = ours.document;
  const holders = corpus.places.documentsAt(places[at * ROW_LENGTH + PLACE]);
  // A copy of a child that all have may well have taken the place of the original.
  return holders >= SEVERAL && 2 * holders < corpus.places.documentsAt(places[row + PLACE]);
}

/**
 * Where variants that are otherwise alike have two, three or four of a child, five is no surprise. Nor is having one at
 * all, where one variant does.
 */
function isRepeatable({ corpus, ours, theirs, aspect }: Comparison, { row }: Oddity, difference: Difference): boolean {
  if ((difference.kind !== 'missing' && difference.kind !== 'extra') || aspect === 'landmarks') return false;
  const { label } = difference.ours ?? difference.theirs;
  const labelsOf = (vertex: number): Int32Array =>
    childVertices(corpus.dag, vertex).map((child) => corpus.dag.label[child]);
  const isOther = (other: number): boolean => other !== label;
  const typical = labelsOf(theirs.vertices[difference.parent.theirs]);
  const numbers = variantsOf(corpus, ours.document.places[row + PLACE], aspect)
    .map((variant) => labelsOf(variant.example.places[variant.row + VERTEX]))
    .filter((labels) => distanceOf(labels.filter(isOther), typical.filter(isOther)) <= 1)
    .map((labels) => labels.length - labels.filter(isOther).length);
  return new Set(numbers).size >= (typical.includes(label) ? SEVERAL : 2);
}
