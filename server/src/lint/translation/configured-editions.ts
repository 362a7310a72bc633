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

/** How a file matches a folder or a glob. */
interface Placement {
  readonly language: string;
  /** The folder that matches, or that the glob starts with. */
  readonly folder: string;
  readonly inFolder: string;
  /** What a counterpart nearby has in common with it: its path without the code, and without the folder's name. */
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
    // `*` as a target also matches `en`, and `.` as the source also holds the targets.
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

/** Sources in one folder may have their translations anywhere. Those of several modules have them nearby. */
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
    // In a source, `user-id.xml` is not Indonesian unless the glob says so.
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

/** The configuration says that these files are translations, so a rare language needs no common one beside it. */
function codesIn(path: string): LanguageMark[] {
  return writtenMarksIn(path).filter(
    ({ place, language, isCommon }) =>
      place === 'android' || (place !== 'folder suffix' && (isCommon || isKnownTag(language))),
  );
}

/** `a`, `a/b` and `a/b/c.xml`. */
function prefixesOf(path: string): string[] {
  return path.split('/').map((_, at, parts) => parts.slice(0, at + 1).join('/'));
}
