import type { Corpus } from '../../index/corpus/corpus';
import type { CorpusFile } from '../../index/corpus/document';

/**
 * The most nodes that a sweep parses in closed files. Checking this many takes a second or two after each change of
 * structure, and a site that is kept by hand has fewer in all.
 */
const MOST_NODES = 400_000;
/**
 * This many files are parsed however large they are, so that a workspace of a few large files, such as a treebank,
 * still gets findings.
 */
const FEWEST_FILES = 20;

/** The closed files that a sweep can afford to parse. The largest are left until they are opened. */
export function affordableOf({ dag }: Corpus, files: readonly CorpusFile[], mostNodes = MOST_NODES): CorpusFile[] {
  const sized = files.map((file) => ({
    file,
    nodes: file.documents.reduce((sum, { root }) => sum + dag.size[root], 0),
  }));
  sized.sort((a, b) => a.nodes - b.nodes || (a.file.id < b.file.id ? -1 : 1));
  let total = 0;
  return sized.filter(({ nodes }, at) => (total += nodes) <= mostNodes || at < FEWEST_FILES).map(({ file }) => file);
}
