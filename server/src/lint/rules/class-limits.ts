/** When the rules about classes may warn, and how often. */
import { areLanguages, isLanguageName } from '../../analysis/classification/folders/names';
import { positionOf } from '../../analysis/classification/folders/survey';
import type { FolderVerdict } from '../../analysis/classification/folders/verdict';
import { firstMembersOf } from '../../analysis/explanation/marks';
import { languagesInPath } from '../../base/languages';
import type { Corpus } from '../../index/corpus/corpus';
import type { Document } from '../../index/corpus/document';
import { memoized } from '../../index/corpus/memo';
import type { RuleContext } from './rule';

/**
 * A rule about classes reports at most this many findings on a document. Two show how it differs, and more would bury
 * other findings.
 */
const MOST_WARNINGS = 2;

/** Whether the user gave a document its class, or its folder has proved to be a kind of document. */
export function hasTrustedClass(corpus: Corpus, folders: FolderVerdict | undefined, document: Document): boolean {
  const { className, classSource } = document;
  // A class that was derived from a document's own content cannot be the wrong one for it.
  if (className === undefined || classSource === 'content') return false;
  if (classSource === 'folder') return folders?.kinds.get(className)?.has(positionOf(document)) ?? false;
  return !isInLanguageFolder(corpus, document);
}

/**
 * Whether the rules may rely on a class: the user has declared at least half of its members, or its folder has proved
 * to be a kind of document. One row in a class table is thus not enough for a whole folder.
 */
export function isTrustedClass({ corpus: { classes }, classAnalysis }: RuleContext, className: string): boolean {
  const isDeclared =
    2 * (classes.guessedIn(className) + classes.derivedIn(className)) <= classes.membersOf(className).size;
  return isDeclared || (classAnalysis.folders?.kinds.has(className) ?? false);
}

/** Whether a document may be warned of for differing from the rest of its class. */
export function isHeldToClass(context: RuleContext, document: Document): document is Document & { className: string } {
  const { corpus, classAnalysis } = context;
  return (
    isJudgedAlone(document) &&
    !introducesFolder(corpus, document) &&
    hasTrustedClass(corpus, classAnalysis.folders, document) &&
    isTrustedClass(context, document.className ?? '')
  );
}

const FOLDER_PAGE = /\/_?(?:index|readme)\.[^/]+$/i;

/**
 * Whether a document is the page that introduces a folder in a site generator's sources, such as `_index.md`. It is not
 * built like the folder's other pages. Where most pages are the `index` of a folder of their own, the name says
 * nothing.
 */
export function introducesFolder(corpus: Corpus, document: Document): boolean {
  const isFolderPage = ({ file }: Document): boolean => FOLDER_PAGE.test(file.path);
  if (corpus.links.kindOf(document) !== 'source' || !isFolderPage(document)) return false;
  const members = firstMembersOf(corpus, document.className ?? '');
  return /\/_[^/]+$/.test(document.file.path) || 2 * members.filter(isFolderPage).length <= members.length;
}

/**
 * Whether a tree is judged by itself. In a file of many trees, each only inherits the file's class and need not be
 * typical of it, unless a row of the class table names that very tree.
 */
export function isJudgedAlone({ file, classSource }: Document): boolean {
  return file.documents.length === 1 || classSource === 'tree row';
}

/**
 * Whether a document's class is a folder named after a language. A translation is the same kind of document as its
 * source, whatever `folderClasses` says.
 */
export function isInLanguageFolder(corpus: Corpus, { className = '', classSource }: Document): boolean {
  return (classSource === 'folder' || classSource === 'declared folder') && languageFoldersOf(corpus).has(className);
}

/**
 * The classes that are languages. Beside folders with other names, `it` or `hr` counts only if at least half of its
 * files also exist under another language's folder, or outside any.
 */
const languageFoldersOf = memoized((corpus): Set<string> => {
  const { names } = corpus.classes;
  const named = names.filter(isLanguageName);
  if (areLanguages(names)) return new Set(named);
  const hasNamesake = ({ file: { id } }: Document, own: string): boolean =>
    languagesInPath(`/${id}`).some(({ before, after }) =>
      ['', ...named.flatMap((other) => (other === own ? [] : `${other}/`))].some((folder) =>
        corpus.file((before + folder + after).slice(1)),
      ),
    );
  return new Set(
    named.filter((name) => {
      const members = firstMembersOf(corpus, name);
      return 2 * members.filter((member) => hasNamesake(member, name)).length >= members.length;
    }),
  );
});

/**
 * How many findings a rule may report on a document. A misfiled one differs from its class in many ways at once, so one
 * is enough for it.
 */
export function mostWarningsOn({ classAnalysis }: RuleContext, { id }: Document): number {
  return classAnalysis.misfilings.has(id) ? 1 : MOST_WARNINGS;
}
