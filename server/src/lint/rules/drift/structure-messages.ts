import { describeNode } from '../../../index/outlines/node-names';
import { extentOf } from '../../../index/outlines/outline';
import { parsedPageOf } from '../../../index/outlines/parsed-page';
import { selectorOf } from '../../../index/pages/page-blocks';
import { placeAt, type Step } from '../../../index/places/places';
import { hasContent, hasRole, isWebPage } from '../../../syntax/formats/content';
import { contains } from '../../../syntax/trees/lineage';
import type { RuleMessage } from '../rule';
import { describeWithText, exampleAt, highlightRangeOf, pluralFor, singularFor } from '../wording';
import { textsIn } from './like-siblings';
import type { StructuralDrift } from './structure';

/** Such as `ul.menu missing li`. Users' ignores hold these, so the form must not change. */
export function structuralKeyOf({ comparison: { ours }, difference }: StructuralDrift): string {
  const { tag, stem }: Step = difference.theirs ?? difference.ours;
  return `${selectorOf(ours.tree, difference.parent.ours)} ${difference.kind} ${stem ? `${tag}.${stem}` : tag}`;
}

/** `all` is every structural difference of the document. */
export function structuralMessageOn(drift: StructuralDrift, all: readonly StructuralDrift[]): RuleMessage {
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
    // One difference in a copy is a slip. Several suggest another template.
    isTentative: all.length > 1 || others > 0 || !isCopied(drift) || isStyling(drift) || isOwnAddition(drift),
    block: extentOf(ours, parent.ours),
    example: { ...example, block: extentOf(theirs, parent.theirs) },
  };
}

/** Whether the parent also says what the typical one says. Else it is the page's own content, built alike by habit. */
function isCopied({ comparison: { ours, theirs }, difference: { parent } }: StructuralDrift): boolean {
  if (!hasContent(ours)) return true;
  const [own, typical] = [textsIn(ours, parent.ours), new Set(textsIn(theirs, parent.theirs))];
  return 2 * own.filter((text) => typical.has(text)).length >= own.length;
}

/** An empty element that only makes space. */
function isStyling({ comparison: { ours, theirs }, difference }: StructuralDrift): boolean {
  return difference.ours
    ? hasRole(ours, difference.ours.node, 'spacer')
    : hasRole(theirs, difference.theirs.node, 'spacer');
}

/** Outside its landmarks, a web page is free to have more than the others. */
function isOwnAddition({ comparison: { ours }, difference: { kind, parent } }: StructuralDrift): boolean {
  if (kind !== 'extra' || !isWebPage(ours)) return false;
  return !parsedPageOf(ours).blocks.some((block) => block.landmark && contains(ours, block.node, parent.ours));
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
