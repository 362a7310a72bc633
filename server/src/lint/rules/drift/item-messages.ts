/** One message for the items that a block lacks, or has otherwise. */
import { listed } from '../../../base/listed';
import { describeNode } from '../../../index/outlines/node-names';
import { extentOf } from '../../../index/outlines/outline';
import { fileNameOf, PLACEHOLDER, rebaseAddress } from '../../../syntax/addresses/addresses';
import { absoluteBaseOf, isWebPage } from '../../../syntax/formats/content';
import { localName, tagOf } from '../../../syntax/trees/tree';
import { insertionsFor } from '../../blocks/edits/insert-items';
import { nameOfItem, shortAddress, textOfItem, toldApart, writtenAddressOf } from '../../blocks/item-names';
import { reportedBlockOf, type BlockCopy, type ItemDifference } from '../../blocks/votes/item-differences';
import type { FileSystem } from '../../links/file-system';
import { KEY_SEPARATOR, type RuleMessage } from '../rule';
import { exampleAt, highlightRangeOf, quoted } from '../wording';
import { fixesFor } from './fixes';

const MOST_MISSING_LISTED = 8;
const MOST_WITH_ADDRESSES = 2;
const MOST_OTHERS_LISTED = 4;
const LANDMARK_NOUNS = new Map([
  ['header', 'header'],
  ['footer', 'footer'],
  ['nav', 'menu'],
  ['aside', 'side bar'],
]);

/** Such as `footer lacks link Privacy`. Users' ignores hold these, so the form must not change. */
export function itemKeyOf({ kind, ours, usual }: ItemDifference): string {
  const name = (usual.text || fileNameOf(usual.address)).replaceAll('|', '').slice(0, 80).trim();
  return `${reportedBlockOf(ours).selector} ${kind === 'missing' ? 'lacks' : 'changes'} ${usual.kind} ${name}`.trim();
}

/** `differences` are those of one reported block. */
export function itemMessageOn(differences: readonly ItemDifference[], files: FileSystem): RuleMessage {
  const ranked = differences.toSorted(
    (a, b) => Number(b.isStrong) - Number(a.isStrong) || Number(b.kind === 'missing') - Number(a.kind === 'missing'),
  );
  const [first] = ranked;
  const { ours, theirs, usual } = first;
  const insertions = insertionsFor(differences);
  const anchor = insertions.find((insertion) => insertion.differences.includes(first))?.anchor;
  const example = exampleAt(theirs.page, usual.node, `A good copy has ${nameOfItem(theirs.page, usual)} here.`);
  return {
    range: highlightRangeOf(ours.page, first.counterpart?.node ?? anchor?.node ?? ours.block.node),
    message: sentencesOn(ranked),
    key: [...new Set(ranked.map(itemKeyOf))].join(KEY_SEPARATOR),
    isTentative: !first.isStrong,
    block: extentOf(ours.page, reportedBlockOf(ours).node),
    example: { ...example, block: extentOf(theirs.page, reportedBlockOf(theirs).node) },
    proposeFixes: () => fixesFor(insertions, differences, files),
  };
}

/** The first sentence gives the weightiest difference in full, and the second names the others. */
function sentencesOn(ranked: readonly ItemDifference[]): string {
  const [first] = ranked;
  const told =
    first.kind === 'missing'
      ? ranked.filter(({ kind, isStrong }) => kind === 'missing' && isStrong === first.isStrong)
      : [first];
  const sentence = first.kind === 'missing' ? missingSentence(told) : changedSentence(first);
  const others = ranked.filter((difference) => !told.includes(difference));
  if (others.length === 0) return sentence;
  const names = [...new Set(others.map(({ theirs, usual }) => nameOfItem(theirs.page, usual)))];
  const verb = others.every(({ kind }) => kind === 'missing') ? 'lacks' : 'differs in';
  return `${sentence} The ${nounFor(first.ours)} also ${verb} ${listed(names, MOST_OTHERS_LISTED)}.`;
}

function missingSentence(missing: readonly ItemDifference[]): string {
  const names = missing.map((difference) => {
    const { theirs, usual } = difference;
    // Addresses would bury the names of a longer list.
    const showsAddress =
      missing.length <= MOST_WITH_ADDRESSES &&
      textOfItem(theirs.page, usual) !== '' &&
      usual.kind === 'link' &&
      usual.address !== PLACEHOLDER;
    return nameOfItem(theirs.page, usual) + (showsAddress ? ` (${shortAddress(usualAddressOf(difference))})` : '');
  });
  const fewest = missing.reduce((a, b) => (b.holders / b.voters < a.holders / a.voters ? b : a));
  const atLeast = missing.some(({ holders }) => holders !== fewest.holders) ? 'at least ' : '';
  return `The ${nounFor(missing[0].ours)} lacks ${listed(names, MOST_MISSING_LISTED)}, which ${atLeast}${majorityOf(fewest)} have.`;
}

function changedSentence(difference: ItemDifference): string {
  const { kind, ours, usual, counterpart = usual } = difference;
  const [noun, majority] = [nounFor(ours), majorityOf(difference)];
  if (kind === 'text' && counterpart.text === '')
    return `A link in the ${noun} has no text where ${majority} say ${quoted(usual.text)}.`;
  if (kind === 'text') {
    const [own, theirs] = toldApart(counterpart.text, usual.text);
    return `The ${noun} says "${own}" where ${majority} say "${theirs}".`;
  }
  const [own, theirs] = toldApart(writtenAddressOf(ours.page, counterpart), usualAddressOf(difference));
  const what = usual.text
    ? `The link ${quoted(usual.text)} in the ${noun} leads to`
    : `The ${noun} has the ${usual.kind}`;
  return `${what} ${own}, where ${majority} have ${theirs}.`;
}

/** As our page would write it. */
function usualAddressOf({ ours, theirs, usual }: ItemDifference): string {
  return rebaseAddress(writtenAddressOf(theirs.page, usual), absoluteBaseOf(theirs.page), absoluteBaseOf(ours.page));
}

function majorityOf({ holders, voters, ours }: ItemDifference): string {
  return `${holders} of ${voters} ${isWebPage(ours.page) ? 'pages' : 'files'}`;
}

function nounFor(copy: BlockCopy): string {
  const { node, kind } = reportedBlockOf(copy);
  if (kind === 'scripts') return 'page';
  return LANDMARK_NOUNS.get(localName(tagOf(copy.page.tree, node))) ?? describeNode(copy.page, node);
}
