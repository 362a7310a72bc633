/** Finds translations among paths that differ only by a language code. */
import { languagesInPath, type LanguageInPath } from '../../base/languages';
import { folderOf } from '../../syntax/addresses/addresses';
import type { Edition } from './edition';

/** With fewer pairs, a name that looks like a language may be a coincidence. */
const FEWEST_PAIRS = 3;
/** These codes are seldom anything else, unlike `it`, `id`, `no` or `hr`. Nor is one with a region. */
const CLEAR_CODES = new Set('ar da de el es fi fr he hu ja ko nb nl pt ro ru sv uk vi zh'.split(' '));
/** Android's other resources vary by language without being translations. */
const ANDROID_TEXTS = /(string|plural|array)[^/]*$/i;
const UNMARKED = '';

/** Files that name their language in one way: the folders in one folder, or the ends of names anywhere. */
interface Layout {
  readonly kind: 'folders' | 'android' | 'names';
  /** What its paths start with. */
  readonly root: string;
  /** For each language, from the path without the code to the path. */
  readonly languages: Map<string, Map<string, string>>;
}

/** The paths of the last guess that have codes. Most are the same in the next, after a file has come or gone. */
let knownCodes = new Map<string, readonly LanguageInPath[]>();

function codesIn(path: string): readonly LanguageInPath[] {
  return knownCodes.get(path) ?? languagesInPath(path);
}

/** `paths` are sorted. */
export function guessEditions(paths: readonly string[]): Edition[] {
  // Pictures are drawn anew for each language, if at all.
  const pages = paths.filter((path) => !/\.svg$/i.test(path));
  const all = new Set(pages);
  knownCodes = new Map(pages.map((path) => [path, codesIn(path)] as const).filter(([, codes]) => codes.length > 0));
  return layoutsOf(pages).flatMap((layout) => editionsIn(layout, all));
}

function layoutsOf(paths: readonly string[]): Layout[] {
  const layouts = new Map<string, Layout>();
  for (const path of paths) {
    for (const code of codesIn(path)) {
      const kind = code.isFolder ? 'folders' : code.after.startsWith('/') ? 'android' : 'names';
      if (kind === 'android' && !ANDROID_TEXTS.test(path)) continue;
      const root = kind === 'names' ? '' : code.before;
      const layout: Layout = layouts.get(root) ?? { kind, root, languages: new Map() };
      const pages = layout.languages.get(code.language) ?? new Map<string, string>();
      layouts.set(root, layout);
      layout.languages.set(code.language, pages.set(withoutCode(code, path), path));
    }
  }
  return [...layouts.values()];
}

/** `de/intro.de.html` has it twice. */
function withoutCode({ language, before, after, isFolder }: LanguageInPath, path: string): string {
  const again = isFolder && codesIn(path).find((code) => !code.isFolder && code.language === language);
  return before + (again ? again.before.slice(path.length - after.length) + again.after : after);
}

function editionsIn(layout: Layout, all: ReadonlySet<string>): Edition[] {
  const { kind, languages } = layout;
  const fewest = kind === 'android' ? 1 : FEWEST_PAIRS;
  const pairsOf = (language: string, source: string): [string, string][] =>
    [...(languages.get(language) ?? [])].flatMap(([page, path]) => {
      const original = source === UNMARKED ? all.has(page) && page : languages.get(source)?.get(page);
      return original ? [[path, original]] : [];
    });
  const targetsOf = (source: string, least: number): string[] =>
    [...languages.keys()].filter((language) => language !== source && pairsOf(language, source).length >= least);

  const source = possibleSourcesOf(layout).find((language) => targetsOf(language, fewest).length > 0);
  if (source === undefined) return [];
  const established = targetsOf(source, fewest);
  const isEvident = kind === 'android' || isEnglish(source) || [source, ...established].some(isClear);
  // Once folders are known to be languages, one that has only just been started is one too.
  const beside = isEvident && kind === 'folders' ? targetsOf(source, 1) : established;
  // `by-sa.xml` and `get-id.xml` are mere words, unlike `intro.it.html`.
  const isDotted = (language: string): boolean =>
    pairsOf(language, source).some(([path]) => path.includes(`.${language}.`));
  const targets = isEvident || kind === 'folders' ? beside : beside.filter(isDotted);
  const sources = source === UNMARKED ? unmarkedPagesOf(layout, targets, all) : languages.get(source)?.values();
  const sourceList = [...(sources ?? [])];
  return targets.map((language) => {
    const pairs = new Map(pairsOf(language, source));
    const orphans = [...(languages.get(language)?.values() ?? [])].filter((path) => !pairs.has(path));
    // `get-id.xml` stands beside `get.xml` whatever other names say.
    const isSure = kind === 'names' && source === UNMARKED ? isClear(language) : isEvident;
    return { language, basis: isSure ? 'names' : 'weak names', pairs, orphans, sources: sourceList };
  });
}

/** English, else the unmarked side, else the fullest. */
function possibleSourcesOf({ kind, languages }: Layout): string[] {
  if (kind === 'android') return [UNMARKED];
  const bySize = [...languages].sort(([, a], [, b]) => b.size - a.size).map(([language]) => language);
  // A regional English may be one more translation of an unmarked original.
  return [...bySize.filter((language) => language === 'en'), UNMARKED, ...bySize.filter(isEnglish), ...bySize];
}

function unmarkedPagesOf({ kind, root, languages }: Layout, targets: string[], all: ReadonlySet<string>): string[] {
  const pagesOf = (language: string): [string, string][] => [...(languages.get(language) ?? [])];
  const marked = new Set(targets.flatMap((language) => pagesOf(language).map(([, path]) => path)));
  const folders = new Set(targets.flatMap((language) => pagesOf(language).map(([page]) => folderOf(page))));
  const isPage = {
    folders: (path: string) => path.startsWith(root),
    android: (path: string) => path.startsWith(`${root}/`) && ANDROID_TEXTS.test(path),
    names: (path: string) => folders.has(folderOf(path)),
  }[kind];
  return [...all].filter((path) => isPage(path) && !marked.has(path) && !hasUnmarkedTwin(path, all));
}

/** Whether a file looks like a translation itself, into a language with too few pages to count. */
export function hasUnmarkedTwin(path: string, all: ReadonlySet<string>): boolean {
  return codesIn(path).some(({ before, after }) => all.has(before + after));
}

function isEnglish(language: string): boolean {
  return language === 'en' || language.startsWith('en-');
}

function isClear(language: string): boolean {
  return CLEAR_CODES.has(language) || language.includes('-');
}
