import type { Corpus } from '../../index/corpus/corpus';
import { expand } from '../../method/dag/vertices';
import { rootOf } from '../../syntax/trees/tree';
import { sentenceOf } from './snippets';

/** In nodes. No sentence has so large a parse, and a huge tree is not worth expanding to find that out. */
const LARGEST_SENTENCE = 2000;

/** For each id its sentence, if it names a tree of a treebank. Words are labels, so the index has them and no file is read. */
export function sentencesOf(corpus: Corpus, ids: readonly string[]): (string | null)[] {
  const hasWords = corpus.view.labels.kind === 'tag' || corpus.view.labels.kind === 'tag+class';
  const documents = ids.map((id) => corpus.document(id));
  const trees = documents.flatMap((document) =>
    hasWords && document?.format === 'brackets' && corpus.dag.size[document.root] <= LARGEST_SENTENCE ? document : [],
  );
  if (trees.length === 0) return ids.map(() => null);
  const { dag, roots } = corpus.dataset(trees, 'ordered');
  const sentences = new Map(
    trees.map((document, at) => {
      const tree = expand(dag, roots[at]);
      return [document, sentenceOf(tree, rootOf(tree))];
    }),
  );
  return documents.map((document) => (document && sentences.get(document)) ?? null);
}
