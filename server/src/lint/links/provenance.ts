/** Tells a page that the site's owner keeps by hand from generated, vendored and partial ones, using only the index. */
import { parentOf } from '../../base/paths';
import { Corpus } from '../../index/corpus/corpus';
import { Document, type FileName } from '../../index/corpus/document';
import type { PageKind } from '../../syntax/formats/content-model';
import { isPageName } from './look-up';

/** `vendored` is a copy of someone else's work, or one that a tool keeps for itself. */
export type Provenance = PageKind | 'vendored';

const VENDOR_FOLDER =
  /\/(?:_?vendors?|third[-_]?party|3rd[-_]?party|(?:bower_components|node_modules)|(?:web)?fonts|\.[^/]+)\//i;
/**
 * Matches the folder of a copied library, such as `plugins/slider/` or `slider-1.2.3/`. A page directly in `plugins/`
 * may be the site's own, and does not match.
 */
const LIBRARY_FOLDER = /\/(?:plugins|libs?|externals?|js)\/[^/]+\/|\/[a-z][^/]*[-_]v?\d+\.\d+\.\d+[^/]*\//i;
const OUTPUT_FOLDER = /\/_(?:site|build|book)\//;
const FRAGMENT_FOLDER = /\/(?:_?includes?|_?partials?|_layouts?)\//i;
const TEST_FOLDER = /\/(?:_*tests?_*|specs?)\//i;
const FIXTURE_FOLDER = /\/(?:_*fixtures?_*|test[-_]?(?:data|suite|cases|files|resources))\//i;

export function provenanceOf(corpus: Corpus, document: Document): Provenance {
  // Folders above the workspace say nothing of the file.
  const path = pathInWorkspaceOf(document.file);
  if (VENDOR_FOLDER.test(path) || LIBRARY_FOLDER.test(path)) return 'vendored';
  if (OUTPUT_FOLDER.test(path)) return 'generated';
  const kind = corpus.links.kindOf(document);
  return kind === 'page' && isPageName(path) && FRAGMENT_FOLDER.test(path) ? 'fragment' : kind;
}

/** Whether a file lies among tests, whose pages may be wrong on purpose. */
export function isAmongTests(file: FileName): boolean {
  return TEST_FOLDER.test(pathInWorkspaceOf(file)) || isAmongFixtures(file);
}

/** Whether a file is the input of a program's tests. A folder called `test` alone may be one half of a data set. */
export function isAmongFixtures(file: FileName): boolean {
  return FIXTURE_FOLDER.test(pathInWorkspaceOf(file));
}

/** The folder that was opened, or that of a file that was named alone. */
export function openedFolderOf({ path, folder }: FileName): string {
  return folder ?? parentOf(path);
}

export function pathInWorkspaceOf(file: FileName): string {
  return file.path.slice(openedFolderOf(file).length);
}
