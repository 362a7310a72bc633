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

/**
 * A page that has less than this share of the voters' template is taken to have another design, as a login page does.
 * One half is the point at which the page lacks more of the template than it has.
 */
export const LEAST_LIKENESS = 0.5;
/**
 * The template is worked out from this many pages. It is what most pages share, so a small sample shows it, at a cost
 * that does not grow with the site.
 */
const SAMPLE_SIZE = 12;
/**
 * A subtree belongs to the template if this share of the sample has it. That is more than a bare majority, so that a
 * sample with two layouts leaves only what both share.
 */
const TEMPLATE_SHARE = 2 / 3;
/**
 * Weights are rounded to whole hundredths. Whole numbers have the same sum in any order, and the order of vertices
 * depends on the history of edits.
 */
const WEIGHT_SCALE = 100;

/** Picks ids at even steps through the list, so that the sample does not come from a single folder. */
export function sampleOf(ids: readonly string[]): Sample {
  const size = Math.min(ids.length, SAMPLE_SIZE);
  return Array.from({ length: size }, (_, at) => ids[Math.floor((at * ids.length) / size)]);
}

/**
 * How much of the sample's template a page has, from 0 to 1: the intersection kernel of the two, as a share of the
 * template's own. `apart` are the subtrees that the difference being judged would change. Lacking those is not held
 * against the page.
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

function weightOf(count: number): number {
  return count === 0 ? 0 : Math.round(WEIGHT_SCALE * damped(count));
}

/**
 * Maps each subtree of a sample's template to the number of times that `TEMPLATE_SHARE` of the pages have it at least.
 */
const templateOf = memoized((corpus, sample: Sample): ReadonlyMap<number, number> => {
  const countsByVertex = new Map<number, number[]>();
  for (const document of sample.flatMap((id) => corpus.document(id) ?? [])) {
    const { vertices, counts } = document.frequencies;
    // A leaf counts once. How often a page has a `<p>` depends on the length of its content, and not on its design.
    vertices.forEach((vertex, at) => addToGroup(countsByVertex, vertex, corpus.dag.size[vertex] > 1 ? counts[at] : 1));
  }
  const most = Math.ceil(TEMPLATE_SHARE * sample.length);
  const common = [...countsByVertex].filter(([, counts]) => counts.length >= most);
  return new Map(common.map(([vertex, counts]) => [vertex, counts.sort((a, b) => b - a)[most - 1]]));
});
