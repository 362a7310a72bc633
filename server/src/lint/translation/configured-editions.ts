/** The translations that a configuration names, by folders or globs. */
import { isKnownTag } from '../../base/languages';
import { pathInside } from '../../base/paths';
import type { Translations } from '../../index/config/config';
import { exactMatcherOf, fixedFolderOf } from '../../index/config/globs';
import type { Edition } from './edition';
import { hasUnmarkedOriginal } from './guessed-editions';
import { writtenMarksIn, type LanguageMark } from './language-marks';

export interface ConfiguredTranslations extends Translations {
  /** The folder that the globs are relative to. */
  readonly base: string;
}

/** Where a file lies, as seen from the configured folder or glob that it matches. */
interface Placement {
  readonly language: string;
  /** The folder that matches, or that the glob starts with. */
  readonly folder: string;
  readonly inFolder: string;
  /**
   * The file's path without its language code, and its path without the matched folder's name. A translation and its
   * source in the same module share one of these: `app/de/a.md` and `app/en/a.md` both give `/app/a.md`.
   */
  readonly stems: readonly string[];
}

export function configuredEditionsOf(
  paths: readonly string[],
  { base, source, targets }: ConfiguredTranslations,
): Edition[] {
  const placeInSource = placerOf(source, true);
  const targetPlacers = targets.map((glob) => placerOf(glob, false));
  const sources = new Map<string, Placement>();
  const translations = new Map<string, Placement>();
  for (const path of paths) {
    const relative = pathInside(base, path);
    if (relative === undefined) continue;
    const target = targetPlacers.map((place) => place(relative)).find(Boolean);
    const original = placeInSource(relative);
    // A file can match both sides: the target `*` also matches `en`, and the source `.` also contains the targets.
    if (original && (!target || target.language === original.language)) {
      sources.set(path, original);
    } else if (target) {
      translations.set(path, target);
    }
  }

  const sourceOf = finderAmong(sources);
  const sourcePaths = new Set(sources.keys());
  const translatable = [...sourcePaths].filter((path) => !hasUnmarkedOriginal(path, sourcePaths));
  const editions = new Map<string, { pairs: Map<string, string>; orphans: string[] }>();
  for (const [path, placement] of translations) {
    const { language } = placement;
    const edition = editions.get(language) ?? { pairs: new Map<string, string>(), orphans: [] };
    editions.set(language, edition);
    const original = sourceOf(placement);
    if (original) edition.pairs.set(path, original);
    else edition.orphans.push(path);
  }
  return [...editions].map(([language, pages]) => ({
    language,
    basis: 'configuration',
    ...pages,
    sources: translatable,
  }));
}

/**
 * Returns a function that finds a translation's source. If all sources lie in one folder, the path inside that folder
 * decides. If each module has its own folder of sources, the translation must lie in the same module.
 */
function finderAmong(sources: ReadonlyMap<string, Placement>): (translation: Placement) => string | undefined {
  const isOneFolder = new Set([...sources.values()].map(({ folder }) => folder)).size === 1;
  const namesOf = ({ inFolder, stems }: Placement): readonly string[] => (isOneFolder ? [inFolder] : stems);
  const byName = new Map([...sources].flatMap(([path, placement]) => namesOf(placement).map((name) => [name, path])));
  return (translation) =>
    namesOf(translation)
      .map((name) => byName.get(name))
      .find(Boolean);
}

function placerOf(glob: string, isSource: boolean): (relativePath: string) => Placement | undefined {
  const matches = exactMatcherOf(glob);
  const fixedFolder = fixedFolderOf(glob);
  const spelt = codesIn(`/${glob}/`)
    .concat(codesIn(`/${glob}`))
    .map(({ language }) => language);
  return (relative) => {
    const matched = glob === '.' || glob === '' ? '' : prefixesOf(relative).find(matches);
    if (matched === undefined) return undefined;
    const path = `/${relative}`;
    // A source's name has a code only if the glob spells it out. Otherwise `user-id.xml` would be taken for Indonesian.
    const code = codesIn(path)
      .filter(({ before }) => before.length <= matched.length)
      .filter(({ language }) => spelt.includes(language) || (!isSource && spelt.length === 0))
      .sort((a, b) => a.before.length - b.before.length)
      .at(-1);
    const folder = matched === relative ? fixedFolder : matched;
    const folderEnd = folder === '' ? 0 : folder.length + 1;
    const withoutCode = code ? code.before + code.after : path;
    const inFolder = (code && code.before.length > folderEnd ? withoutCode : path).slice(folderEnd);
    const stems = [withoutCode, path.slice(0, folder.lastIndexOf('/') + 1) + inFolder];
    return { language: code?.language ?? (folder.slice(folder.lastIndexOf('/') + 1) || glob), folder, inFolder, stems };
  };
}

/**
 * Returns the language codes in a path. Rare languages are accepted too, since the configuration vouches for these
 * files.
 */
function codesIn(path: string): LanguageMark[] {
  return writtenMarksIn(path).filter(
    ({ place, language, isCommon }) =>
      place === 'android' || (place !== 'folder suffix' && (isCommon || isKnownTag(language))),
  );
}

/** For `a/b/c.xml`, returns `a`, `a/b` and `a/b/c.xml`. */
function prefixesOf(path: string): string[] {
  return path.split('/').map((_, at, parts) => parts.slice(0, at + 1).join('/'));
}
