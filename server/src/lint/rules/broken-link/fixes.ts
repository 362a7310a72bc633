/** Proposes the fixes that point broken links at what was meant. */
import { groupBy } from '../../../base/groups';
import { pathInside } from '../../../base/paths';
import { describeNode } from '../../../index/outlines/node-names';
import type { ParsedPage } from '../../../index/outlines/parsed-page';
import { selectorOf } from '../../../index/pages/page-blocks';
import { splitSuffix } from '../../../syntax/addresses/addresses';
import { parseLocalAddress, withFragment, withTarget } from '../../../syntax/addresses/local-addresses';
import { editorOf } from '../../../syntax/formats/content';
import type { Address } from '../../../syntax/formats/content-model';
import type { Editor, Obstacle } from '../../../syntax/formats/editor';
import { contains, nodesUnder } from '../../../syntax/trees/lineage';
import { Destinations } from '../../links/destinations';
import { deadEndKeyOf, surveyOf } from '../../links/survey';
import type { ProposedFix, RuleFix } from '../rule';
import type { BrokenLink } from './broken-links';
import { loadedCopyOf, workingOfKind } from './page-addresses';

export interface Replacement {
  readonly address: string;
  /** Whether nothing else can have been meant. */
  readonly isSure: boolean;
}

/** Returns the address to write instead, or undefined if there is none that is known to work. */
export function replacementFor(
  destinations: Destinations,
  page: ParsedPage,
  link: BrokenLink,
): Replacement | undefined {
  const { deadEnd, suggestion, scheme, anchor } = link;
  const written = link.address.value;
  if (scheme) return { address: scheme + written.replace(/^(?:\.\.?\/)+/, ''), isSure: false };
  if (anchor !== undefined) {
    return {
      address: withFragment(written, anchor),
      isSure: anchor.toLowerCase() === deadEnd.address.fragment.toLowerCase(),
    };
  }
  if (!suggestion || (deadEnd.address.isFromRoot && pathInside(deadEnd.from, suggestion.path) === undefined))
    return undefined;
  const { path, fragment } = suggestion;
  const address = withTarget(fragment ? withFragment(written, fragment) : written, { path, from: deadEnd.from });
  return [
    { address, isSure: suggestion.isSure },
    // If the fragment is dead in the new target, a link can drop it. A reference such as `conref` cannot, as it would
    // include the whole file.
    ...(link.address.kind === 'link' ? [{ address: withFragment(address, ''), isSure: false }] : []),
  ].find((replacement) => {
    const destination = destinations.of(page.document, replacement.address);
    // After a renaming, a fragment that a script may read is kept as it is.
    return (
      destination.state === 'alive' ||
      (destination.state === 'dead' && destination.exemption === 'script' && suggestion.basis === 'move')
    );
  });
}

/** Proposes up to two fixes: one with the safe changes, and one with the rest. */
export function fixesFor(
  destinations: Destinations,
  page: ParsedPage,
  links: readonly BrokenLink[],
): (ProposedFix | Obstacle)[] {
  const editor = editorOf(page);
  const obstacles: Obstacle[] = [];
  const nodes = new Set<number>();
  const changes = links.flatMap((link) => {
    const replacement = replacementFor(destinations, page, link);
    // An element's edits are checked as a whole, so a second address of one waits for the next round.
    if (!editor || !replacement || nodes.has(link.address.node)) return [];
    nodes.add(link.address.node);
    const planned =
      obstacleToLoading(destinations, page, link, replacement) ??
      obstacleOfDoubledBlock(editor, page, link) ??
      editor.setAddress(page, link.address, replacement.address);
    if (typeof planned === 'string') obstacles.push(planned);
    const safe = replacement.isSure && !mayChangeWorkingPage(destinations, page, link);
    return typeof planned === 'string' ? [] : { link, address: replacement.address, planned, safe };
  });
  const fixes = [...groupBy(changes, ({ safe }) => safe)].map(([safe, some]): ProposedFix => {
    const addresses = [...new Set(some.map(({ address }) => splitSuffix(address)[0]))];
    const whole = new Set(some.map(({ address }) => address)).size === 1 ? some[0].address : addresses[0];
    const title =
      addresses.length > 1 ? `Correct ${addresses.length} addresses for this folder` : `Change the address to ${whole}`;
    return {
      title,
      safe,
      planned: some.map(({ planned }) => planned),
      shared: sharedFixOf(
        destinations,
        some.map(({ link }) => link),
      ),
    };
  });
  return [...fixes, ...obstacles];
}

function sharedFixOf(destinations: Destinations, links: readonly BrokenLink[]): RuleFix['shared'] {
  const survey = surveyOf(destinations);
  const pages = Math.max(...links.map(({ deadEnd }) => survey.pagesWithDeadEnd(deadEndKeyOf(deadEnd))));
  const subjects = [
    ...new Set(
      links.map(({ deadEnd, suggestion, anchor }) => `${deadEndKeyOf(deadEnd)} ${suggestion?.path ?? anchor}`),
    ),
  ];
  if (pages < 2) return undefined;
  return {
    subjects,
    title: `Correct ${subjects.length > 1 ? 'these addresses' : 'this address'} on all ${pages} pages`,
  };
}

/**
 * Refuses to fix a link in an outdated menu. If a landmark was pasted into an old copy of itself, so that one of them
 * is never closed, the old copy should be deleted. Mending its links would give the page a second working menu, and
 * remove the finding that points to the problem.
 */
function obstacleOfDoubledBlock(editor: Editor, page: ParsedPage, { address }: BrokenLink): Obstacle | undefined {
  const { tree } = page;
  const outer = page.blocks.find(({ node, landmark }) => landmark?.node === node && contains(page, node, address.node));
  if (!outer?.selector.includes('.')) return undefined;
  const inner = nodesUnder(page, outer.node).find(
    (node) => node !== outer.node && selectorOf(tree, node) === outer.selector,
  );
  if (inner === undefined || address.start > tree.spans.start[inner]) return undefined;
  // The two share one end tag, and the parser may give it to either.
  return [outer.node, inner].some((node) => editor.doubtAboutExtent(page, node))
    ? `the page has its ${describeNode(page, outer.node)} twice, and one is never closed`
    : undefined;
}

function isCode({ kind }: Address): boolean {
  return kind === 'script' || kind === 'stylesheet';
}

function obstacleToLoading(
  destinations: Destinations,
  page: ParsedPage,
  { address, suggestion }: BrokenLink,
  replacement: Replacement,
): Obstacle | undefined {
  if (!isCode(address) || suggestion?.basis === 'move') return undefined;
  const copy = loadedCopyOf(destinations, page, address, replacement.address);
  return copy && `the page loads ${copy.value} already`;
}

/**
 * Whether the fix would load a script or a stylesheet into a page that works without it. The page may have been adapted
 * to its absence, so such a fix is unsafe.
 */
function mayChangeWorkingPage(
  destinations: Destinations,
  page: ParsedPage,
  { address, suggestion }: BrokenLink,
): boolean {
  if (!isCode(address) || suggestion?.basis === 'move' || suggestion?.basis === 'case') return false;
  const working = workingOfKind(destinations, page, address);
  if (address.kind === 'stylesheet') return working.some(({ value }) => parseLocalAddress(value));
  // A script that no page runs yet may do anything.
  return working.length > 0 || surveyOf(destinations).referrersOf(suggestion?.path ?? '').count === 0;
}
