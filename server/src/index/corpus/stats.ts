import type { Problem } from '../../syntax/formats/format';
import type { Corpus } from './corpus';
import type { CorpusFile } from './document';

export interface FileProblem {
  readonly path: string;
  readonly reason: string;
}

export interface Stats {
  /** The number of files that gave at least one tree. */
  readonly files: number;
  readonly trees: number;
  readonly nodes: number;
  /** The number of distinct subtrees. */
  readonly vertices: number;
  readonly skipped: readonly FileProblem[];
  /** The files that have a fault. They are counted in `files`, with the trees that could be read. */
  readonly partlyRead: readonly FileProblem[];
  readonly classes: readonly { readonly name: string; readonly size: number }[];
}

export function statsOf(corpus: Corpus): Stats {
  const files = corpus.bySlot.filter((document) => document?.index === 0 && !document.file.guest).length;
  const { names, sizes } = corpus.classes;
  return {
    files,
    trees: corpus.documentCount,
    nodes: corpus.nodeCount,
    vertices: corpus.vertexCount,
    ...unreadFilesOf(corpus),
    classes: names.map((name, at) => ({ name, size: sizes[at] })),
  };
}

export function unreadFilesOf(corpus: Corpus): Pick<Stats, 'skipped' | 'partlyRead'> {
  const files = corpus.files.filter(({ problem, guest }) => problem && !guest);
  return {
    skipped: problemsOf(files.filter(({ documents }) => documents.length === 0)),
    partlyRead: problemsOf(files.filter(({ documents }) => documents.length > 0)),
  };
}

function problemsOf(files: readonly CorpusFile[]): FileProblem[] {
  return files
    .flatMap(({ id, problem }) => (problem ? [{ path: id, reason: describeProblem(problem) }] : []))
    .sort((a, b) => (a.path < b.path ? -1 : 1));
}

export function describeProblem({ reason, position }: Problem): string {
  return position ? `${reason} (line ${position.line + 1}, column ${position.character + 1})` : reason;
}
