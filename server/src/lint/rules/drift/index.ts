import type { Document } from '../../../index/corpus/document';
import type { Outline } from '../../../index/outlines/outline';
import { parsedPageOf } from '../../../index/outlines/parsed-page';
import { hasTrait } from '../../../index/pages/packed-blocks';
import { contentOf } from '../../../syntax/formats/content';
import { contains } from '../../../syntax/trees/lineage';
import { childrenOf, rootOf } from '../../../syntax/trees/tree';
import { absencesIn } from '../../blocks/votes/absences';
import { absentEssentialsIn } from '../../blocks/votes/absent-essentials';
import { itemDifferencesOf, type ItemDifference } from '../../blocks/votes/item-differences';
import { destinationsOf } from '../../links/destinations';
import { provenanceOf } from '../../links/provenance';
import { reachabilityAround } from '../../links/reachability';
import { standingOf } from '../../links/standing';
import type { DocumentRule, RuleContext, RuleMessage } from '../rule';
import { essentialKeyOf, essentialMessageOn, lackedEssentialOf, type LackedEssential } from './essentials';
import { weighDifferences } from './evidence';
import { itemKeyOf, itemMessageOn } from './item-messages';
import { recentEditsIn, withoutSafeFixes, type RecentEdits } from './recent-edits';
import { repeatedScriptMessagesOn } from './repeated-scripts';
import { comparisonRequestsOf, structuralDriftIn, type StructuralDrift } from './structure';
import { structuralKeyOf, structuralMessageOn } from './structure-messages';

export const drift: DocumentRule = {
  meta: {
    code: 'drift',
    description: 'A block that the files share lacks an item here, or differs a little.',
    help: 'Make the block like that of the other files, which "subtree-lens check --fix" does where it is safe. If the difference is meant, ignore the finding in .subtree-lens.json.',
    severity: 'warning',
    needs: 'nothing',
    fixable: true,
  },
  findCandidate(context, document) {
    const { corpus } = context;
    if (contentOf(document).lacksLayout) return undefined;
    const absences = absencesIn(corpus, document);
    const essentials = document.hasBlocks ? absentEssentialsIn(corpus, document) : [];
    const requests = comparisonRequestsOf(corpus, document);
    const repeatsScript = document.hasBlocks && hasTrait(document.blocks, 'repeated script');
    if (absences.length + essentials.length + requests.length === 0 && !repeatsScript) return undefined;
    // A vendored copy is not the owner's to mend, and a fragment cannot be judged without the page that it goes into.
    const provenance = provenanceOf(corpus, document);
    if (provenance === 'vendored' || provenance === 'fragment') return undefined;
    const typical = [...absences, ...essentials, ...requests.flatMap(({ variants }) => variants)];
    const examples = [...new Set(typical.map(({ example }) => example))];
    return {
      examples,
      check(outline, outlines, isIgnored) {
        const outlineOf = (example: Document): Outline | undefined => outlines[examples.indexOf(example)];
        const isPartial = provenance === 'template' && hasOnlyImpliedFrame(outline);
        const isGenerated = provenance === 'generated';
        // Two kinds of difference are dropped. The content of a generated page only mirrors its source. The relative
        // addresses of a partial template start from the pages that include it.
        const isOwnersToMend = ({ kind, checked }: ItemDifference): boolean =>
          !(isGenerated && checked.block.kind === 'named') && !(isPartial && kind === 'address');
        const items = absences.length > 0 ? itemDifferencesOf(parsedPageOf(outline), absences, outlineOf) : [];
        const lacked = (isPartial ? [] : essentials).flatMap((absent) => {
          const example = outlineOf(absent.example);
          return (example && lackedEssentialOf(context, absent, parsedPageOf(outline), parsedPageOf(example))) ?? [];
        });
        const structural = isPartial ? [] : structuralDriftIn(corpus, outline, requests, outlineOf);
        const edits = recentEditsIn(context, outline);
        const messages = [
          ...messagesOn(context, { items: items.filter(isOwnersToMend), lacked, structural, edits }, isIgnored),
          ...(repeatsScript && !isGenerated ? repeatedScriptMessagesOn(context, parsedPageOf(outline)) : []),
        ];
        const mayWarn = messages.some(({ isTentative }) => !isTentative) && !isGenerated && !isPartial;
        return mayWarn && isMaintained(context, document)
          ? messages
          : messages.map((message) => ({ ...message, isTentative: true }));
      },
    };
  },
};

/**
 * Whether a page seems to be still in use. If the front page leads to most pages of the site, an unlinked page has been
 * left behind.
 */
function isMaintained(context: RuleContext, document: Document): boolean {
  const destinations = destinationsOf(context);
  const standing = standingOf(destinations, document);
  if (standing !== 'unlinked') return standing === 'live';
  const { reached, size, isComplete } = reachabilityAround(destinations, document.file);
  return !isComplete || 2 * reached.size < size;
}

interface Differences {
  readonly items: readonly ItemDifference[];
  readonly lacked: readonly LackedEssential[];
  readonly structural: readonly StructuralDrift[];
  readonly edits?: RecentEdits;
}

/**
 * Makes the messages for all differences. A missing link or footer is also a missing element in the structure. It is
 * reported once, by its name, and an ignore of either key covers it.
 */
function messagesOn(
  context: RuleContext,
  { items, lacked, structural, edits }: Differences,
  isIgnored: (key: string) => boolean,
): RuleMessage[] {
  const isWanted = (key: string, isSame: (drift: StructuralDrift) => boolean): boolean =>
    [key, ...structural.filter(isSame).map(structuralKeyOf)].filter(isIgnored).length === 0;
  const blocks = weighDifferences(context, items)
    .map((inBlock) =>
      inBlock.filter(
        (item) => !edits?.replaced(item) && isWanted(itemKeyOf(item), (drift) => isSameDifference(drift, item)),
      ),
    )
    .filter((inBlock) => inBlock.length > 0);
  const essentials = lacked.filter((one) => isWanted(essentialKeyOf(one), (drift) => isSameEssential(drift, one)));
  const onlyStructural = structural.filter(
    (drift) =>
      !edits?.explains(drift) &&
      !items.some((item) => isSameDifference(drift, item)) &&
      !lacked.some((one) => isSameEssential(drift, one)),
  );
  return [
    ...blocks.map((differences) => {
      const message = itemMessageOn(differences, context.files);
      return edits && differences.some((one) => edits.removed(one)) ? withoutSafeFixes(message) : message;
    }),
    ...essentials.map((one) => essentialMessageOn(context, one)),
    ...onlyStructural.map(structuralMessageOn),
  ];
}

/** Whether a file writes none of `<html>`, `<head>` and `<body>`. Such a template is a part of other pages. */
function hasOnlyImpliedFrame({ tree }: Outline): boolean {
  const root = rootOf(tree);
  return [root, ...childrenOf(tree, root)].every((node) => tree.spans.start[node] === tree.spans.openEnd[node]);
}

function isSameEssential({ comparison, difference }: StructuralDrift, { essential }: LackedEssential): boolean {
  const element = parsedPageOf(comparison.example).essentials[essential];
  if (difference.kind !== 'missing' || element === undefined) return false;
  // Structure alone cannot tell one `<meta>` from another.
  const isMeta = difference.example.tag === 'meta' && (essential === 'viewport' || essential === 'charset');
  return isMeta || contains(comparison.example, difference.example.node, element);
}

function isSameDifference({ difference }: StructuralDrift, { checked, counterpart }: ItemDifference): boolean {
  const { page, block } = checked;
  if (counterpart)
    return contains(page, counterpart.node, difference.parent.checked) || difference.checked?.node === counterpart.node;
  if (difference.kind === 'extra') return false;
  if (block.kind === 'scripts')
    return (
      difference.example.tag === 'script' &&
      !page.blocks.some(({ kind, node }) => kind === 'head' && node === difference.parent.checked)
    );
  return difference.kind !== 'moved' && contains(page, block.node, difference.parent.checked);
}
