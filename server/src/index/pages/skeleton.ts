/**
 * A document's skeleton is what it has in common with its translations: the segments, which are the elements outside
 * running text, such as headings and paragraphs. The index keeps it as one number.
 */
import { hashString, mix } from '../../base/hash';
import { SHORT_LIVED } from '../../base/int-pool';
import { contentOf } from '../../syntax/formats/content';
import type { DocumentKind, Page, ParsedTree } from '../../syntax/formats/content-model';
import { hasBulk } from '../../syntax/trees/bulk';
import { NO_NODE, rootOf, type Tree } from '../../syntax/trees/tree';
import { statedLanguageOf } from './page-blocks';

/** What must be known of a document to pair it with its translations, without reading it again. */
export interface DocumentTraits {
  readonly kind: DocumentKind;
  /** Whether the document states that it is in English. */
  readonly isEnglish: boolean;
}

/**
 * The lowest bits of a skeleton are an index into this table, so that documents need no further field for their traits.
 */
const TRAITS: readonly DocumentTraits[] = [
  { kind: 'page', isEnglish: false },
  { kind: 'page', isEnglish: true },
  { kind: 'messages', isEnglish: false },
  { kind: 'data', isEnglish: false },
];
const TRAIT_BITS = TRAITS.length - 1;

/** Packs a document's traits and, for a page, a hash of its segments into one number. */
export function skeletonOf(page: Page): number {
  const { tree } = page;
  const kind = contentOf(page).kind?.(page) ?? 'page';
  if (kind !== 'page') return TRAITS.findIndex((traits) => traits.kind === kind);
  const hash = hasBulk(tree, rootOf(tree)) ? hashOfAll(tree) : skeletonHashesOf(page)[rootOf(tree)];
  return (hash & ~TRAIT_BITS) | Number(statedLanguageOf(page) === 'en');
}

export function traitsIn(skeleton: number): DocumentTraits {
  return TRAITS[skeleton & TRAIT_BITS];
}

/**
 * Whether two skeletons belong to pages with the same segments. For message and data files, the answer is always no.
 */
export function haveSameSkeleton(a: number, b: number): boolean {
  return (a & ~TRAIT_BITS) === (b & ~TRAIT_BITS) && traitsIn(a).kind === 'page' && traitsIn(b).kind === 'page';
}

/**
 * Hashes a whole tree, which for a very large one is far quicker than finding its segments. Two such hashes may differ
 * where the segments do not, which only means that the rules go on to compare the trees.
 */
function hashOfAll({ tags, tag, size }: Tree): number {
  const tagHashes = tags.map(hashString);
  let hash = 0;
  for (let node = 0; node < tag.length; node++) hash = mix(hash + size[node], tagHashes[tag[node]]);
  return hash;
}

/**
 * Gives each segment's node a hash of the segments inside it. The hash covers each one's tag with its parent's tag, and
 * its key if it is an entry of a map. It is a sum, so the order of the segments does not count.
 */
export function skeletonHashesOf(page: ParsedTree): Int32Array {
  const { tree } = page;
  const content = contentOf(page);
  const tagHashes = tree.tags.map(hashString);
  const nodes = [rootOf(tree)];
  const parents = [NO_NODE];
  for (const node of nodes) {
    if (tree.size[node] === 1) continue;
    for (const child of content.segments(page, node, content.holdsRunningText(page, node))) {
      nodes.push(child);
      parents.push(node);
    }
  }
  const keyOf = content.entryKeys?.(page);
  const hashes = SHORT_LIVED.allocate(tree.size.length);
  for (let at = nodes.length - 1; at > 0; at--) {
    const pair = mix(mix(0, tagHashes[tree.tag[parents[at]]]), tagHashes[tree.tag[nodes[at]]]);
    const key = keyOf?.(nodes[at]);
    hashes[parents[at]] += hashes[nodes[at]] + (key ? mix(pair, hashString(key)) : pair);
  }
  return hashes;
}
