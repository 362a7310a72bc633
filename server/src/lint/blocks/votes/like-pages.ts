/**
 * Whether a page is built like those that would outvote it. The kernel of two whole pages mostly compares their
 * content, so a page is compared with the others' template: the subtrees that most of them have.
 */
import { damped } from '../../../analysis/similarity/similar';
import { addToGroup } from '../../../base/groups';
import type { Corpus } from '../../../index/corpus/corpus';
import type { Document } from '../../../index/corpus/document';
import { memoized } from '../../../index/corpus/memo';

/** The ids of a few pages that stand for many. */
export type Sample = readonly string[];

/** A page with less of a template than this has another one. */
export const LEAST_LIKENESS = 0.5;
/** A dozen pages show their template as well as thousands do. */
const SAMPLE_SIZE = 12;
/** More than a bare majority, so that two layouts in one sample leave only what they share. */
const TEMPLATE_SHARE = 2 / 3;

/** Evenly spread, so that no folder speaks for all. */
export function sampleOf(ids: readonly string[]): Sample {
  const size = Math.min(ids.length, SAMPLE_SIZE);
  return Array.from({ length: size }, (_, at) => ids[Math.floor((at * ids.length) / size)]);
}

/**
 * The intersection kernel of a page and a template, as a share of the template's own. `apart` are the subtrees that the
 * difference at hand would change, so lacking them says nothing of the rest of the page.
 */
export function likenessTo(corpus: Corpus, sample: Sample, document: Document, apart: Iterable<number>): number {
  const { vertices, counts } = document.frequencies;
  const countsInPage = new Map(Array.from(vertices, (vertex, at) => [vertex, counts[at]]));
  const excused = new Set(apart);
  let [shared, whole] = [0, 0];
  for (const [vertex, count] of templateOf(corpus, sample)) {
    const common = weightOf(Math.min(count, countsInPage.get(vertex) ?? 0));
    shared += common;
    whole += excused.has(vertex) ? common : weightOf(count);
  }
  return whole === 0 ? 1 : shared / whole;
}

/** Whole numbers add up to the same in any order, and the order of vertices depends on the history of edits. */
function weightOf(count: number): number {
  return count === 0 ? 0 : Math.round(100 * damped(count));
}

/** By vertex, how often at least most of the pages have it. */
const templateOf = memoized((corpus, sample: Sample): ReadonlyMap<number, number> => {
  const countsByVertex = new Map<number, number[]>();
  for (const document of sample.flatMap((id) => corpus.document(id) ?? [])) {
    const { vertices, counts } = document.frequencies;
    // How often a page has a leaf tells of the length of its content, and not of its design.
    vertices.forEach((vertex, at) => addToGroup(countsByVertex, vertex, corpus.dag.size[vertex] > 1 ? counts[at] : 1));
  }
  const most = Math.ceil(TEMPLATE_SHARE * sample.length);
  const common = [...countsByVertex].filter(([, counts]) => counts.length >= most);
  return new Map(common.map(([vertex, counts]) => [vertex, counts.sort((a, b) => b - a)[most - 1]]));
});
