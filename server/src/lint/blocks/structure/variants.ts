import type { Corpus } from '../../../index/corpus/corpus';
import { compareDocuments, type Document } from '../../../index/corpus/document';
import { memoized } from '../../../index/corpus/memo';
import { ASPECTS, MIN_VARIANT_DOCUMENTS, type Aspect } from '../../../index/places/place-counts';
import { NO_ROW, rowOf } from '../../../index/places/places';

/**
 * A place with more variants than this follows no rule, and is not checked. The value leaves room for a layout for each
 * section of a site.
 */
export const MOST_VARIANTS = 8;

/** One usual way to fill a place. */
export interface Variant {
  readonly documents: number;
  /** The first of those documents by id. `row` is the place's row in it. */
  readonly example: Document;
  readonly row: number;
}

/** The variants of a place, the most common first. The list is empty if there are more than `MOST_VARIANTS`. */
export function variantsOf(corpus: Corpus, place: number, aspect: Aspect): Variant[] {
  return variantsByAspect(corpus, place)[ASPECTS.indexOf(aspect)];
}

const variantsByAspect = memoized((corpus, place: number): Variant[][] => {
  const { places: counts, bySlot } = corpus;
  const expected = ASPECTS.map((aspect) => counts.variantsAt(place, aspect)).map((count) =>
    count > MOST_VARIANTS ? 0 : count,
  );
  const found = ASPECTS.map(() => new Map<number, Variant>());
  /**
   * Once every variant has an example, this is the last of them by id. Any later document can be skipped, since the
   * first by id wins.
   */
  let last: Document | undefined;
  for (let slot = 0; slot < bySlot.length; slot++) {
    const example = counts.mayHave(slot, place) ? bySlot[slot] : undefined;
    if (!example || (last && compareDocuments(last, example) < 0)) continue;
    const { places } = example;
    const row = rowOf(places, place);
    if (row === NO_ROW) continue;
    let improved = false;
    for (const [at, aspect] of ASPECTS.entries()) {
      if (expected[at] === 0) continue;
      const filling = counts.fillingOf(places, row, aspect);
      const known = found[at].get(filling);
      const documents = known?.documents ?? counts.documentsWith(place, aspect, filling);
      if (documents < MIN_VARIANT_DOCUMENTS || (known && compareDocuments(known.example, example) < 0)) continue;
      found[at].set(filling, { documents, example, row });
      improved = true;
    }
    if (improved && found.every(({ size }, at) => size >= expected[at])) {
      last = found
        .flatMap((variants) => [...variants.values()].map((variant) => variant.example))
        .sort(compareDocuments)
        .at(-1);
    }
  }
  return found.map((variants) =>
    [...variants.values()].sort((a, b) => b.documents - a.documents || compareDocuments(a.example, b.example)),
  );
});
