/** Finds translations among paths that differ only by a language code. */
import { groupBy } from '../../base/groups';
import { isKnownTag, primaryLanguageOf } from '../../base/languages';
import { folderOf } from '../../syntax/addresses/addresses';
import type { Edition } from './edition';
import { isClearTag, isProjectFile, unmarkedPathsOf } from './language-marks';
import { isAndroidText, layoutsOf, marksOf, type Layout, type MarkedFile, type TraitsOf } from './layouts';

/** With fewer pairs, or fewer languages, a name that looks like a language may be a coincidence. */
const FEWEST = 3;
const UNMARKED = '';

interface Files {
  readonly all: ReadonlySet<string>;
  readonly traitsOf: TraitsOf;
}

interface NamedPair extends MarkedFile {
  readonly source: string;
}

/** A language of a layout, with those of its files that have an original. */
interface Target {
  readonly language: string;
  readonly pairs: readonly NamedPair[];
  readonly isCommon: boolean;
  readonly isSetOff: boolean;
}

/** `paths` are sorted. */
export function guessEditions(paths: readonly string[], traitsOf: TraitsOf): Edition[] {
  // Pictures are drawn anew for each language, if at all.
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

/** English, else the unmarked side, else a folder whose pages say that they are English, else the fullest. */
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
  // A program reads the messages without a code when no others fit. A regional English may be one more translation.
  const first = isKeyed ? [UNMARKED, 'en', 'en-US'] : ['en', UNMARKED, 'en-US'];
  yield* [...first.filter((language) => language === UNMARKED || languages.has(language)), ...bySize.filter(isEnglish)];
  if (place === 'folder' && addEnglishFolder(layout, files)) yield 'en';
  yield* bySize;
}

/** Takes for English the folder beside the languages that has the most pages which say so, whatever its name is. */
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
      ? // `by-sa.xml` and `get-id.xml` are mere words, unlike `intro.it.html`.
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
    // `get-id.xml` stands beside `get.xml` whatever other names say.
    const mayBeWord = place !== 'folder' && !isKeyed && source === UNMARKED && !isClearTag(language);
    const isSure = mayBeWord ? isSetOff && (isEvident || found.some(({ mark }) => isProjectFile(mark))) : isEvident;
    return { language, basis: isSure ? 'names' : 'weak names', pairs, orphans, sources: texts };
  });
}

function targetOf({ place, languages }: Layout, language: string, source: string, files: Files): Target | undefined {
  if (language === source) return undefined;
  const pairs = [...(languages.get(language) ?? [])].flatMap(([page, file]) => {
    const unmarked = (): string | undefined => [page, ...unmarkedPathsOf(file.mark)].find((one) => files.all.has(one));
    // Where names have the code, a site may leave it out of some English ones.
    const mayBeUnmarked = source === UNMARKED || (source === 'en' && place === 'name' && file.mark.isSetOff);
    const original = languages.get(source)?.get(page)?.path ?? (mayBeUnmarked ? unmarked() : undefined);
    const isPair = original && original !== file.path && files.traitsOf(original).kind !== 'data';
    return isPair ? { ...file, source: original } : [];
  });
  if (pairs.length === 0) return undefined;
  return { language, pairs, isCommon: pairs[0].mark.isCommon, isSetOff: pairs.some(({ mark }) => mark.isSetOff) };
}

/** Whether the names alone show that it is a language. */
function isEstablished(target: Target, { place, isKeyed }: Layout, source: string, all: readonly Target[]): boolean {
  const { language, pairs, isCommon, isSetOff } = target;
  if (place === 'android') return true;
  if (!isCommon) return false;
  if (pairs.length >= FEWEST) return true;
  if (source !== UNMARKED && !isEnglish(source)) return false;
  const isClear = isClearTag(language);
  if (isKeyed) return isClear || isSetOff || source !== UNMARKED;
  if (isClear && all.filter((other) => isClearTag(other.language)).length >= FEWEST) return true;
  if (place !== 'name') return false;
  return (isClear && (isSetOff || language.includes('-'))) || pairs.some(({ mark }) => isProjectFile(mark));
}

/** Once files are known to be languages, one that has only just been started is one too, and so is a rare one. */
function isLanguageByCompany({ language, pairs, isCommon, isSetOff }: Target, layout: Layout, source: string): boolean {
  const { place, isKeyed } = layout;
  const mayBeWord = place !== 'folder' && !isSetOff && source === UNMARKED;
  if (isKeyed) return isCommon || !mayBeWord || isKnownTag(language);
  if (isCommon) return !mayBeWord;
  // Beside an unmarked original, `new/index.html` and `man/index.html` are topics, though they name languages too.
  const isRare = !mayBeWord && (isKnownTag(language) || isClearTag(primaryLanguageOf(language)));
  return isRare && (pairs.length >= FEWEST || source !== UNMARKED || isSetOff);
}

function unmarkedPagesOf({ place, root, languages }: Layout, targets: readonly Target[], files: Files): string[] {
  const { all, traitsOf } = files;
  const marked = new Set(
    targets.flatMap(({ language }) => [...(languages.get(language)?.values() ?? [])].map(({ path }) => path)),
  );
  const pairs = targets.flatMap((target) => target.pairs);
  const folders = new Set(pairs.map(({ source }) => folderOf(source)));
  const originals = new Set(pairs.map(({ source }) => source));
  // Where the translations lie apart, as Docusaurus has them, only the folders that they mirror are meant.
  const mirrored = pairs.every(({ path, mark }) => path.startsWith(root) && path.endsWith(`/${mark.after}`))
    ? [root]
    : [...new Set([...originals].map((path) => path.slice(0, path.indexOf('/', root.length) + 1)))].filter(Boolean);
  const isPage = {
    folder: (path: string) => mirrored.some((folder) => path.startsWith(folder)),
    'folder suffix': (path: string) => path.startsWith(`${root}/`),
    android: (path: string) => path.startsWith(`${root}/`) && isAndroidText(path, traitsOf),
    // A translated README does not ask for the change log beside it.
    name: (path: string) => originals.size >= FEWEST && folders.has(folderOf(path)),
  }[place];
  return [...all].filter(
    (path) => originals.has(path) || (isPage(path) && !marked.has(path) && !hasUnmarkedOriginal(path, all)),
  );
}

/** Whether a file looks like a translation itself, into a language with too few pages to count. */
export function hasUnmarkedOriginal(path: string, all: ReadonlySet<string>): boolean {
  return marksOf(path).some(
    ({ before, after, isCommon, place }) => (isCommon || place === 'android') && all.has(before + after),
  );
}

function isEnglish(language: string): boolean {
  return primaryLanguageOf(language) === 'en';
}
