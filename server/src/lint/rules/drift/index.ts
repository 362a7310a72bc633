import { addToGroup } from '../../../base/groups';
import type { Document } from '../../../index/corpus/document';
import type { Outline } from '../../../index/outlines/outline';
import { parsedPageOf } from '../../../index/outlines/parsed-page';
import type { Block } from '../../../index/pages/page-blocks';
import { contains } from '../../../syntax/trees/lineage';
import { absencesIn } from '../../blocks/votes/absences';
import { itemDifferencesOf, reportedBlockOf, type ItemDifference } from '../../blocks/votes/item-differences';
import type { FileSystem } from '../../links/file-system';
import type { DocumentRule, RuleMessage } from '../rule';
import { itemKeyOf, itemMessageOn } from './item-messages';
import { comparisonRequestsOf, structuralDriftIn, type StructuralDrift } from './structure';
import { structuralKeyOf, structuralMessageOn } from './structure-messages';

export const drift: DocumentRule = {
  meta: {
    code: 'drift',
    description: 'A block that the files share lacks an item here, or differs a little.',
    severity: 'warning',
    needs: 'nothing',
    fixable: true,
  },
  findCandidate({ corpus, files }, document) {
    const absences = absencesIn(corpus, document);
    const requests = comparisonRequestsOf(corpus, document);
    if (absences.length === 0 && requests.length === 0) return undefined;
    const typical = [...absences, ...requests.flatMap(({ variants }) => variants)];
    const examples = [...new Set(typical.map(({ example }) => example))];
    return {
      examples,
      check(outline, outlines, isIgnored) {
        const outlineOf = (example: Document): Outline | undefined => outlines[examples.indexOf(example)];
        const items = absences.length > 0 ? itemDifferencesOf(parsedPageOf(outline), absences, outlineOf) : [];
        return messagesOn(items, structuralDriftIn(corpus, outline, requests, outlineOf), isIgnored, files);
      },
    };
  },
};

/** A missing link is also a missing element. That is told once, by its item, and an ignore of either covers it. */
function messagesOn(
  items: readonly ItemDifference[],
  structural: readonly StructuralDrift[],
  isIgnored: (key: string) => boolean,
  files: FileSystem,
): RuleMessage[] {
  const byBlock = new Map<Block, ItemDifference[]>();
  for (const item of items) {
    const alsoStructural = structural.filter((drift) => isSameDifference(drift, item));
    if ([itemKeyOf(item), ...alsoStructural.map(structuralKeyOf)].filter(isIgnored).length > 0) continue;
    const block = reportedBlockOf(item.ours);
    addToGroup(byBlock, block, item);
  }
  const onlyStructural = structural.filter((drift) => !items.some((item) => isSameDifference(drift, item)));
  return [
    ...[...byBlock.values()].map((differences) => itemMessageOn(differences, files)),
    ...onlyStructural.map((drift) => structuralMessageOn(drift, onlyStructural)),
  ];
}

function isSameDifference({ difference }: StructuralDrift, { ours, counterpart }: ItemDifference): boolean {
  const { page, block } = ours;
  if (counterpart)
    return contains(page, counterpart.node, difference.parent.ours) || difference.ours?.node === counterpart.node;
  if (difference.kind === 'extra') return false;
  if (block.kind === 'scripts')
    return (
      difference.theirs.tag === 'script' &&
      !page.blocks.some(({ kind, node }) => kind === 'head' && node === difference.parent.ours)
    );
  return difference.kind !== 'moved' && contains(page, block.node, difference.parent.ours);
}
