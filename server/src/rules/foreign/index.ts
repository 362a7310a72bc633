import type { Corpus } from '../../corpus/corpus';
import type { Document } from '../../corpus/document';
import { nameOf, stemOf } from '../../places/element-names';
import { keyOf } from '../../dag/vertices';
import { chanceOfExcess } from '../../learn/significance';
import type { Outline } from '../../source/outline';
import type { Rule } from '../rule';
import { hasNearCopy } from '../../blocks/likeness';
import {
  exampleOf,
  firstMembersOf,
  groupsOf,
  isClassified,
  isException,
  marksIn,
  mostWarningsOn,
  significanceFor,
  withoutHolder,
  withoutParts,
  type Mark,
} from '../../explanation/marks';
import { describeNode, exampleAt, markOf, shareOf, pluralFor, singularFor } from '../wording';

/** A structure belongs to a class if this share of it has the structure... */
const LEAST_INSIDE = 0.75;
/** ...and no more than this share of all other documents. */
const MOST_OUTSIDE = 0.1;
const MOST_TRIED = 4;
const LEAST_SHARED = 0.6;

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
    const marks = withoutParts(corpus, document, significant).slice(0, MOST_TRIED);
    // A picture among pages is no page at all.
    const peer = firstMembersOf(corpus, className).find(
      (member) => member !== document && member.format === document.format,
    );
    if (marks.length === 0 || !peer) return undefined;
    return {
      examples: marks.map((mark) => exampleOf(corpus, mark.vertex, mark.className, document)),
      follow: (outline, examples) =>
        marks
          .flatMap(({ vertex, className: other, inside }, at) => {
            const example = examples[at];
            if (!example || isCoincidence(corpus, vertex, outline, example, peer)) return [];
            const node = outline.vertices.indexOf(vertex);
            const own = ownGroupOf(vertex);
            return {
              range: markOf(outline, node),
              message:
                `This ${describeNode(outline, node)} belongs in "${other}": it is in ${shareOf(inside)} of those ` +
                `${inside.size} ${pluralFor(document)}, and in ${own.holders || 'none'} of the other ${own.size} in "${className}".`,
              key: keyOf(corpus.dag, vertex),
              example: exampleAt(
                example,
                example.vertices.indexOf(vertex),
                `A ${singularFor(document)} of "${other}" has it here.`,
              ),
            };
          })
          .slice(0, mostWarningsOn(evidence, document)),
    };
  },
};

/** A list of five links is not foreign among lists of six. Names settle whether two subtrees are the same thing. */
function isCoincidence({ dag }: Corpus, vertex: number, ours: Outline, example: Outline, peer: Document): boolean {
  const [ourName, theirName] = [ours, example].map(({ tree, vertices }) =>
    stemOf(nameOf(tree, vertices.indexOf(vertex))),
  );
  if (ourName !== '' && theirName !== '') return ourName !== theirName;
  return hasNearCopy(dag, vertex, peer.vertices, LEAST_SHARED);
}

function belongsElsewhere(corpus: Corpus, { vertex, className, inside, outside }: Mark, ownClass: string): boolean {
  if (className === ownClass || inside.holders < LEAST_INSIDE * inside.size) return false;
  if (outside.holders - 1 > MOST_OUTSIDE * outside.size) return false;
  return isException(groupsOf(corpus, vertex, ownClass).inside);
}
