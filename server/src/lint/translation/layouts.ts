/** Groups the paths that may have a language code by where they have it. */
import { mayNameLanguage } from '../../base/languages';
import { extensionOf, parentOf } from '../../base/paths';
import type { DocumentTraits } from '../../index/pages/skeleton';
import { marksIn, type LanguageMark } from './language-marks';

/** Looks up what the index knows of a file, such as whether it is a page or a catalogue. */
export type TraitsOf = (path: string) => DocumentTraits;

export interface MarkedFile {
  readonly path: string;
  readonly mark: LanguageMark;
}

/**
 * A set of files that name their language in the same way, such as `docs/de/…` and `docs/fr/…`, or `*.de.html` and
 * `*.fr.html`.
 */
export interface Layout {
  readonly place: LanguageMark['place'];
  /** The prefix that all its paths share. */
  readonly root: string;
  /** Whether its files are compared by key. */
  readonly isKeyed: boolean;
  /** The files of each language, keyed by their path without the language code. */
  readonly languages: Map<string, Map<string, MarkedFile>>;
}

/**
 * Matches Android's files of texts. Its other resources, such as dimensions, vary by language without being
 * translations.
 */
const ANDROID_TEXTS = /(string|plural|array)[^/]*$/i;

/**
 * Caches the marks from the last guess. The guess is repeated whenever a file comes or goes, and most paths are then
 * the same.
 */
let knownMarks = new Map<string, readonly LanguageMark[]>();

export function marksOf(path: string): readonly LanguageMark[] {
  return knownMarks.get(path) ?? marksIn(path);
}

export function isAndroidText(path: string, traitsOf: TraitsOf): boolean {
  return ANDROID_TEXTS.test(path) || traitsOf(path).kind === 'messages';
}

export function layoutsOf(paths: readonly string[], traitsOf: TraitsOf): Layout[] {
  // Most workspaces name no language, and are spared the closer look.
  const marked = paths.some(mayNameLanguage) ? paths.map((path) => [path, marksOf(path)] as const) : [];
  knownMarks = new Map(marked.filter(([, marks]) => marks.length > 0));
  const layouts = new Map<string, Layout>();
  for (const [path, marks] of knownMarks) {
    for (const mark of marks) {
      const { place, language, before, after } = mark;
      if (place === 'android' && !isAndroidText(path, traitsOf)) continue;
      const isKeyed = place === 'android' || traitsOf(path).kind !== 'page';
      // A site names all its pages in one way, while each set of message files has its own source language.
      const root = place !== 'name' ? before : isKeyed ? parentOf(path) : '';
      const key = [place, isKeyed, root, place === 'name' ? extensionOf(before + after) : ''].join('\n');
      const layout: Layout = layouts.get(key) ?? { place, root, isKeyed, languages: new Map() };
      const files = layout.languages.get(language) ?? new Map<string, MarkedFile>();
      layouts.set(key, layout);
      layout.languages.set(language, files.set(withoutCode(mark, path), { path, mark }));
    }
  }
  return [...layouts.values()];
}

/** Removes the language code from a path. In `de/intro.de.html` it removes both. */
function withoutCode({ language, before, after, place }: LanguageMark, path: string): string {
  const again = place === 'folder' && marksOf(path).find((mark) => mark.place === 'name' && mark.language === language);
  return before + (again ? again.before.slice(path.length - after.length) + again.after : after);
}
