import type { Corpus } from '../../corpus/corpus';
import { keyOf } from '../../dag/vertices';
import { chanceOfExcess } from '../../learn/significance';
import type { Rule } from './finding';
import {
  exampleOf,
  groupsOf,
  isClassified,
  isException,
  marksIn,
  mostWarningsOn,
  significanceFor,
  withoutHolder,
  withoutParts,
  type Mark,
} from './marks';
import { describeNode, exampleAt, markOf, percent, pluralFor, singularFor } from './wording';

/** A structure belongs to a class if this share of it has the structure... */
const LEAST_INSIDE = 0.75;
/** ...and no more than this share of all other documents. */
const MOST_OUTSIDE = 0.1;

export const foreign: Rule = {
  code: 'foreign',
  summary: "This structure marks another class than this file's.",
  leadOf(evidence, document) {
    const { corpus } = evidence;
    if (!isClassified(corpus, document)) return undefined;
    const { className } = document;
    const suspects = marksIn(corpus, document).filter((mark) => belongsElsewhere(corpus, mark, className));
    if (suspects.length === 0) return undefined;
    const level = significanceFor(corpus, document);
    const ownGroupOf = (vertex: number): Mark['inside'] => withoutHolder(groupsOf(corpus, vertex, className).inside);
    const significant = suspects.filter(({ vertex, inside }) => chanceOfExcess(inside, ownGroupOf(vertex)) <= level);
    const marks = withoutParts(corpus, document, significant).slice(0, mostWarningsOn(evidence, document));
    if (marks.length === 0) return undefined;
    return {
      examples: marks.map((mark) => exampleOf(corpus, mark.vertex, mark.className, document)),
      follow: (outline, examples) =>
        marks.map(({ vertex, className: other, inside }, at) => {
          const node = outline.vertices.indexOf(vertex);
          const example = examples[at];
          const own = ownGroupOf(vertex);
          return {
            range: markOf(outline, node),
            message:
              `This ${describeNode(outline, node)} belongs in "${other}": it is in ${percent(inside)} of those ` +
              `${inside.size} ${pluralFor(document)}, and in ${own.holders || 'none'} of the other ${own.size} in "${className}".`,
            key: keyOf(corpus.dag, vertex),
            example:
              example &&
              exampleAt(
                example,
                example.vertices.indexOf(vertex),
                `A ${singularFor(document)} of "${other}" has it here.`,
              ),
          };
        }),
    };
  },
};

function belongsElsewhere(corpus: Corpus, { vertex, className, inside, outside }: Mark, ownClass: string): boolean {
  if (className === ownClass || inside.holders < LEAST_INSIDE * inside.size) return false;
  if (outside.holders - 1 > MOST_OUTSIDE * outside.size) return false;
  return isException(groupsOf(corpus, vertex, ownClass).inside);
}
