import { describeNode } from '../../../index/outlines/node-names';
import { extentOf, type Outline } from '../../../index/outlines/outline';
import { parsedPageOf } from '../../../index/outlines/parsed-page';
import { selectorOf } from '../../../index/pages/page-blocks';
import { placeAt, type Step } from '../../../index/places/places';
import { PLACEHOLDER } from '../../../syntax/addresses/addresses';
import { addressesUnder, hasContent, textOf } from '../../../syntax/formats/content';
import { childrenOf } from '../../../syntax/trees/tree';
import type { RuleMessage } from '../rule';
import { describeWithText, exampleAt, highlightRangeOf, pluralFor, singularFor } from '../wording';
import type { StructuralDrift } from './structure';

/**
 * The ignore key of a difference, such as `ul.menu missing li`. Users' configurations hold these keys, so the form must
 * not change.
 */
export function structuralKeyOf({ comparison: { checked }, difference }: StructuralDrift): string {
  const { tag, stem }: Step = difference.example ?? difference.checked;
  return `${selectorOf(checked.tree, difference.parent.checked)} ${difference.kind} ${stem ? `${tag}.${stem}` : tag}`;
}

export function structuralMessageOn(drift: StructuralDrift): RuleMessage {
  const { comparison, outlier, difference, others } = drift;
  const { corpus, checked, example, aspect } = comparison;
  const { document } = checked;
  const { parent } = difference;
  const place = placeAt(document.places, outlier.row);
  const usual = `${corpus.places.documentsInVariants(place, aspect)} of ${corpus.places.documentsAt(place)} ${pluralFor(document)}`;
  const structure =
    corpus.places.variantsAt(place, aspect) === 1 ? 'agree on this place' : 'have one of a few structures here';
  const more = others === 0 ? '' : `, with ${others} more ${others === 1 ? 'difference' : 'differences'}`;
  const spot = exampleAt(
    example,
    difference.example?.node ?? parent.example,
    `A typical ${singularFor(document)} has this.`,
  );
  return {
    range: highlightRangeOf(checked, difference.checked?.node ?? parent.checked),
    message: `${clauseOn(drift)}${more}; ${usual} ${structure}.`,
    key: structuralKeyOf(drift),
    isTentative: others > 0 || !isMiscounted(drift),
    block: extentOf(checked, parent.checked),
    example: { ...spot, block: extentOf(example, parent.example) },
  };
}

/**
 * Whether an element was pasted twice, or a link that stands several times has lost one. The vote on items cannot see
 * either. Any other difference in structure has only the majority against it.
 */
function isMiscounted({ comparison: { checked, example }, difference }: StructuralDrift): boolean {
  if (!hasContent(checked)) return false;
  const { parent } = difference;
  if (difference.kind === 'extra') return countOfCopies(checked, parent.checked, difference.checked.node) === 2;
  if (difference.kind !== 'missing') return false;
  const { node } = difference.example;
  return (
    countOfCopies(example, parent.example, node) > 1 &&
    addressesUnder(parsedPageOf(example), node).some(({ kind, value }) => kind === 'link' && value !== PLACEHOLDER)
  );
}

/** How many children of `parent` have the markup of `node`. An element without text may be repeated as decoration. */
function countOfCopies(page: Outline, parent: number, node: number): number {
  if (textOf(page, node, 1) === '') return 0;
  const { start, end } = page.tree.spans;
  const markupOf = (at: number): string => page.text.slice(start[at], end[at]);
  return childrenOf(page.tree, parent).filter((child) => markupOf(child) === markupOf(node)).length;
}

function clauseOn({ comparison: { checked, example }, difference }: StructuralDrift): string {
  const parent = describeNode(checked, difference.parent.checked);
  switch (difference.kind) {
    case 'missing':
      return `This ${parent} lacks the ${describeWithText(example, difference.example.node)}`;
    case 'extra':
      return `This ${parent} has an extra ${describeWithText(checked, difference.checked.node)}`;
    case 'moved':
      return `The ${describeWithText(checked, difference.checked.node)} is out of order in ${parent}`;
    case 'renamed':
      return `The ${describeWithText(checked, difference.checked.node)} stands where others have ${describeNode(example, difference.example.node)}`;
  }
}
