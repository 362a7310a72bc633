/** Makes one message for all the items that a block lacks or has in another form. */
import { listed } from '../../../base/listed';
import { describeNode } from '../../../index/outlines/node-names';
import { extentOf } from '../../../index/outlines/outline';
import { fileNameOf, PLACEHOLDER, rebaseAddress } from '../../../syntax/addresses/addresses';
import { absoluteBaseOf, isWebPage } from '../../../syntax/formats/content';
import { localName, tagOf } from '../../../syntax/trees/tree';
import { insertionsFor } from '../../blocks/edits/insert-items';
import { abbreviatePair, nameOfItem, shortAddress, textOfItem, writtenAddressOf } from '../../blocks/item-names';
import { reportedBlockOf, type BlockCopy, type ItemDifference } from '../../blocks/votes/item-differences';
import type { FileSystem } from '../../links/file-system';
import { KEY_SEPARATOR, LONGEST_NAME_IN_KEY, type RuleMessage } from '../rule';
import { exampleAt, highlightRangeOf, quoted } from '../wording';
import { fixesFor } from './fixes';

/** A message names at most this many missing items, which is about a whole menu. The rest are only counted. */
const MOST_MISSING_LISTED = 8;
/** Addresses are shown for up to this many missing links. In a longer list they would bury the names. */
const MOST_WITH_ADDRESSES = 2;
/** The second sentence is about lesser differences, so it names half as many as the first. */
const MOST_OTHERS_LISTED = 4;
const LANDMARK_NOUNS = new Map([
  ['header', 'header'],
  ['footer', 'footer'],
  ['nav', 'menu'],
  ['aside', 'side bar'],
]);

/**
 * The ignore key of a difference, such as `footer lacks link Privacy`. Users' configurations hold these keys, so the
 * form must not change.
 */
export function itemKeyOf({ kind, checked, usual }: ItemDifference): string {
  const name = (usual.text || fileNameOf(usual.address)).replaceAll('|', '').slice(0, LONGEST_NAME_IN_KEY).trim();
  return `${reportedBlockOf(checked).selector} ${kind === 'missing' ? 'lacks' : 'changes'} ${usual.kind} ${name}`.trim();
}

/** Makes the message for `differences`, which must all belong to one reported block. */
export function itemMessageOn(differences: readonly ItemDifference[], files: FileSystem): RuleMessage {
  const ranked = differences.toSorted(
    (a, b) => Number(b.isStrong) - Number(a.isStrong) || Number(b.kind === 'missing') - Number(a.kind === 'missing'),
  );
  const [first] = ranked;
  const { checked, example, usual } = first;
  const insertions = insertionsFor(differences);
  const anchor = insertions.find((insertion) => insertion.differences.includes(first))?.anchor;
  const spot = exampleAt(example.page, usual.node, `A good copy has ${nameOfItem(example.page, usual)} here.`);
  return {
    range: highlightRangeOf(checked.page, first.counterpart?.node ?? anchor?.node ?? checked.block.node),
    message: sentencesOn(ranked),
    key: [...new Set(ranked.map(itemKeyOf))].join(KEY_SEPARATOR),
    isTentative: !first.isStrong,
    block: extentOf(checked.page, reportedBlockOf(checked).node),
    example: { ...spot, block: extentOf(example.page, reportedBlockOf(example).node) },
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
  const names = [...new Set(others.map(({ example, usual }) => nameOfItem(example.page, usual)))];
  const verb = others.every(({ kind }) => kind === 'missing') ? 'lacks' : 'differs in';
  return `${sentence} The ${nounFor(first.checked)} also ${verb} ${listed(names, MOST_OTHERS_LISTED)}.`;
}

function missingSentence(missing: readonly ItemDifference[]): string {
  const names = missing.map((difference) => {
    const { example, usual } = difference;
    // Only a link that is named by its text needs its address added.
    const showsAddress =
      missing.length <= MOST_WITH_ADDRESSES &&
      textOfItem(example.page, usual) !== '' &&
      usual.kind === 'link' &&
      usual.address !== PLACEHOLDER;
    return nameOfItem(example.page, usual) + (showsAddress ? ` (${shortAddress(usualAddressOf(difference))})` : '');
  });
  const fewest = missing.reduce((a, b) => (b.holders / b.voters < a.holders / a.voters ? b : a));
  const atLeast = missing.some(({ holders }) => holders !== fewest.holders) ? 'at least ' : '';
  return `The ${nounFor(missing[0].checked)} lacks ${listed(names, MOST_MISSING_LISTED)}, which ${atLeast}${majorityOf(fewest)} have.`;
}

function changedSentence(difference: ItemDifference): string {
  const { kind, checked, usual, counterpart = usual } = difference;
  const [noun, majority] = [nounFor(checked), majorityOf(difference)];
  if (kind === 'text' && counterpart.text === '')
    return `A link in the ${noun} has no text where ${majority} say ${quoted(usual.text)}.`;
  if (kind === 'text') {
    const [own, expected] = abbreviatePair(counterpart.text, usual.text);
    return `The ${noun} says "${own}" where ${majority} say "${expected}".`;
  }
  const [own, expected] = abbreviatePair(writtenAddressOf(checked.page, counterpart), usualAddressOf(difference));
  const what = usual.text
    ? `The link ${quoted(usual.text)} in the ${noun} leads to`
    : `The ${noun} has the ${usual.kind}`;
  return `${what} ${own}, where ${majority} have ${expected}.`;
}

/** The usual item's address, as it would be written in the checked page. */
function usualAddressOf({ checked, example, usual }: ItemDifference): string {
  return rebaseAddress(
    writtenAddressOf(example.page, usual),
    absoluteBaseOf(example.page),
    absoluteBaseOf(checked.page),
  );
}

function majorityOf({ holders, voters, checked }: ItemDifference): string {
  return `${holders} of ${voters} ${isWebPage(checked.page) ? 'pages' : 'files'}`;
}

function nounFor(copy: BlockCopy): string {
  const { node, kind } = reportedBlockOf(copy);
  if (kind === 'scripts') return 'page';
  return LANDMARK_NOUNS.get(localName(tagOf(copy.page.tree, node))) ?? describeNode(copy.page, node);
}
