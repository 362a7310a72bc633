import { describeNode } from '../../../index/outlines/node-names';
import { extentOf } from '../../../index/outlines/outline';
import { selectorOf } from '../../../index/pages/page-blocks';
import { placeAt, type Step } from '../../../index/places/places';
import { hasContent, textOf } from '../../../syntax/formats/content';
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
    isTentative: others > 0 || !isPastedTwice(drift),
    block: extentOf(ours, parent.ours),
    example: { ...example, block: extentOf(theirs, parent.theirs) },
  };
}

/** Any other difference in structure has only the majority against it. */
function isPastedTwice({ comparison: { ours }, difference }: StructuralDrift): boolean {
  if (difference.kind !== 'extra' || textOf(ours, difference.ours.node, 1) === '') return false;
  const { start, end } = ours.tree.spans;
  const markupOf = (node: number): string => ours.text.slice(start[node], end[node]);
  const extra = markupOf(difference.ours.node);
  return (
    hasContent(ours) &&
    childrenOf(ours.tree, difference.parent.ours).filter((node) => markupOf(node) === extra).length === 2
  );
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
