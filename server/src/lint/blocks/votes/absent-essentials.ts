/**
 * Finds the essentials that a page lacks, although the pages that share a block with it have them. Only the index is
 * read here.
 */
import { Corpus } from '../../../index/corpus/corpus';
import { Document } from '../../../index/corpus/document';
import { ESSENTIALS, type Essential } from '../../../index/pages/essentials';
import { hasTrait, targetsById, unpackBlocks, type PackedBlock } from '../../../index/pages/packed-blocks';
import { keyInLanguage } from '../../../index/pages/page-blocks';
import { versionsOf, type Version } from './groups';
import { sampleOf, type Sample } from './like-pages';

/**
 * The vote needs this many pages. With fewer, a single page without the essential already takes the rest below
 * `USUAL_SHARE`.
 */
const FEWEST_PAGES = 10;
/**
 * This share of the pages must have the essential. It is higher than for items, since sites often have a few pages
 * without a menu or footer.
 */
const USUAL_SHARE = 0.9;

export interface AbsentEssential {
  readonly essential: Essential;
  readonly holders: number;
  readonly voters: number;
  /** A sample of the pages that have the essential. */
  readonly sample: Sample;
  readonly example: Document;
}

/**
 * The peers of a page are the pages whose copies of a block share one item with it. `holders` says which of them have
 * each essential.
 */
interface Peers {
  readonly pages: number;
  readonly holders: ReadonlyMap<Essential, { readonly count: number; readonly sample: Sample }>;
}

interface Tally {
  readonly pagesByItem: ReadonlyMap<number, number>;
  readonly peersBySeed: Map<number, Peers>;
}

const tallies = new WeakMap<readonly Version[], Tally>();

export function absentEssentialsIn(corpus: Corpus, document: Document): AbsentEssential[] {
  const { blocks } = document;
  const lacked = ESSENTIALS.filter((essential) => !hasTrait(blocks, essential));
  if (!hasTrait(blocks, 'web page') || lacked.length === 0) return [];
  const shared = unpackBlocks(blocks).filter(({ kind }) => kind !== 'named');
  const own = shared.flatMap((block) => peersOf(corpus, block, block.key) ?? []);
  // A page that states no language has the keys of English pages, though it may belong with those of another language.
  const inOtherLanguages = (hasTrait(blocks, 'lang') ? [] : corpus.blocks.languages).flatMap((language) =>
    shared.flatMap((block) => peersOf(corpus, block, keyInLanguage(block.key, language)) ?? []),
  );
  return lacked.flatMap((essential) => {
    const polls = [
      ...own.map((peers) => ({ ...peers.holders.get(essential), voters: peers.pages })),
      ...(essential === 'lang' ? inOtherLanguages : []).map(({ holders, pages }) => ({
        ...holders.get(essential),
        voters: pages + Math.max(1, ...own.map((peers) => peers.pages)),
      })),
    ];
    // The largest set of peers decides, since that is the site. A smaller one may be a few pages that happen to share a
    // script.
    const { count = 0, sample = [], voters = 0 } = polls.sort((a, b) => b.voters - a.voters).at(0) ?? {};
    if (voters < FEWEST_PAGES || count < USUAL_SHARE * voters) return [];
    const example = corpus.document(sample[sample.length >> 1]);
    return example ? { essential, holders: count, voters, sample, example } : [];
  });
}

/**
 * Finds the pages that have the block's most widespread item in their copy of it. It returns undefined if they are too
 * few to vote.
 */
function peersOf(corpus: Corpus, block: PackedBlock, key: number): Peers | undefined {
  const holders = corpus.blocks.holdersOf(key);
  if (!holders || holders.documents.size < FEWEST_PAGES - 1) return undefined;
  const versions = versionsOf(holders, key);
  const { pagesByItem, peersBySeed } = tallyOf(versions);
  const pagesWith = (id: number): number => pagesByItem.get(id) ?? 0;
  const seed = [...targetsById(block).keys()].reduce((best, id) => (pagesWith(id) > pagesWith(best) ? id : best));
  if (pagesWith(seed) < FEWEST_PAGES - 1) return undefined;
  let peers = peersBySeed.get(seed);
  if (!peers) {
    const documents = versions
      .flatMap(({ items, copies }) => (items.has(seed) ? copies : []))
      .flatMap((copy) => corpus.document(copy.document) ?? []);
    const holdersOf = (essential: Essential): { count: number; sample: Sample } => {
      const ids = documents.filter(({ blocks }) => hasTrait(blocks, essential)).map(({ id }) => id);
      return { count: ids.length, sample: sampleOf(ids) };
    };
    peers = { pages: documents.length, holders: new Map(ESSENTIALS.map((one) => [one, holdersOf(one)])) };
    peersBySeed.set(seed, peers);
  }
  return peers;
}

function tallyOf(versions: readonly Version[]): Tally {
  const known = tallies.get(versions);
  if (known) return known;
  const pagesByItem = new Map<number, number>();
  for (const { items, copies } of versions) {
    for (const id of items.keys()) pagesByItem.set(id, (pagesByItem.get(id) ?? 0) + copies.length);
  }
  // Only widespread items are kept. Most items occur in one page only, and their counts would take more memory than the
  // blocks do.
  const widespread = new Map([...pagesByItem].filter(([, pages]) => pages >= FEWEST_PAGES - 1));
  const tally = { pagesByItem: widespread, peersBySeed: new Map<number, Peers>() };
  tallies.set(versions, tally);
  return tally;
}
