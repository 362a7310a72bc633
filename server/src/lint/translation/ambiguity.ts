/**
 * Tells when it is uncertain which of two neighbouring segments a translation lacks, so that the finding can say
 * "probably".
 */
import type { PagePair } from './counterparts';
import type { SegmentDifference } from './differences';
import { expansionOf } from './leaves';
import { lacksLiterals, lengthRatioOf, SAME_LENGTH_FROM } from './likeness';
import { profileOf } from './profiles';

/**
 * The ratio of a text's length to its translation's varies by chance, so a fit that is better by less than this decides
 * nothing. The value is an estimate. A higher one makes more findings say "probably", and it never adds or removes one.
 */
const LENGTH_NOISE = 0.2;

/**
 * Whether the translation's neighbouring segment could as well be the translation of the one that is called missing.
 * That happens with paragraphs that have no names or numbers, since only their lengths tell them apart.
 */
export function isAmbiguous(pages: PagePair, { nodes, previous, next }: SegmentDifference): boolean {
  const scale = expansionOf(pages);
  return [
    { neighbour: previous, node: nodes[0] },
    { neighbour: next, node: nodes[nodes.length - 1] },
  ].some(({ neighbour, node }) => {
    if (!neighbour) return false;
    const translation = profileOf(pages.translation, neighbour.translation);
    const [chosen, other] = [neighbour.source, node].map((one) => profileOf(pages.source, one));
    if (chosen.tag !== other.tag || !other.isProse || chosen.key !== undefined || lacksLiterals([translation], [other]))
      return false;
    const isShown = [...chosen.literals].some((word) => translation.words.has(word) && !other.words.has(word));
    const [fit, otherFit] = [chosen, other].map(({ length }) => lengthRatioOf(translation.length, scale * length));
    return !isShown && translation.text !== chosen.text && otherFit >= Math.min(fit - LENGTH_NOISE, SAME_LENGTH_FROM);
  });
}
