/** The passages of a source whose words have changed since they were translated. */
import { contains } from '../../../syntax/trees/lineage';
import { rootOf } from '../../../syntax/trees/tree';
import { alignedBlocksOf, type Counterparts, type PagePair } from '../differences';
import { CODE_TAG } from '../likeness';
import { isCopyEdit } from './copy-edits';
import { passagesOf, type Passage } from './passages';
import type { SourceChanges } from './source-changes';

export interface Rewording {
  readonly commit: string;
  readonly before: string;
  /** In the source. */
  readonly now: Passage;
  /** Its counterpart in the translation. */
  readonly node: number;
  /** It changes with the source's words, so an ignore holds until they change again. */
  readonly key: string;
  /** Whether only spelling or grammar was mended, so that the translation is most likely still right. */
  readonly isCopyEdit: boolean;
}

/** `sourceChanges` are the oldest first. `missing` are the source's blocks that the translation is known to lack. */
export function rewordingsOf(
  pages: PagePair,
  sourceChanges: readonly SourceChanges[],
  missing: readonly number[],
): Rewording[] {
  const changes = sourceChanges
    .flatMap(({ reworded, original }) => reworded.map((change) => ({ ...change, original })))
    .filter(({ now }) => !missing.some((block) => contains(pages.theirs, block, now.node)));
  if (changes.length === 0) return [];
  const ours = passagesOf(pages.ours);
  const counterpartOf = counterpartFinderOf(
    pages,
    ours,
    changes.map(({ now }) => now),
  );
  const byNode = new Map(ours.map((passage) => [passage.node, passage]));
  const found = new Map<Passage, Rewording>();
  for (const { before, now, original } of changes) {
    const node = counterpartOf(now);
    if (node === undefined || found.has(now)) continue;
    const hash = byNode.get(node)?.hash;
    // Code, and text that is yet to be translated, may have been copied from the source as it is now.
    if (hash === now.hash || (hash !== undefined && original.translated?.has(hash) === false)) continue;
    const isSlight = !CODE_TAG.test(now.tag) && isCopyEdit(before.text, now.text, byNode.get(node)?.text ?? '');
    const key = `reworded ${now.key.replaceAll('|', '') || now.tag} ${(now.hash >>> 0).toString(36)}`;
    found.set(now, { commit: original.commit, before: before.text, now, node, key, isCopyEdit: isSlight });
  }
  return [...found.values()];
}

/** Gives the translation's node for each of some passages of the source. */
function counterpartFinderOf(
  pages: PagePair,
  ours: readonly Passage[],
  wanted: readonly Passage[],
): (passage: Passage) => number | undefined {
  const byKey = new Map(ours.map(({ key, node }) => [key, node]));
  const nodes = wanted.flatMap(({ key, node }) => (key === '' ? node : []));
  const holdsWanted = ({ theirs }: Counterparts): boolean =>
    nodes.some((node) => node !== theirs && contains(pages.theirs, theirs, node));
  const aligned = new Map(alignedBlocksOf(pages, holdsWanted).map(({ ours, theirs }) => [theirs, ours]));
  const { start } = pages.theirs.tree.spans;
  return ({ key, node }) => {
    if (key !== '') return byKey.get(key);
    if (aligned.has(node)) return aligned.get(node);
    // The translator has joined the block to another, most likely to the one before it.
    const before = [...aligned.keys()]
      .filter((other) => start[other] <= start[node])
      .sort((a, b) => start[a] - start[b])
      .at(-1);
    return before === undefined ? rootOf(pages.ours.tree) : aligned.get(before);
  };
}
