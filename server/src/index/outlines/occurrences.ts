import { NO_VERTEX } from '../../method/dag/vertices';
import type { Range } from '../../syntax/trees/positions';
import type { Corpus } from '../corpus/corpus';
import { compareDocuments, type CorpusFile } from '../corpus/document';
import { outlineOf, startTagOf, vertexOf, type FileRange, type ParsedFile, type Sources } from './outline';
import type { Reference } from './reference';

/**
 * A list of occurrences ends at this many files, or at `MOST_OCCURRENCES` entries. Each file must be parsed for its
 * positions, and nobody reads a longer list.
 */
const MOST_FILES = 500;
const MOST_OCCURRENCES = 10_000;

/** The start tags of a vertex's occurrences in one file, in the order of the text. */
export function occurrencesInFile(corpus: Corpus, file: CorpusFile, parsed: ParsedFile, vertex: number): Range[] {
  const ranges: Range[] = [];
  for (const document of file.documents) {
    const outline = document.vertices.includes(vertex) ? outlineOf(corpus, document, parsed) : undefined;
    outline?.vertices.forEach((found, node) => {
      if (found === vertex && ranges.length < MOST_OCCURRENCES) ranges.push(startTagOf(outline, node));
    });
  }
  return ranges;
}

/**
 * The occurrences of a subtree across the workspace. Those in the reference's own file come first, and the other files
 * follow by id.
 */
export async function occurrencesOf(
  corpus: Corpus,
  sources: Sources,
  reference: Reference,
  signal?: AbortSignal,
): Promise<FileRange[]> {
  const own = corpus.document(reference.document);
  if (!own) return [];
  const holders = corpus.holdersOf(vertexOf(corpus, reference)).sort(compareDocuments);
  const ids = new Set([own, ...holders].map(({ file }) => file.id));
  const occurrences: FileRange[] = [];
  for (const id of [...ids].slice(0, MOST_FILES)) {
    const parsed = await sources.parse(id);
    signal?.throwIfAborted();
    const [file, vertex] = [corpus.file(id), vertexOf(corpus, reference)];
    if (vertex === NO_VERTEX || occurrences.length >= MOST_OCCURRENCES) break;
    if (!file || !parsed) continue;
    for (const range of occurrencesInFile(corpus, file, parsed, vertex)) occurrences.push({ file: id, range });
  }
  return occurrences;
}
