/** How a source has changed since it was translated. */
import { diffArrays } from 'diff';
import { align, type Aligned } from '../../../syntax/alignment/alignment';
import { contains } from '../../../syntax/trees/lineage';
import { NO_NODE } from '../../../syntax/trees/tree';
import type { PagePair } from '../counterparts';
import type { SegmentDifference } from '../differences';
import { normalizedWordsOf, type Passage } from './passages';

export type EarlierPassage = Omit<Passage, 'node'>;

/** A source as it was when it was translated. */
export interface Original {
  readonly commit: string;
  /**
   * The source's passages at that commit. A passage that is unchanged today may have an empty text, since its hash is
   * enough.
   */
  readonly passages: readonly EarlierPassage[];
  /**
   * The hashes that the translation's passages had at the time. A passage whose hash is not among them has been updated
   * since.
   */
  readonly translated?: ReadonlySet<number>;
}

export interface SourceChanges {
  readonly original: Original;
  readonly reworded: readonly RewordedPassage[];
  /** The nodes of the new passages. */
  readonly added: readonly number[];
  /** For each place where passages were taken out, the node of the passage before it, or `NO_NODE`. */
  readonly removedAfter: readonly number[];
}

interface RewordedPassage {
  readonly before: EarlierPassage;
  readonly now: Passage;
}

/** The passages that were lost and gained between two unchanged ones. */
interface Stretch {
  /** The node of the unchanged passage before the stretch, or `NO_NODE` at the start of the page. */
  readonly previous: number;
  readonly lost: EarlierPassage[];
  readonly gained: Passage[];
}

/**
 * Passages with different tags are the same passage if they share this much of their words, so that they have more in
 * common than not.
 */
const SAME_SEGMENT_FROM = 0.5;
/** Likeness is scaled to whole numbers, so that the aligner adds scores without rounding errors. */
const LIKENESS_STEPS = 1000;
/**
 * The diff's time grows with the square of the number of changes. A page with more than this has been rewritten, and
 * gets no rewordings.
 */
const MOST_CHANGES = 3000;

/**
 * Compares the source as it was translated with its `passages` of today. A passage that has only moved is no change.
 */
export function sourceChangesOf(original: Original, passages: readonly Passage[]): SourceChanges {
  const byKey = new Map(original.passages.map((passage) => [passage.key, passage]));
  const reworded = passages.flatMap((now) => {
    const before = now.key === '' ? undefined : byKey.get(now.key);
    return before && before.hash !== now.hash ? { before, now } : [];
  });
  const [added, removedAfter]: number[][] = [[], []];
  const isSegment = ({ key }: EarlierPassage): boolean => key === '';
  for (const stretch of changedStretchesOf(original.passages.filter(isSegment), passages.filter(isSegment))) {
    let { previous } = stretch;
    for (const row of rowsOf(stretch)) {
      const [before, now] = [row.left, row.right as Passage | undefined];
      if (before && now) reworded.push({ before, now });
      else if (now) added.push(now.node);
      else removedAfter.push(previous);
      previous = now?.node ?? previous;
    }
  }
  return { original, reworded, added, removedAfter };
}

/**
 * Returns the part of a difference that the source's changes explain. That part cannot be the translator's own choice.
 */
export function causedBy(
  { added, removedAfter }: SourceChanges,
  { source }: PagePair,
  difference: SegmentDifference,
): SegmentDifference[] {
  if (difference.kind === 'missing') {
    const nodes = difference.nodes.filter((segment) => added.some((node) => contains(source, segment, node)));
    return nodes.length > 0 ? [{ ...difference, nodes }] : [];
  }
  const { previous, parent } = difference;
  const isHere = (node: number): boolean =>
    previous ? contains(source, previous.source, node) : node === parent.source;
  return removedAfter.some(isHere) ? [difference] : [];
}

function changedStretchesOf(earlier: readonly EarlierPassage[], passages: readonly Passage[]): Stretch[] {
  const runs =
    diffArrays(
      earlier.map(({ hash }) => hash),
      passages.map(({ hash }) => hash),
      { maxEditLength: MOST_CHANGES },
    ) ?? [];
  const [lost, gained] = (['removed', 'added'] as const).map(
    (kind) => new Set(runs.flatMap((run) => (run[kind] ? run.value : []))),
  );
  const stretches: Stretch[] = [{ previous: NO_NODE, lost: [], gained: [] }];
  let [then, now] = [0, 0];
  for (const { added, removed, count } of runs) {
    const last = stretches[stretches.length - 1];
    if (removed) last.lost.push(...earlier.slice(then, then + count).filter(({ hash }) => !gained.has(hash)));
    else if (added) last.gained.push(...passages.slice(now, now + count).filter(({ hash }) => !lost.has(hash)));
    else stretches.push({ previous: passages[now + count - 1].node, lost: [], gained: [] });
    if (!added) then += count;
    if (!removed) now += count;
  }
  // A paragraph that was only split or joined keeps its words, and is no change.
  const wordsOf = (some: readonly EarlierPassage[]): string => some.map(({ text }) => normalizedWordsOf(text)).join('');
  // A lost passage has no text if it was edited after the history was last read. It is left out until the history
  // catches up.
  return stretches.filter(
    (stretch) => stretch.lost.every(({ text }) => text !== '') && wordsOf(stretch.lost) !== wordsOf(stretch.gained),
  );
}

function rowsOf({ lost, gained }: Stretch): Aligned<EarlierPassage>[] {
  const words = new Map(
    [...lost, ...gained].map((one) => [one, new Set(one.text.toLowerCase().split(/[^\p{L}\p{N}]+/u))]),
  );
  const score = (a: EarlierPassage, b: EarlierPassage): number => {
    const [before = new Set<string>(), after = new Set<string>()] = [words.get(a), words.get(b)];
    const likeness = (2 * [...before].filter((word) => after.has(word)).length) / (before.size + after.size);
    return a.tag === b.tag || likeness >= SAME_SEGMENT_FROM ? 1 + Math.round(LIKENESS_STEPS * likeness) : 0;
  };
  return align(lost, gained, score, (a, b) => a.tag === b.tag);
}
