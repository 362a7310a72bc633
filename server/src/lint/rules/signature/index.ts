import {
  exampleOf,
  guessOf,
  isClassified,
  LEAST_RATIO,
  marksIn,
  MIN_STRUCTURE_NODES,
  significanceFor,
  withoutHolder,
  withoutParts,
  type Mark,
} from '../../../analysis/explanation/marks';
import { integer } from '../../../base/figures';
import type { Corpus } from '../../../index/corpus/corpus';
import type { CorpusFile, Document } from '../../../index/corpus/document';
import { memoized } from '../../../index/corpus/memo';
import { compareVertices, keyOf, vertexLabel } from '../../../method/dag/vertices';
import { BY_FOLDER, isWorthShowing } from '../../../method/kernel/class-guess';
import { chanceOfExcess } from '../../../method/learn/significance';
import { isInLanguageFolder } from '../class-limits';
import type { DocumentRule } from '../rule';
import { describeMark, exampleAt, highlightRangeOf, pluralFor, shareOf, singularFor } from '../wording';

/**
 * A file shows at most this many signatures. They only describe, so a handful is enough, and more would crowd out its
 * warnings.
 */
const MOST_STRUCTURES = 5;
/**
 * A file without a good structure shows at most this many details, which are subtrees of one or two nodes. Each says
 * little, so there are fewer.
 */
const MOST_DETAILS = 2;
/**
 * Only this many trees of a file are searched, which bounds time. What marks a class is common in it, and so shows
 * among the first trees.
 */
const MOST_TREES = 100;
/**
 * A signature needs this share of the weight of the file's best one. One that is ten times weaker adds little to a
 * classification.
 */
const LEAST_OF_THE_BEST = 0.1;

interface Signature {
  readonly document: Document;
  readonly mark: Mark;
}

export const signature: DocumentRule = {
  meta: {
    code: 'signature',
    description: "This structure marks the file's class.",
    help: 'Nothing needs doing. This only shows what sets the class apart from the others.',
    severity: 'information',
    needs: 'classes',
    openFilesOnly: true,
  },
  findCandidate({ corpus }, document) {
    if (document.index >= MOST_TREES || !isClassified(corpus, document)) return undefined;
    const { className } = document;
    const marks = signaturesIn(corpus, document.file).flatMap((one) => (one.document === document ? one.mark : []));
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
              `This ${describeMark(outline, node)} marks the class "${className}": it is in ` +
              `${shareOf(inside)} of its ${integer(inside.size)} ${pluralFor(document)}, and ${shareOf(outside)} of the rest.`,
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

/** A file's best signatures, each in the first tree that has it. Details stand in only where no structure is good. */
const signaturesIn = memoized((corpus, file: CorpusFile): Signature[] => {
  const byVertex = new Map<number, Signature>();
  for (const document of file.documents.slice(0, MOST_TREES)) {
    for (const mark of ownMarksIn(corpus, document)) {
      if (!byVertex.has(mark.vertex)) byVertex.set(mark.vertex, { document, mark });
    }
  }
  const strong = [...byVertex.values()]
    .sort((a, b) => b.mark.weight - a.mark.weight || compareVertices(corpus.dag, a.mark.vertex, b.mark.vertex))
    .filter(({ mark }, _, [best]) => mark.weight >= LEAST_OF_THE_BEST * best.mark.weight);
  const structures = strong.filter(({ mark }) => isStructure(corpus, mark));
  return structures.length > 0 ? structures.slice(0, MOST_STRUCTURES) : strong.slice(0, MOST_DETAILS);
});

function ownMarksIn(corpus: Corpus, document: Document): Mark[] {
  if (isInLanguageFolder(corpus, document)) return [];
  const level = significanceFor(corpus, document);
  const guess = document.classSource === 'folder' ? BY_FOLDER : guessOf(corpus, document.className ?? '');
  // A lone tag that goes with a root element or a template, as <cmd> goes with <task>, is no news to its author.
  const significant = marksIn(corpus, document).filter(
    (mark) =>
      mark.className === document.className &&
      standsOut(mark) &&
      isWorthShowing(guess, vertexLabel(corpus.dag, mark.vertex), mark.inside.holders / mark.inside.size) &&
      (isStructure(corpus, mark) || document.classSource !== 'content') &&
      chanceOfExcess(withoutHolder(mark.inside), mark.outside) <= level,
  );
  // Structures and details are filtered separately, so that a leaf never displaces the structure around it.
  return [true, false].flatMap((wanted) =>
    withoutParts(
      corpus,
      document,
      significant.filter((mark) => isStructure(corpus, mark) === wanted),
    ),
  );
}

function isStructure({ dag }: Corpus, { vertex }: Mark): boolean {
  return dag.size[vertex] >= MIN_STRUCTURE_NODES;
}

function standsOut({ inside, outside }: Mark): boolean {
  return inside.holders * outside.size >= LEAST_RATIO * outside.holders * inside.size;
}
