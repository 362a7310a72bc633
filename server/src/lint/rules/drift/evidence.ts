/**
 * A majority shows only that a page differs. This weighs the rest of the evidence: a difference stays strong, and so
 * becomes a warning, only if something else shows that it is a mistake.
 */
import { groupBy } from '../../../base/groups';
import { Corpus } from '../../../index/corpus/corpus';
import { itemsIn, type ParsedPage } from '../../../index/outlines/parsed-page';
import { asksForPassword, landmarkKindOf } from '../../../index/pages/essentials';
import { isScriptOrStylesheet, lettersOf, type Item } from '../../../index/pages/items';
import { isAbsoluteOrComputed, isRelativePath, pageOf, PLACEHOLDER } from '../../../syntax/addresses/addresses';
import { withoutQuery } from '../../../syntax/addresses/local-addresses';
import { contentOf } from '../../../syntax/formats/content';
import { lineageOf } from '../../../syntax/trees/lineage';
import { gapAround, insertionsFor, type Pairing } from '../../blocks/edits/insert-items';
import { writtenAddressOf } from '../../blocks/item-names';
import { existenceOfItem, isMajorityWrong } from '../../blocks/votes/existence';
import { hasCommentedOut } from '../../blocks/votes/intent';
import { reportedBlockOf, type ItemDifference } from '../../blocks/votes/item-differences';
import { isTranslated } from '../../blocks/votes/languages';
import { LEAST_LIKENESS, likenessTo } from '../../blocks/votes/like-pages';
import { isUnstyled, needsResource } from '../../blocks/votes/needs';
import { destinationsOf, type LinkContext } from '../../links/destinations';
import { isOrphan } from '../../links/standing';
import { reportableAddressesIn } from '../../links/dead-addresses';
import { isHidden } from '../../links/visibility';

/**
 * One missed edit changes up to about this many links. A menu that differs in more is likely another menu, or has been
 * abandoned.
 */
const FEW_LINKS = 3;
/**
 * Other words, or an address pasted from another folder, are a warning only against this share of the pages. Both vary
 * on purpose more often than the presence of a link does, so they need a larger majority than the 80% for a missing
 * link.
 */
const SETTLED_SHARE = 0.9;
/**
 * A long menu may have lost more than `FEW_LINKS`, up to one link in this many. Beyond that, it is more likely a
 * shorter menu by design.
 */
const ONE_LOST_IN = 3;

/**
 * Drops the differences that are not worth reporting, and decides which of the rest are strong. The result has a list
 * for each reported block.
 */
export function weighDifferences(context: LinkContext, all: readonly ItemDifference[]): ItemDifference[][] {
  return [...groupBy(all, ({ checked }) => reportedBlockOf(checked)).values()].flatMap((inBlock) => {
    if (isTranslated(inBlock)) return [];
    const differences = inBlock.filter((one) => !isMajorityWrong(context, one, inBlock));
    if (differences.length === 0) return [];
    const isLike = isLikeVoters(context.corpus, differences);
    const { page, block } = differences[0].checked;
    // A page of another design needs other files. It may still carry a copy of the site's menu.
    const told = differences.filter(
      (one) => isLike || block.landmark || isUnstyled(one) || mendsDeadAddress(context, one),
    );
    const mayBeMistake = isLike && told.some(({ isStrong }) => isStrong) && !isAbandoned(context, page, differences);
    const lost = mayBeMistake && !asksForPassword(page) ? lostLinksAmong(differences) : new Set<ItemDifference>();
    const judged = told.map((one) => {
      const isMistake =
        mayBeMistake && one.isStrong && (lost.has(one) || hasEvidenceOfMistake(context, one, differences));
      return { ...one, isStrong: isMistake && !isBrokenLink(context, one) };
    });
    return judged.length > 0 ? [judged] : [];
  });
}

/** Whether a page has fallen far behind and nothing links to it any more. Nobody would mend such a page. */
function isAbandoned(context: LinkContext, page: ParsedPage, differences: readonly ItemDifference[]): boolean {
  const isFarBehind = differences.length > FEW_LINKS;
  const destinations = destinationsOf(context);
  const [checked, example] = [page.document.file, differences[0].example.page.document.file];
  return isFarBehind && isOrphan(destinations, checked) && !isOrphan(destinations, example);
}

function isLikeVoters(corpus: Corpus, differences: readonly ItemDifference[]): boolean {
  const changed = differences.flatMap(({ example: { page }, usual }) =>
    lineageOf(page, usual.node).map((node) => page.vertices[node]),
  );
  const [{ sample, checked }] = differences;
  return likenessTo(corpus, sample, checked.page.document, changed) >= LEAST_LIKENESS;
}

function mendsDeadAddress(
  context: LinkContext,
  { kind, checked, example, usual, counterpart }: ItemDifference,
): boolean {
  return (
    kind === 'address' &&
    counterpart !== undefined &&
    existenceOfItem(context, checked.page, counterpart) === 'dead' &&
    existenceOfItem(context, example.page, usual) === 'alive'
  );
}

/** Whether `broken-link` warns of the address, which is then no second mistake. */
function isBrokenLink(context: LinkContext, { checked: { page }, kind, counterpart }: ItemDifference): boolean {
  if (kind !== 'address' || !counterpart) return false;
  const address = withoutQuery(writtenAddressOf(page, counterpart));
  return reportableAddressesIn(destinationsOf(context), page.document).get(address)?.isTentative === false;
}

/** The links that are simply gone from a block which is otherwise a true copy. */
function lostLinksAmong(differences: readonly ItemDifference[]): Set<ItemDifference> {
  const isLink = ({ kind }: Item): boolean => kind === 'link';
  const insertions = insertionsFor(differences).filter(({ items }) => items.some(isLink));
  const lost = insertions.filter(({ pairing, items, anchor }) => {
    const { checked, checkedItems, matches } = pairing;
    const kept = new Set(matches.values());
    const isOwn = (item: Item): boolean => !kept.has(item) && !pairing.exampleItems.some(({ id }) => id === item.id);
    // Outside a landmark, a list of links is often a selection that each page makes for itself.
    const rivals = checked.block.landmark ? gapAround(pairing, items[0]).checked : checkedItems;
    return (
      anchor !== undefined &&
      insertions.length <= Math.max(FEW_LINKS, pairing.exampleItems.filter(isLink).length / ONE_LOST_IN) &&
      !rivals.some(isOwn) &&
      !items.some((item) => isLink(item) && mayBeLeftOut(pairing, item))
    );
  });
  // A list without a landmark is a menu only on a web page, and only if it leads to the site's own pages.
  const isInMenu = ({ checked, usual }: ItemDifference): boolean =>
    checked.block.landmark !== undefined || (checked.page.isWebPage && !isAbsoluteOrComputed(usual.address));
  const missing = lost.flatMap((insertion) => insertion.differences);
  return new Set(missing.filter((one) => isLink(one.usual) && one.usual.address !== PLACEHOLDER && isInMenu(one)));
}

/**
 * Whether a missing link may be left out on purpose: the page has it in a comment or has another link to that address,
 * or the example hides it or shows it only under a condition. A footer only repeats links, so it may leave out one
 * that the page has elsewhere.
 */
function mayBeLeftOut({ checked, example }: Pairing, link: Item): boolean {
  const isExternal = isAbsoluteOrComputed(link.address);
  // A logo that leads home does not stand for the link "Home".
  const isTwin = ({ id, address, text }: Item): boolean =>
    address === link.address &&
    address !== PLACEHOLDER &&
    id !== link.id &&
    (isExternal || (text !== '' && address !== '/'));
  return (
    hasCommentedOut(checked.page, example.page, link) ||
    contentOf(example.page).isConditional(example.page, link.node) ||
    isHidden(example.page, link.node) ||
    (isInFooter(checked) && checked.page.items.some(({ id }) => id === link.id)) ||
    itemsIn(checked.page, reportedBlockOf(checked)).some(isTwin)
  );
}

function isInFooter({ page, block: { landmark } }: Pairing['checked']): boolean {
  return landmark !== undefined && landmarkKindOf(page.tree, landmark.node) === 'footer';
}

/**
 * Whether an address was pasted from a page in another folder. It differs from the example's only in its leading `../`,
 * and some page in this folder has it right.
 */
function isPasted(
  { checked, example, usual, holders, voters, isInFolder }: ItemDifference,
  counterpart: Item,
): boolean {
  const written = writtenAddressOf(checked.page, counterpart);
  const withoutSteps = (address: string): string => address.replace(/^(\.\.?\/)+/, '');
  return (
    isInFolder &&
    holders >= SETTLED_SHARE * voters &&
    isRelativePath(written) &&
    withoutSteps(written) === withoutSteps(writtenAddressOf(example.page, usual))
  );
}

/**
 * Whether a link has the address of one other link in its block, as happens when an entry is copied and only its text
 * is changed.
 */
function hasNeighboursAddress({ checked: { page, block } }: ItemDifference, counterpart: Item): boolean {
  const isOriginal = ({ kind, address, text }: Item): boolean =>
    kind === 'link' && address === counterpart.address && text !== '' && text !== counterpart.text;
  // Many links lead home for want of a better place, and a choice of languages leads to the page itself.
  if (counterpart.text === '' || ['/', page.address].includes(counterpart.address)) return false;
  return itemsIn(page, block).filter(isOriginal).length === 1;
}

/**
 * Whether something besides the majority shows that a difference is a mistake. Missing links are judged by
 * `lostLinksAmong` instead.
 */
function hasEvidenceOfMistake(
  context: LinkContext,
  difference: ItemDifference,
  all: readonly ItemDifference[],
): boolean {
  const { checked, example, usual, counterpart, kind } = difference;
  const existence = existenceOfItem(context, example.page, usual);
  if (!counterpart) {
    if (hasCommentedOut(checked.page, example.page, usual)) return false;
    if (usual.kind === 'icon') return existence === 'alive' && !checked.page.items.some((item) => item.kind === 'icon');
    return isScriptOrStylesheet(usual) && needsResource(difference);
  }
  if (kind === 'text') return isOlderYear(counterpart, usual) || isOldName(difference, counterpart, all);
  if (existence !== 'alive') return false;
  if (counterpart.address !== PLACEHOLDER)
    return isPasted(difference, counterpart) || hasNeighboursAddress(difference, counterpart);
  // A placeholder is a mistake only if the link is alone in its entry. A link that opens a submenu needs no address.
  const { tree, parents } = checked.page;
  return tree.size[parents[counterpart.node]] === tree.size[counterpart.node] + 1;
}

function isOlderYear(counterpart: Item, usual: Item): boolean {
  const [year, usualYear] = [counterpart, usual].map(({ text }) => Number(text.match(/\b(19|20)\d\d\b/g)?.at(-1)));
  return (
    year < usualYear && lettersOf(counterpart.text).replace(/\d/g, '') === lettersOf(usual.text).replace(/\d/g, '')
  );
}

/**
 * Whether a menu's link still has the name that nearly all other pages have changed. If one text contains the other, or
 * only figures differ, the rest is taken for a badge, a count or a hint. A link with other markup inside was designed
 * for its page, while a missed renaming differs in its words alone.
 */
function isOldName(difference: ItemDifference, counterpart: Item, all: readonly ItemDifference[]): boolean {
  const { checked, example, usual, holders, voters } = difference;
  const [letters, usualLetters] = [counterpart, usual].map(({ text }) => text.toLowerCase().replace(/\P{L}+/gu, ''));
  return (
    usual.kind === 'link' &&
    checked.block.landmark !== undefined &&
    ![PLACEHOLDER, checked.page.address].includes(pageOf(usual.address)) &&
    holders >= SETTLED_SHARE * voters &&
    all.length < FEW_LINKS &&
    checked.page.tree.size[counterpart.node] === example.page.tree.size[usual.node] &&
    !letters.includes(usualLetters) &&
    !usualLetters.includes(letters)
  );
}
