/**
 * Finds a menu's entry for the page that it is on. That entry may be built in any way (as bare text, with a note, with
 * its submenu open), so a difference there is no edit.
 */
import { isCurrent } from '../../../syntax/formats/content';
import type { WrittenPage } from '../../../syntax/formats/content-model';
import type { Part } from '../../../syntax/formats/editor';
import { nodesUnder } from '../../../syntax/trees/lineage';
import { localName, NO_NODE, tagOf } from '../../../syntax/trees/tree';
import type { Sides } from './pairing';
import { Profiles } from './profiles';

const LIST_TAGS = new Set(['ul', 'ol', 'nav', 'menu', 'table', 'tbody']);

/** The elements that make up the entries of some links: each link with all in it, and those around it up to its `<li>`. */
export function entryElementsOf(
  profiles: Profiles,
  block: number,
  isWanted: (link: number, address: string) => boolean,
): Set<number> {
  const { page } = profiles;
  const elements = new Set<number>();
  for (const link of nodesUnder(page, block)) {
    const reference = profiles.referenceOf(link);
    if (reference?.kind !== 'link' || !isWanted(link, reference.address)) continue;
    for (const node of nodesUnder(page, link)) elements.add(node);
    for (let node = link; node !== block && headsItsParent(profiles, node) && page.parents[node] !== block;) {
      elements.add((node = page.parents[node]));
    }
  }
  return elements;
}

/** Whether an element is the first link of its parent, and not one of a list of them. */
function headsItsParent(profiles: Profiles, node: number): boolean {
  const { tree, parents } = profiles.page;
  const [first, ...others] = profiles
    .childrenOf(parents[node])
    .filter(({ part, links }) => part.node === node || links.length > 0);
  const tag = localName(tagOf(tree, node));
  return (
    first?.part.node === node &&
    !LIST_TAGS.has(localName(tagOf(tree, parents[node]))) &&
    others.every((other) => other.tag !== tag)
  );
}

export function isMarkedLink(page: WrittenPage, link: number): boolean {
  return isCurrent(page, link) || (page.parents[link] !== NO_NODE && isCurrent(page, page.parents[link]));
}

/** Whether two texts differ only by what some menus add to the current item: a sign, or a note such as `(current)`. */
export function differByNote(pages: Sides<WrittenPage>, runs: Sides<Part>): boolean {
  const bare = ({ text }: WrittenPage, { start, end }: Part): string =>
    text.slice(start, end).replace(/\([^()]*\)$|&\w+;|[^\p{L}\p{N}]/gu, '');
  return bare(pages.source, runs.source) === bare(pages.copy, runs.copy);
}
