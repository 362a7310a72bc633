/** Finds translations among paths that differ only by a language code. */
import { groupBy } from '../../base/groups';
import { isKnownTag, primaryLanguageOf } from '../../base/languages';
import { folderOf } from '../../syntax/addresses/addresses';
import type { Edition } from './edition';
import { isClearTag, isProjectFile, unmarkedPathsOf } from './language-marks';
import { isAndroidText, layoutsOf, marksOf, type Layout, type MarkedFile, type TraitsOf } from './layouts';

/**
 * It takes this many pairs, or this many languages side by side, to believe that a name is a language. One or two
 * matches are often a coincidence, and asking for more would miss translations that have only just been started.
 */
const FEWEST_FOR_LANGUAGE = 3;
/** Stands for the language of the files that have no code in their path. */
const UNMARKED = '';

interface Files {
  readonly all: ReadonlySet<string>;
  readonly traitsOf: TraitsOf;
}

interface NamedPair extends MarkedFile {
  readonly source: string;
}

/** A candidate language within a layout, with those of its files for which a source was found. */
interface Target {
  readonly language: string;
  readonly pairs: readonly NamedPair[];
  readonly isCommon: boolean;
  readonly isSetOff: boolean;
}

/** Finds the editions among `paths`, which must be sorted. */
export function guessEditions(paths: readonly string[], traitsOf: TraitsOf): Edition[] {
  // SVG pictures are redrawn for each language, so their structure need not match.
  const pages = paths.filter((path) => !/\.svg$/i.test(path));
  const layouts = layoutsOf(pages, traitsOf);
  const files = { all: new Set(layouts.length > 0 ? pages : []), traitsOf };
  return layouts.flatMap((layout) => {
    for (const source of possibleSourcesOf(layout, files)) {
      const editions = editionsIn(layout, source, files);
      if (editions.length > 0) return editions;
    }
    return [];
  });
}

/**
 * Yields the languages that may be the source, the likeliest first: English, the files without a code, a folder whose
 * pages declare `lang="en"`, and then the other languages by their number of files.
 */
function* possibleSourcesOf(layout: Layout, files: Files): Iterable<string> {
  const { place, isKeyed, languages } = layout;
  if (place === 'android') {
    yield UNMARKED;
    return;
  }
  const bySize = [...languages]
    .filter(([, pages]) => [...pages.values()][0].mark.isCommon)
    .sort(([, a], [, b]) => b.size - a.size)
    .map(([language]) => language);
  if (bySize.length === 0) return;
  // In catalogues, the file without a code is the program's default, so it comes first. `en-US` may be just one more
  // translation.
  const first = isKeyed ? [UNMARKED, 'en', 'en-US'] : ['en', UNMARKED, 'en-US'];
  yield* [...first.filter((language) => language === UNMARKED || languages.has(language)), ...bySize.filter(isEnglish)];
  if (place === 'folder' && addEnglishFolder(layout, files)) yield 'en';
  yield* bySize;
}

/**
 * Adds to the layout, as English, the neighbouring folder that has the most pages with `lang="en"`, whatever its name.
 * Returns whether there was one.
 */
function addEnglishFolder({ root, languages }: Layout, { all, traitsOf }: Files): boolean {
  const marked = new Set(
    [...languages.values()]
      .flatMap((pages) => [...pages.values()])
      .filter(({ mark }) => mark.isCommon)
      .map(({ path }) => path),
  );
  const english = [...all].filter((path) => path.startsWith(root) && traitsOf(path).isEnglish && !marked.has(path));
  const folders = groupBy(english, (path) => path.slice(0, path.indexOf('/', root.length) + 1));
  const [folder] =
    [...folders]
      .filter(([name]) => name !== '')
      .sort(([, a], [, b]) => b.length - a.length)
      .at(0) ?? [];
  if (!folder || languages.has('en')) return false;
  const pages = [...all]
    .filter((path) => path.startsWith(folder))
    .map((path): [string, MarkedFile] => {
      const after = path.slice(folder.length);
      return [root + after, { path, mark: { language: 'en', place: 'folder', before: root, after, isCommon: true } }];
    });
  languages.set('en', new Map(pages));
  return true;
}

function editionsIn(layout: Layout, source: string, files: Files): Edition[] {
  const { place, isKeyed, languages } = layout;
  const paired = [...languages.keys()].flatMap((language) => targetOf(layout, language, source, files) ?? []);
  const established = paired.filter((target) => isEstablished(target, layout, source, paired));
  if (established.length === 0) return [];
  const isEvident = isKeyed || [source, ...established.map(({ language }) => language)].some(isClearTag);
  const targets = paired.filter((target) =>
    established.includes(target)
      ? // In `by-sa.xml` and `get-id.xml` the last part is an ordinary word, while in `intro.it.html` it is a language.
        isEvident || place !== 'name' || target.isSetOff
      : isEvident && isLanguageByCompany(target, layout, source),
  );
  const sources =
    source === UNMARKED
      ? unmarkedPagesOf(layout, targets, files)
      : [...(languages.get(source)?.values() ?? [])].map(({ path }) => path);
  const isText = (path: string): boolean => files.traitsOf(path).kind !== 'data';
  const texts = sources.filter(isText);
  return targets.map(({ language, pairs: found, isSetOff }) => {
    const pairs = new Map(found.map((pair) => [pair.path, pair.source]));
    const own = [...(languages.get(language)?.values() ?? [])].map(({ path }) => path);
    const orphans = own.filter((path) => !pairs.has(path) && isText(path));
    // `get-id.xml` beside `get.xml` need not be Indonesian, even if other files in the folder are translations.
    const mayBeWord = place !== 'folder' && !isKeyed && source === UNMARKED && !isClearTag(language);
    const isSure = mayBeWord ? isSetOff && (isEvident || found.some(({ mark }) => isProjectFile(mark))) : isEvident;
    return { language, basis: isSure ? 'names' : 'weak names', pairs, orphans, sources: texts };
  });
}

function targetOf({ place, languages }: Layout, language: string, source: string, files: Files): Target | undefined {
  if (language === source) return undefined;
  const pairs = [...(languages.get(language) ?? [])].flatMap(([page, file]) => {
    const unmarked = (): string | undefined => [page, ...unmarkedPathsOf(file.mark)].find((one) => files.all.has(one));
    // A site that puts the code in file names may have `a.en.html` for some English pages, and plain `b.html` for
    // others.
    const mayBeUnmarked = source === UNMARKED || (source === 'en' && place === 'name' && file.mark.isSetOff);
    const original = languages.get(source)?.get(page)?.path ?? (mayBeUnmarked ? unmarked() : undefined);
    const isPair = original && original !== file.path && files.traitsOf(original).kind !== 'data';
    return isPair ? { ...file, source: original } : [];
  });
  if (pairs.length === 0) return undefined;
  return { language, pairs, isCommon: pairs[0].mark.isCommon, isSetOff: pairs.some(({ mark }) => mark.isSetOff) };
}

/** Whether the paths alone show that the target is a language, without another established language beside it. */
function isEstablished(target: Target, { place, isKeyed }: Layout, source: string, all: readonly Target[]): boolean {
  const { language, pairs, isCommon, isSetOff } = target;
  if (place === 'android') return true;
  if (!isCommon) return false;
  if (pairs.length >= FEWEST_FOR_LANGUAGE) return true;
  if (source !== UNMARKED && !isEnglish(source)) return false;
  const isClear = isClearTag(language);
  if (isKeyed) return isClear || isSetOff || source !== UNMARKED;
  if (isClear && all.filter((other) => isClearTag(other.language)).length >= FEWEST_FOR_LANGUAGE) return true;
  if (place !== 'name') return false;
  return (isClear && (isSetOff || language.includes('-'))) || pairs.some(({ mark }) => isProjectFile(mark));
}

/**
 * Whether a target counts as a language because an established one lies beside it. This admits a translation that has
 * only just been started, and a rare language.
 */
function isLanguageByCompany({ language, pairs, isCommon, isSetOff }: Target, layout: Layout, source: string): boolean {
  const { place, isKeyed } = layout;
  const mayBeWord = place !== 'folder' && !isSetOff && source === UNMARKED;
  if (isKeyed) return isCommon || !mayBeWord || isKnownTag(language);
  if (isCommon) return !mayBeWord;
  // Beside sources without a code, `new/` and `man/` are likelier topics than the languages Newari and Mandingo.
  const isRare = !mayBeWord && (isKnownTag(language) || isClearTag(primaryLanguageOf(language)));
  return isRare && (pairs.length >= FEWEST_FOR_LANGUAGE || source !== UNMARKED || isSetOff);
}

function unmarkedPagesOf({ place, root, languages }: Layout, targets: readonly Target[], files: Files): string[] {
  const { all, traitsOf } = files;
  const marked = new Set(
    targets.flatMap(({ language }) => [...(languages.get(language)?.values() ?? [])].map(({ path }) => path)),
  );
  const pairs = targets.flatMap((target) => target.pairs);
  const folders = new Set(pairs.map(({ source }) => folderOf(source)));
  const originals = new Set(pairs.map(({ source }) => source));
  // If the translations lie in a tree of their own, as in Docusaurus, only the folders that they mirror hold sources.
  const mirrored = pairs.every(({ path, mark }) => path.startsWith(root) && path.endsWith(`/${mark.after}`))
    ? [root]
    : [...new Set([...originals].map((path) => path.slice(0, path.indexOf('/', root.length) + 1)))].filter(Boolean);
  const isPage = {
    folder: (path: string) => mirrored.some((folder) => path.startsWith(folder)),
    'folder suffix': (path: string) => path.startsWith(`${root}/`),
    android: (path: string) => path.startsWith(`${root}/`) && isAndroidText(path, traitsOf),
    // A translated README does not mean that the change log beside it should be translated too.
    name: (path: string) => originals.size >= FEWEST_FOR_LANGUAGE && folders.has(folderOf(path)),
  }[place];
  return [...all].filter(
    (path) => originals.has(path) || (isPage(path) && !marked.has(path) && !hasUnmarkedOriginal(path, all)),
  );
}

/**
 * Whether the same path also exists without its language code. Such a file is itself a translation, perhaps into a
 * language with too few pages to count, and so is no source.
 */
export function hasUnmarkedOriginal(path: string, all: ReadonlySet<string>): boolean {
  return marksOf(path).some(
    ({ before, after, isCommon, place }) => (isCommon || place === 'android') && all.has(before + after),
  );
}

function isEnglish(language: string): boolean {
  return primaryLanguageOf(language) === 'en';
}
