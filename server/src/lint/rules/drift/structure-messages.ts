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

/** Such as `ul.menu missing li`. Users' ignores hold these, so the form must not change. */
export function structuralKeyOf({ comparison: { ours }, difference }: StructuralDrift): string {
  const { tag, stem }: Step = difference.theirs ?? difference.ours;
  return `${selectorOf(ours.tree, difference.parent.ours)} ${difference.kind} ${stem ? `${tag}.${stem}` : tag}`;
}

export function structuralMessageOn(drift: StructuralDrift): RuleMessage {
  const { comparison, outlier, difference, others } = drift;
  const { corpus, ours, theirs, aspect } = comparison;
  const { document } = ours;
  const { parent } = difference;
  const place = placeAt(document.places, outlier.row);
  const usual = `${corpus.places.documentsInVariants(place, aspect)} of ${corpus.places.documentsAt(place)} ${pluralFor(document)}`;
  const structure =
    corpus.places.variantsAt(place, aspect) === 1 ? 'agree on this place' : 'have one of a few structures here';
  const more = others === 0 ? '' : `, with ${others} more ${others === 1 ? 'difference' : 'differences'}`;
  const example = exampleAt(
    theirs,
    difference.theirs?.node ?? parent.theirs,
    `A typical ${singularFor(document)} has this.`,
  );
  return {
    range: highlightRangeOf(ours, difference.ours?.node ?? parent.ours),
    message: `${clauseOn(drift)}${more}; ${usual} ${structure}.`,
    key: structuralKeyOf(drift),
    isTentative: others > 0 || !isMiscounted(drift),
    block: extentOf(ours, parent.ours),
    example: { ...example, block: extentOf(theirs, parent.theirs) },
  };
}

/**
 * Whether an element was pasted twice, or a link that stands several times has lost one. The vote on items cannot see
 * either. Any other difference in structure has only the majority against it.
 */
function isMiscounted({ comparison: { ours, theirs }, difference }: StructuralDrift): boolean {
  if (!hasContent(ours)) return false;
  const { parent } = difference;
  if (difference.kind === 'extra') return countOfCopies(ours, parent.ours, difference.ours.node) === 2;
  if (difference.kind !== 'missing') return false;
  const { node } = difference.theirs;
  return (
    countOfCopies(theirs, parent.theirs, node) > 1 &&
    addressesUnder(parsedPageOf(theirs), node).some(({ kind, value }) => kind === 'link' && value !== PLACEHOLDER)
  );
}

/** How many children of `parent` have the markup of `node`. An element without text may be repeated as decoration. */
function countOfCopies(page: Outline, parent: number, node: number): number {
  if (textOf(page, node, 1) === '') return 0;
  const { start, end } = page.tree.spans;
  const markupOf = (at: number): string => page.text.slice(start[at], end[at]);
  return childrenOf(page.tree, parent).filter((child) => markupOf(child) === markupOf(node)).length;
}

function clauseOn({ comparison: { ours, theirs }, difference }: StructuralDrift): string {
  const parent = describeNode(ours, difference.parent.ours);
  switch (difference.kind) {
    case 'missing':
      return `This ${parent} lacks the ${describeWithText(theirs, difference.theirs.node)}`;
    case 'extra':
      return `This ${parent} has an extra ${describeWithText(ours, difference.ours.node)}`;
    case 'moved':
      return `The ${describeWithText(ours, difference.ours.node)} is out of order in ${parent}`;
    case 'renamed':
      return `The ${describeWithText(ours, difference.ours.node)} stands where others have ${describeNode(theirs, difference.theirs.node)}`;
  }
}
