/** Recognizes the files that could not be read in full, but that their owner would not change for that reason. */
import type { CorpusFile } from '../../../index/corpus/document';

/** Matches the reasons given for empty files, and for files that hold only text, a comment or template marks. */
const NO_MARKUP = /^it (?:is empty|has no (?:HTML tags|XML elements))$/;
/** Matches the faults that are normal in a fragment, such as an element that another file closes. */
const INCOMPLETE = /never closed|closes nothing|text outside the root|begins with text/;
/**
 * Matches faults that are normal in an SVG sprite. It is pasted into pages, where attributes follow the looser rules of
 * HTML.
 */
const LOOSE_ATTRIBUTE = /^an attribute(?: is not of the form|'s value lacks its quotes)/;

const FRAGMENT_FOLDER = /\/_?(?:includes?|partials?|fragments?|snippets?|layouts?|templates?)\//i;
const FRAGMENT_NAME = /\/_[^/]*$|\.(?:inc|tpl|tmpl|njk|liquid|hbs|twig|jinja|j2|ejs|erb|cshtml)(?:\.\w+)?$/i;

export function isExempt({ path, folder, problem, documents }: CorpusFile): boolean {
  const reason = problem?.reason ?? '';
  // Folders above the workspace say nothing of the file.
  const own = path.slice(folder?.length ?? path.lastIndexOf('/'));
  if (NO_MARKUP.test(reason)) return true;
  if (/\.svg$/i.test(own) && (documents.length > 1 || /sprite|symbol|icons\.svg$/i.test(own))) {
    return INCOMPLETE.test(reason) || LOOSE_ATTRIBUTE.test(reason);
  }
  return INCOMPLETE.test(reason) && (FRAGMENT_FOLDER.test(own) || FRAGMENT_NAME.test(own));
}
