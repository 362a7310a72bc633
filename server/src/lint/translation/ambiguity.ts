/** Whether a page may as well lack the block beside the one that we name. */
import type { PagePair } from './counterparts';
import type { SegmentDifference } from './differences';
import { expansionOf } from './leaves';
import { lacksLiterals, lengthRatioOf, SAME_LENGTH_FROM } from './likeness';
import { profileOf } from './profiles';

/** The lengths of a text and its translation differ by so much by chance. */
const LENGTH_NOISE = 0.2;

/** Like paragraphs without names or numbers are told apart by their lengths alone. */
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
