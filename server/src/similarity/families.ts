import { FrequencyCounter } from '../dag/frequencies';
import { vertexLabel } from '../dag/vertices';
import type { Dataset } from '../kernel/dataset';
import type { Progress } from '../base/progress';
import { range } from '../kernel/sparse';
import { findClusters } from '../learn/clusters';
import { localName } from '../trees/tree';

/** Documents that are alike in structure. */
export interface Family {
  /** Unique, whatever the case, and fit to be the name of a class. */
  readonly name: string;
  /** In the order of their ids. */
  readonly members: string[];
}

/** A name must be this much more common in its family than outside. */
const LEAST_CONTRAST = 0.5;
const MEMBERS_READ = 50;
const OTHERS_READ = 1000;

/** The candidates that a document offers, each with a rank that settles ties, the lowest first. */
type Namer = (document: number) => Map<string, number>;

/** The largest first. Classes play no part, and a document unlike every family is in none. */
export function findFamilies(dataset: Dataset, progress?: Progress): Family[] {
  const clusters = findClusters(dataset, progress).sort((a, b) => b.length - a.length || a[0] - b[0]);
  const everyone = spread(range(dataset.ids.length), OTHERS_READ);
  const namers = [byPath(dataset), byTag(dataset), byWord(dataset)].map((namer) => ({
    namer,
    overall: sharesOf(namer, everyone),
  }));
  const taken = new Set<string>();
  return clusters.map((cluster) => {
    const weight = cluster.length / dataset.ids.length;
    const candidates = namers.flatMap(({ namer, overall }) =>
      [...sharesOf(namer, spread(cluster, MEMBERS_READ))]
        .map(([name, { share, rank }]) => {
          const outside =
            weight === 1 ? 0 : Math.max(0, (overall.get(name)?.share ?? 0) - weight * share) / (1 - weight);
          // Rounding lets the rank decide between names that are about as good.
          return { name, rank, contrast: Math.round(10 * share * precisionOf(share, outside, weight)) / 10 };
        })
        .filter(({ contrast }) => contrast >= LEAST_CONTRAST)
        .sort((a, b) => b.contrast - a.contrast || a.rank - b.rank || (a.name < b.name ? -1 : 1))
        .slice(0, 1),
    );
    const best = candidates.find(({ contrast }) => contrast >= 0.8) ?? candidates.at(0);
    return {
      name: claim(best?.name ?? `like ${stemOf(dataset.ids[cluster[0]])}`, taken),
      members: cluster.map((document) => dataset.ids[document]),
    };
  });
}

/** Of the documents that offer a name, the share that is in the family. */
function precisionOf(inside: number, outside: number, weight: number): number {
  return (weight * inside) / (weight * inside + (1 - weight) * outside);
}

function claim(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${wanted} ${copy}`;
  taken.add(name.toLowerCase());
  return name;
}

function spread(documents: readonly number[], most: number): number[] {
  const stride = Math.ceil(documents.length / most);
  return documents.filter((_, at) => at % stride === 0);
}

function sharesOf(namer: Namer, documents: readonly number[]): Map<string, { share: number; rank: number }> {
  const shares = new Map<string, { share: number; rank: number }>();
  for (const document of documents) {
    for (const [name, rank] of namer(document)) {
      const known = shares.get(name) ?? { share: 0, rank: 0 };
      shares.set(name, { share: known.share + 1 / documents.length, rank: known.rank + rank });
    }
  }
  return shares;
}

/** A folder, or the start of a file's name up to a separator or a number. Folders and whole starts come first. */
function byPath({ ids }: Dataset): Namer {
  return (document) => {
    const folders = ids[document].split('/').slice(0, -1);
    const stem = stemOf(ids[document]);
    const starts = [...stem.matchAll(/(?<=\p{L})(?=[-_ \d]|$)/gu)].map(({ index }) => stem.slice(0, index));
    return new Map([
      ...starts.map((start) => [start, 1 / start.length] as const),
      ...folders.filter((folder) => /[^.]/.test(folder)).map((folder, depth) => [folder, -1 - depth] as const),
    ]);
  };
}

function stemOf(id: string): string {
  return id
    .slice(id.lastIndexOf('/') + 1)
    .replace(/\.\w+(?=(#\d+)?$)/, '')
    .trim();
}

/** The outermost first. */
function byTag({ dag, roots, formats }: Dataset): Namer {
  const counter = new FrequencyCounter(dag);
  return (document) => {
    const tags = new Map<string, number>();
    // HTML has the same few tags everywhere, and says what a page is in its ids and classes.
    if (formats[document] === 'html') return tags;
    for (const vertex of counter.count(roots[document]).vertices) {
      const tag = localName(vertexLabel(dag, vertex)).replaceAll(' .', '.').trim();
      if (tag !== '') tags.set(tag, Math.min(tags.get(tag) ?? 0, -dag.size[vertex]));
    }
    return tags;
  };
}

/** Words of ids and classes, the earliest in the document first. */
function byWord({ words: { strings, starts, pairs } }: Dataset): Namer {
  return (document) => {
    const words = new Map<string, number>();
    for (let at = starts[document]; at < starts[document + 1]; at += 2) {
      if (/^\p{L}{4,24}$/u.test(strings[pairs[at]])) words.set(strings[pairs[at]], words.size);
    }
    return words;
  };
}
