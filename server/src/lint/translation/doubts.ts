/** Whether a page may as well lack the block beside the one that we name. */
import type { BlockDifference, PagePair } from './differences';
import { expansionOf } from './leaves';
import { lacksLiterals, lengthRatioOf, profileOf, SAME_LENGTH_FROM } from './likeness';

/** The lengths of a text and its translation differ by so much by chance. */
const LENGTH_NOISE = 0.2;

/** Like paragraphs without names or numbers are told apart by their lengths alone. */
export function isInDoubt(pages: PagePair, { nodes, previous, next }: BlockDifference): boolean {
  const scale = expansionOf(pages);
  return [
    { neighbour: previous, node: nodes[0] },
    { neighbour: next, node: nodes[nodes.length - 1] },
  ].some(({ neighbour, node }) => {
    if (!neighbour) return false;
    const ours = profileOf(pages.ours, neighbour.ours);
    const [chosen, other] = [neighbour.theirs, node].map((one) => profileOf(pages.theirs, one));
    if (chosen.tag !== other.tag || !other.isProse || chosen.key !== undefined || lacksLiterals([ours], [other]))
      return false;
    const isShown = [...chosen.literals].some((word) => ours.words.has(word) && !other.words.has(word));
    const [fit, otherFit] = [chosen, other].map(({ length }) => lengthRatioOf(ours.length, scale * length));
    return !isShown && ours.text !== chosen.text && otherFit >= Math.min(fit - LENGTH_NOISE, SAME_LENGTH_FROM);
  });
}
