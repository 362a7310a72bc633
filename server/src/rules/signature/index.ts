import { keyOf } from '../../dag/vertices';
import {
  exampleOf,
  isClassified,
  marksIn,
  significanceFor,
  withoutHolder,
  withoutParts,
  type Mark,
} from '../../explanation/marks';
import { chanceOfExcess } from '../../learn/significance';
import type { DocumentRule } from '../rule';
import { describeNode, exampleAt, highlightRangeOf, shareOf, pluralFor, singularFor } from '../wording';

const MOST_SIGNATURES = 5;
/** Beside a much better signature, a weak one is clutter. */
const LEAST_OF_THE_BEST = 0.1;
/** Among thousands of files, 70% against 50% is significant, and tells a reader nothing. */
const LEAST_RATIO = 2;

export const signature: DocumentRule = {
  meta: {
    code: 'signature',
    description: "This structure marks the file's class.",
    severity: 'information',
    needs: 'classes',
    openFilesOnly: true,
  },
  findCandidate({ corpus }, document) {
    if (!isClassified(corpus, document)) return undefined;
    const { className } = document;
    const level = significanceFor(corpus, document);
    const significant = marksIn(corpus, document).filter(
      (mark) =>
        mark.className === className &&
        standsOut(mark) &&
        chanceOfExcess(withoutHolder(mark.inside), mark.outside) <= level,
    );
    const marks = withoutParts(corpus, document, significant)
      .slice(0, MOST_SIGNATURES)
      .filter(({ weight }, _, [best]) => weight >= LEAST_OF_THE_BEST * best.weight);
    if (marks.length === 0) return undefined;
    return {
      examples: marks.map(({ vertex }) => exampleOf(corpus, vertex, className, document)),
      check: (outline, examples) =>
        marks.map(({ vertex, inside, outside }, at) => {
          const node = outline.vertices.indexOf(vertex);
          const example = examples[at];
          return {
            range: highlightRangeOf(outline, node),
            message:
              `This ${describeNode(outline, node)} marks the class "${className}": it is in ` +
              `${shareOf(inside)} of its ${inside.size} ${pluralFor(document)}, and ${shareOf(outside)} of the rest.`,
            key: keyOf(corpus.dag, vertex),
            example:
              example &&
              exampleAt(
                example,
                example.vertices.indexOf(vertex),
                `Another ${singularFor(document)} of "${className}" has it here.`,
              ),
          };
        }),
    };
  },
};

function standsOut({ inside, outside }: Mark): boolean {
  return inside.holders * outside.size >= LEAST_RATIO * outside.holders * inside.size;
}
