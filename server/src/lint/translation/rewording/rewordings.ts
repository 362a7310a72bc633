/** The passages of a source whose words have changed since they were translated. */
import { contains } from '../../../syntax/trees/lineage';
import { rootOf } from '../../../syntax/trees/tree';
import type { Counterparts, PagePair } from '../counterparts';
import { alignedSegmentsOf } from '../differences';
import { CODE_TAG } from '../profiles';
import { isCopyEdit } from './copy-edits';
import { passagesOf, type Passage } from './passages';
import type { SourceChanges } from './source-changes';

export interface Rewording {
  readonly commit: string;
  readonly before: string;
  /** The passage as the source has it today. */
  readonly now: Passage;
  /** The node of the translation that corresponds to the passage. */
  readonly node: number;
  /**
   * The key for ignoring this rewording. It depends on the source's words, so an ignore holds until they change again.
   */
  readonly key: string;
  /** Whether only spelling or grammar was mended, so that the translation is most likely still right. */
  readonly isCopyEdit: boolean;
}

/**
 * Finds the rewordings that the translation has not followed. `sourceChanges` come oldest first. `missing` are the
 * source's segments that the translation lacks, which are reported as missing instead.
 */
export function rewordingsOf(
  pages: PagePair,
  sourceChanges: readonly SourceChanges[],
  missing: readonly number[],
): Rewording[] {
  const changes = sourceChanges
    .flatMap(({ reworded, original }) => reworded.map((change) => ({ ...change, original })))
    .filter(({ now }) => !missing.some((segment) => contains(pages.source, segment, now.node)));
  if (changes.length === 0) return [];
  const translation = passagesOf(pages.translation);
  const counterpartOf = counterpartFinderOf(
    pages,
    translation,
    changes.map(({ now }) => now),
  );
  const byNode = new Map(translation.map((passage) => [passage.node, passage]));
  const found = new Map<Passage, Rewording>();
  for (const { before, now, original } of changes) {
    const node = counterpartOf(now);
    if (node === undefined || found.has(now)) continue;
    const hash = byNode.get(node)?.hash;
    // The passage is current if it equals today's source, as copied code does, or if the translator has edited it
    // since.
    if (hash === now.hash || (hash !== undefined && original.translated?.has(hash) === false)) continue;
    const isSlight = !CODE_TAG.test(now.tag) && isCopyEdit(before.text, now.text, byNode.get(node)?.text ?? '');
    const key = `reworded ${now.key.replaceAll('|', '') || now.tag} ${(now.hash >>> 0).toString(36)}`;
    found.set(now, { commit: original.commit, before: before.text, now, node, key, isCopyEdit: isSlight });
  }
  return [...found.values()];
}

/** Returns a function that finds the translation's node for any of the `wanted` passages of the source. */
function counterpartFinderOf(
  pages: PagePair,
  translation: readonly Passage[],
  wanted: readonly Passage[],
): (passage: Passage) => number | undefined {
  const byKey = new Map(translation.map(({ key, node }) => [key, node]));
  const nodes = wanted.flatMap(({ key, node }) => (key === '' ? node : []));
  const holdsWanted = ({ source }: Counterparts): boolean =>
    nodes.some((node) => node !== source && contains(pages.source, source, node));
  const aligned = new Map(
    alignedSegmentsOf(pages, holdsWanted).map(({ translation, source }) => [source, translation]),
  );
  const { start } = pages.source.tree.spans;
  return ({ key, node }) => {
    if (key !== '') return byKey.get(key);
    if (aligned.has(node)) return aligned.get(node);
    // The translator has joined the segment to another, most likely to the one before it.
    const before = [...aligned.keys()]
      .filter((other) => start[other] <= start[node])
      .sort((a, b) => start[a] - start[b])
      .at(-1);
    return before === undefined ? rootOf(pages.translation.tree) : aligned.get(before);
  };
}
