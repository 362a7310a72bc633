import {
  exampleOf,
  firstMembersOf,
  prevalencesOf,
  isException,
  marksIn,
  MIN_STRUCTURE_NODES,
  significanceFor,
  withoutHolder,
  withoutParts,
  type Mark,
} from '../../../analysis/explanation/marks';
import { integer } from '../../../base/figures';
import type { Corpus } from '../../../index/corpus/corpus';
import type { Document } from '../../../index/corpus/document';
import { memoized } from '../../../index/corpus/memo';
import type { Outline } from '../../../index/outlines/outline';
import { keyOf } from '../../../method/dag/vertices';
import { chanceOfExcess } from '../../../method/learn/significance';
import { haveSameFormat } from '../../../syntax/formats/content';
import { nameOf, stemOf } from '../../../syntax/trees/element-names';
import { hasNearCopy } from '../../blocks/structure/likeness';
import { isHeldToClass, isTrustedClass, mostWarningsOn } from '../class-limits';
import type { DocumentRule } from '../rule';
import { describeMark, exampleAt, highlightRangeOf, pluralFor, shareOf, singularFor } from '../wording';

/**
 * A structure is typical of a class only if this share of the class has it. Three in four allows for members that lack
 * it, and still justifies the word "typical" in the message.
 */
const LEAST_INSIDE = 0.75;
/**
 * At most this share of all other documents may have the structure. If more than one in ten do, it is in general use
 * and not foreign.
 */
const MOST_OUTSIDE = 0.1;
/**
 * Each structure that is followed up means parsing an example. This is twice as many as are reported, since some prove
 * to be coincidences.
 */
const MOST_EXAMPLES_PARSED = 4;
/**
 * A subtree in the document's own class is a near copy of the structure if it has this share of its parent-child pairs,
 * which is a clear majority.
 */
const LEAST_SHARED = 0.6;

export const foreign: DocumentRule = {
  meta: {
    code: 'foreign',
    description: "This structure marks another class than this file's.",
    help: 'If the structure is left over from a copied file, take it out. If it is meant, nothing needs doing.',
    severity: 'information',
    needs: 'classes',
  },
  judges: isHeldToClass,
  findCandidate(context, document) {
    const { corpus } = context;
    if (!isHeldToClass(context, document)) return undefined;
    const { className } = document;
    const fewestHolders = LEAST_INSIDE * smallestClassOf(corpus);
    const isCommonStructure = (vertex: number): boolean =>
      corpus.dag.size[vertex] >= MIN_STRUCTURE_NODES && corpus.origins.holderCount(vertex) >= fewestHolders;
    const suspects = marksIn(corpus, document, isCommonStructure).filter(
      (mark) => belongsElsewhere(corpus, mark, className) && isTrustedClass(context, mark.className),
    );
    if (suspects.length === 0) return undefined;
    const level = significanceFor(corpus, document);
    const ownPrevalenceOf = (vertex: number): Mark['inside'] =>
      withoutHolder(prevalencesOf(corpus, vertex, className).inside);
    const significant = suspects.filter(
      ({ vertex, inside }) => chanceOfExcess(inside, ownPrevalenceOf(vertex)) <= level,
    );
    const marks = withoutParts(corpus, document, significant).slice(0, MOST_EXAMPLES_PARSED);
    // Compare only within a format: an SVG file among HTML pages is not expected to be built like them.
    const peer = firstMembersOf(corpus, className).find(
      (member) => member !== document && haveSameFormat(member, document),
    );
    if (marks.length === 0 || !peer) return undefined;
    return {
      examples: marks.map((mark) => exampleOf(corpus, mark.vertex, mark.className, document)),
      check: (outline, examples) =>
        marks
          .flatMap(({ vertex, className: other, inside }, at) => {
            const example = examples[at];
            if (!example || isCoincidence(corpus, vertex, outline, example, peer)) return [];
            const node = outline.vertices.indexOf(vertex);
            const own = ownPrevalenceOf(vertex);
            return {
              range: highlightRangeOf(outline, node),
              message:
                `This ${describeMark(outline, node)} is typical of "${other}": it is in ${shareOf(inside)} of those ` +
                `${integer(inside.size)} ${pluralFor(document)}, and in ${own.holders || 'none'} of the other ${integer(own.size)} in "${className}".`,
              key: keyOf(corpus.dag, vertex),
              example: exampleAt(
                example,
                example.vertices.indexOf(vertex),
                `A ${singularFor(document)} of "${other}" has it here.`,
              ),
            };
          })
          .slice(0, mostWarningsOn(context, document)),
    };
  },
};

const smallestClassOf = memoized(({ classes }) => classes.sizes.reduce((a, b) => Math.min(a, b)));

/**
 * Whether two equal subtrees are equal only by chance. They are if their names differ. Without names, they are if the
 * document's own class has a near copy.
 */
function isCoincidence({ dag }: Corpus, vertex: number, checked: Outline, example: Outline, peer: Document): boolean {
  const [checkedName, exampleName] = [checked, example].map(({ tree, vertices }) =>
    stemOf(nameOf(tree, vertices.indexOf(vertex))),
  );
  if (checkedName !== '' && exampleName !== '') return checkedName !== exampleName;
  return hasNearCopy(dag, vertex, peer.vertices, LEAST_SHARED);
}

function belongsElsewhere(corpus: Corpus, { vertex, className, inside, outside }: Mark, ownClass: string): boolean {
  if (className === ownClass || inside.holders < LEAST_INSIDE * inside.size) return false;
  if (outside.holders - 1 > MOST_OUTSIDE * outside.size) return false;
  return isException(prevalencesOf(corpus, vertex, ownClass).inside);
}
