import { SEVERAL } from '../../corpus/place-counts';
import { PLACE, VERTEX } from '../../corpus/places';
import { childVertices } from '../../dag/vertices';
import { attributeOf, type Tree } from '../../trees/tree';
import { classNamesOf } from '../../trees/view';
import { isCurrent, type Comparison, type Difference } from './differences';
import { documentsAlike, variantsOf, type Oddity } from './layout';

const TEXT_MARKUP = new Set('abbr b br cite code em i kbd mark q s samp small strong sub sup u var wbr'.split(' '));

type Excuse = (comparison: Comparison, oddity: Oddity, difference: Difference) => boolean;

/** Differences that a template makes on purpose, or that belong to the text. */
const EXCUSES: readonly Excuse[] = [
  isPagerLink,
  isCurrentItem,
  isSharedInAnyOrder,
  isTextMarkup,
  isContent,
  isRepeatable,
];

export function isExcused(comparison: Comparison, oddity: Oddity, difference: Difference): boolean {
  return EXCUSES.some((excuse) => excuse(comparison, oddity, difference));
}

/** The first page has no link to a previous one, nor the last to a next. */
function isPagerLink({ theirs }: Comparison, _: Oddity, difference: Difference): boolean {
  const pages = (tree: Tree, node: number): boolean =>
    [attributeOf(tree, node, 'rel') ?? '', ...classNamesOf(tree, node)].some((word) =>
      /\b(prev|previous|next)\b/.test(word),
    );
  if (difference.kind !== 'missing') return false;
  const { node } = difference.theirs;
  return (
    pages(theirs.tree, node) ||
    (theirs.tree.size[node] > 1 && theirs.tree.size[node] < 8 && pages(theirs.tree, node - 1))
  );
}

function isCurrentItem({ ours, theirs }: Comparison, _: Oddity, difference: Difference): boolean {
  if (difference.kind === 'missing' || difference.kind === 'extra') return false;
  return isCurrent(ours.tree, difference.ours.node) || isCurrent(theirs.tree, difference.theirs.node);
}

/** Several documents that have these children, each in an order of its own, are a menu with an unmarked current item. */
function isSharedInAnyOrder({ corpus, ours: { document } }: Comparison, { row }: Oddity): boolean {
  const { places } = corpus;
  const items = places.fillingOf(document.places, row, 'items');
  const inUsualOrders = variantsOf(corpus, document.places[row + PLACE], 'subtree')
    .filter((variant) => places.fillingOf(variant.example.places, variant.row, 'items') === items)
    .reduce((sum, variant) => sum + variant.documents, 0);
  return documentsAlike(corpus, document, row, 'items') - inUsualOrders >= SEVERAL;
}

function isTextMarkup(_: Comparison, { inBlock }: Oddity, { kind, ours }: Difference): boolean {
  return !inBlock && kind === 'extra' && TEXT_MARKUP.has(ours.tag);
}

/** Among a page's own content, one more script or menu is content too. */
function isContent({ aspect }: Comparison, _: Oddity, { kind }: Difference): boolean {
  return aspect === 'landmarks' && kind === 'extra';
}

/** Where other documents have two, three or four of a child, five is no surprise. */
function isRepeatable(
  { corpus, ours: { document }, aspect }: Comparison,
  { row }: Oddity,
  difference: Difference,
): boolean {
  if (difference.kind !== 'missing' && difference.kind !== 'extra') return false;
  const { dag } = corpus;
  const { label } = difference.ours ?? difference.theirs;
  const numbers = variantsOf(corpus, document.places[row + PLACE], aspect).map(
    (variant) =>
      childVertices(dag, variant.example.places[variant.row + VERTEX]).filter((child) => dag.label[child] === label)
        .length,
  );
  return aspect !== 'landmarks' && new Set(numbers).size >= SEVERAL;
}
