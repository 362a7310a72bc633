/**
 * Finds the parts of a path that may be a language code. Whether one really is depends on the other paths, and is
 * decided later.
 */
import { isKnownTag, languageOfName, primaryLanguageOf, tagOfName, withoutLanguageSuffix } from '../../base/languages';

/** A possible language code at one place in a path. */
export interface LanguageMark {
  readonly language: string;
  /**
   * - `folder`: `de/`, also in Docusaurus's `i18n/de/`
   * - `folder suffix`: `content.de/`
   * - `android`: `values-de/`
   * - `name`: `intro.de.html`, `intro_de.html`, `intro.html.de` and `de.json`
   */
  readonly place: 'folder' | 'folder suffix' | 'android' | 'name';
  /** The path before and after the code and its separator. Together they are the path of an unmarked original. */
  readonly before: string;
  readonly after: string;
  /**
   * Whether the language is a common target of translation. A rare one is accepted only beside a common one, since most
   * rare codes are also ordinary words.
   */
  readonly isCommon: boolean;
  /**
   * Whether the code is set off so that it is unlikely to be the last word of the name: `intro.it.html`, unlike
   * `about-it.html`.
   */
  readonly isSetOff?: boolean;
}

/** These codes are seldom anything but a language, unlike `it`, `id`, `no` or `hr`. */
const CLEAR_CODES = new Set('ar da de el en es fi fr he hu ja ko nb nl pt ro ru sv uk vi zh'.split(' '));
/** Android's qualifiers for a kind of device or screen, which have the form of a language. */
const ANDROID_QUALIFIERS = /^(car|hdr|tv)\b|-(land|port|night|notnight|watch|small|normal|x?large|ldrtl|ldltr|\w*dpi)$/;
/** Docusaurus keeps a language's pages in a folder for each plugin, and the originals where the plugin reads them. */
const DOCUSAURUS = /^(.*\/)i18n\/([^/]+)\/docusaurus-plugin-content-(docs|blog|pages)(?:-([^/]+))?\/(.*)$/;
/**
 * Matches a folder that only gathers translations, such as `translations/` in `translations/de/a.md`. The sources lie
 * beside it.
 */
const GATHERING_FOLDER = /(?<=\/)(?:i18n|l10n|translations?|locales?|lang|languages|readmes?)\/$/i;
/** Matches the names of project files, such as `README` and `CONTRIBUTING`. */
const CAPITALS = /\/(?:[A-Z][A-Z_-]{3,}|[Rr]ead[Mm]e)$/;
/**
 * This is longer than the tags that occur in paths, such as `zh-Hant-TW` or `ca-ES-valencia`. It only bounds the
 * search.
 */
const LONGEST_TAG = 20;

/** Returns every possible language code in an absolute path. */
export function marksIn(path: string): LanguageMark[] {
  const inDocusaurus = docusaurusMarkIn(path);
  return inDocusaurus ? [inDocusaurus] : writtenMarksIn(path);
}

/**
 * Like `marksIn`, but without knowledge of any site generator, so that `before` and `after` are always literal parts of
 * the path.
 */
export function writtenMarksIn(path: string): LanguageMark[] {
  const marks: LanguageMark[] = [];
  let start = 1;
  for (let end; (end = path.indexOf('/', start)) >= 0; start = end + 1) marks.push(...folderMarksIn(path, start, end));
  return [...marks, ...nameMarksIn(path, start)];
}

/** The paths that an original without a code may have, the likeliest first. */
export function unmarkedPathsOf(mark: LanguageMark): string[] {
  const { place, before, after } = mark;
  if (place === 'folder') return [before + after, before.replace(GATHERING_FOLDER, '') + after];
  if (!isProjectFile(mark)) return [before + after];
  // A project keeps its README at the top, and may put the translations away in a folder.
  return [before + after, before.replace(/[^/]+\/(?=[^/]+$)/, '') + after];
}

/** Whether it marks a file such as `README` or `CONTRIBUTING`, which is often the only one to be translated. */
export function isProjectFile({ place, before }: LanguageMark): boolean {
  return place === 'name' && CAPITALS.test(before);
}

/**
 * Whether a tag is seldom anything but a language. A known tag with a region or a script, such as `it-IT`, always
 * qualifies.
 */
export function isClearTag(language: string): boolean {
  return CLEAR_CODES.has(language) || (language.includes('-') && isKnownTag(language));
}

function markOf(name: string, place: LanguageMark['place'], before: string, after: string): LanguageMark[] {
  const language = name.length <= LONGEST_TAG ? tagOfName(name) : undefined;
  return language ? [{ language, place, before, after, isCommon: languageOfName(language) !== undefined }] : [];
}

function docusaurusMarkIn(path: string): LanguageMark | undefined {
  const [, site, name, plugin, id, rest] = DOCUSAURUS.exec(path) ?? [];
  if (!site) return undefined;
  const versions = id ? `${id}_versioned_docs` : 'versioned_docs';
  const inPlugin = {
    docs: rest.startsWith('current/') ? `${id ?? 'docs'}${rest.slice('current'.length)}` : `${versions}/${rest}`,
    blog: `${id ?? 'blog'}/${rest}`,
  }[plugin];
  return markOf(name, 'folder', site, inPlugin ?? `src/pages/${rest}`).at(0);
}

function folderMarksIn(path: string, start: number, end: number): LanguageMark[] {
  const name = path.slice(start, end);
  if (name.startsWith('values-')) {
    const qualifiers = name.slice('values-'.length);
    if (ANDROID_QUALIFIERS.test(qualifiers)) return [];
    return markOf(qualifiers, 'android', `${path.slice(0, start)}values`, path.slice(end));
  }
  const whole = markOf(name.replace(/\.lproj$/, ''), 'folder', path.slice(0, start), path.slice(end + 1));
  if (whole.at(0)?.isCommon) return whole;
  const suffixes = suffixMarksIn(path, start, end, 'folder suffix');
  return [...whole, ...suffixes.filter(({ isCommon }) => isCommon)];
}

function nameMarksIn(path: string, start: number): LanguageMark[] {
  const name = path.slice(start);
  const [firstDot, lastDot] = [start + name.indexOf('.'), start + name.lastIndexOf('.')];
  if (lastDot <= start) return [];
  const setOff = (marks: LanguageMark[]): LanguageMark[] => marks.map((mark) => ({ ...mark, isSetOff: true }));
  if (withoutLanguageSuffix(name) !== name) {
    return setOff(markOf(path.slice(lastDot + 1), 'name', path.slice(0, lastDot), ''));
  }
  const whole = setOff(markOf(path.slice(start, firstDot), 'name', path.slice(0, start), path.slice(firstDot)));
  if (whole.at(0)?.isCommon && firstDot === lastDot) return whole;
  const suffixes = suffixMarksIn(path, start, lastDot, 'name');
  const isSetOff = ({ before }: LanguageMark): boolean => path[before.length] === '.' || CAPITALS.test(before);
  return [...suffixes.map((mark) => ({ ...mark, isSetOff: isSetOff(mark) })), ...whole];
}

/**
 * Returns the endings of a name that are language tags, longest first, and stops at a common one. So `app_pt_BR` gives
 * `pt_BR`, and not `BR` as well.
 */
function suffixMarksIn(path: string, start: number, end: number, place: LanguageMark['place']): LanguageMark[] {
  const marks: LanguageMark[] = [];
  for (let at = Math.max(start + 1, end - LONGEST_TAG); at < end; at++) {
    if (!'._-'.includes(path[at])) continue;
    const name = path.slice(at + 1, end);
    const mark = markOf(name, place, path.slice(0, at), path.slice(end)).at(0);
    // `what-is-it` ends in two words, and `intro-zh-cn` in one tag.
    const areWords = path[at] !== '.' && /^[a-z]+[-_][a-z_-]+$/.test(name);
    if (!mark || (areWords && !CLEAR_CODES.has(primaryLanguageOf(mark.language)))) continue;
    marks.push(mark);
    if (mark.isCommon) break;
  }
  return marks;
}
