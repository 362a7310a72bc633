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

/** Whether the user gave a document its class, or its folder has proved to be a kind of document. */
export function hasTrustedClass(corpus: Corpus, folders: FolderVerdict | undefined, document: Document): boolean {
  const { className, classSource } = document;
  // A class that is read off a document cannot be the wrong one for it.
  if (className === undefined || classSource === 'content') return false;
  if (classSource === 'folder') return folders?.kinds.get(className)?.has(positionOf(document)) ?? false;
  return !isInLanguageFolder(corpus, document);
}

/** Whether a class's counts mean something. One row in a table does not make a guessed folder a kind. */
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

/** In a generator's sources, a folder's own page is not built like the others, unless each page has a folder. */
export function introducesFolder(corpus: Corpus, document: Document): boolean {
  const isFolderPage = ({ file }: Document): boolean => FOLDER_PAGE.test(file.path);
  if (corpus.links.kindOf(document) !== 'source' || !isFolderPage(document)) return false;
  const members = firstMembersOf(corpus, document.className ?? '');
  return /\/_[^/]+$/.test(document.file.path) || 2 * members.filter(isFolderPage).length <= members.length;
}

/** A tree among many has its file's class, and need not look it, unless a row of the table names that tree. */
export function isJudgedAlone({ file, classSource }: Document): boolean {
  return file.documents.length === 1 || classSource === 'tree row';
}

/** A translation is no other kind of document than its source, whatever `folderClasses` says. */
export function isInLanguageFolder(corpus: Corpus, { className = '', classSource }: Document): boolean {
  return (classSource === 'folder' || classSource === 'declared folder') && languageFoldersOf(corpus).has(className);
}

/** Among other folders, `it` or `hr` is a language only if its files have namesakes in another language or in none. */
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

/** A misfiled document differs from its class in many ways at once, so one warning of each rule is enough for it. */
export function mostWarningsOn({ classAnalysis }: RuleContext, { id }: Document): number {
  return classAnalysis.misfilings.has(id) ? 1 : 2;
}
