import { Corpus } from '../../server/src/index/corpus/corpus';
import { digestOf } from '../../server/src/index/corpus/digest';
import { readText } from '../../server/src/syntax/formats';
import { DEFAULT_VIEW, type View } from '../../server/src/syntax/trees/view';

export const VIEWS: View[] = (['ordered', 'unordered'] as const).flatMap((order) =>
  (['tag', 'none'] as const).map((kind) => ({ order, labels: { kind } })),
);

export function read(name: string, text: string) {
  const reading = readText(text, { name }, { attributes: true, positions: false, maxDepth: 1e6 });
  if (!reading) throw new Error(`${name} has no format`);
  return reading;
}

/** Adds or replaces a file of the workspace `/top`. */
export function put(corpus: Corpus, id: string, text: string, guest = false) {
  const digest = digestOf(read(id, text), { ...corpus.view, attributes: true, content: true });
  corpus.setFile({ id, path: `/top/${id}`, folder: '/top', guest }, digest);
}

export function corpusWith(files: Record<string, string>, view = DEFAULT_VIEW) {
  const corpus = new Corpus(view);
  for (const [id, text] of Object.entries(files)) put(corpus, id, text);
  return corpus;
}
