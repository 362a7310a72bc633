/** Words the findings of `broken-link`. The first sentence names what is broken, and the second what was meant. */
import { counted } from '../../../base/figures';
import { listed } from '../../../base/listed';
import { fileNameOf, splitSuffix } from '../../../syntax/addresses/addresses';
import type { BrokenLink } from './broken-links';

/** A finding lists up to this many addresses, which is enough to name each link of a large menu. */
const MOST_LISTED = 16;

/**
 * Describes one broken link. `meant` is the address to write instead, and `pages` counts the pages with the same dead
 * end.
 */
export function describeBrokenLink(link: BrokenLink, meant: string | undefined, pages: number): string {
  return [`${faultOf(link)}${alsoOn(pages)}.`, meant === undefined ? '' : adviceOn(link, meant)].join(' ').trim();
}

export function describePasted(links: readonly BrokenLink[], pages: number): string {
  const paths = [...new Set(links.map(({ key }) => splitSuffix(key)[0]))];
  const names = [...new Set(paths.map(fileNameOf))];
  return `${paths.length} addresses lead nowhere from this folder${alsoOn(pages)}: ${listed(names, MOST_LISTED)}. They were written for a page in another folder.`;
}

function alsoOn(pages: number): string {
  return pages > 1 ? ` (also on ${counted(pages - 1, 'other page')})` : '';
}

function faultOf({ deadEnd, address, key, text, scheme }: BrokenLink): string {
  const [path] = splitSuffix(key);
  const linkName = text ? `The link "${text}"` : 'A link';
  if (deadEnd.lacks === 'anchor') {
    return `${address.kind === 'link' ? linkName : 'A reference'} leads to #${deadEnd.address.fragment}, which ${path || 'this page'} does not have`;
  }
  const fault = scheme
    ? 'is taken for a file of this site'
    : deadEnd.lacks === 'case'
      ? 'exists only in another letter case'
      : 'does not exist';
  return address.kind === 'link'
    ? `${linkName} leads to ${path}, which ${fault}`
    : `The ${address.kind} ${path} ${fault}`;
}

function adviceOn({ deadEnd, suggestion, scheme, anchor }: BrokenLink, meant: string): string {
  const [path] = splitSuffix(meant);
  if (scheme) return `It lacks ${scheme} at its start.`;
  if (!suggestion) return `The nearest anchor is #${anchor}.`;
  if (deadEnd.lacks === 'anchor') return `That anchor is in ${path}.`;
  switch (suggestion.basis) {
    case 'move':
      return `Since the renaming, it is ${path}.`;
    case 'case':
      return `Most hosts need ${path}.`;
    case 'folder':
      return `From this folder, it is ${path}.`;
    case 'name':
      return `A file of that name is ${path}.`;
    case 'similar':
      return `The nearest name is ${path}.`;
    case 'text':
      return `Other links with this text lead to ${meant}.`;
  }
}
