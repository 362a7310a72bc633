/** Pairs files by their paths alone, which also tells which files are worth reading for `stale`. */
import { pathInside } from '../../base/paths';
import { configuredEditionsOf, type ConfiguredTranslations } from './configured-editions';
import { untranslatedIn, type Edition } from './edition';
import { guessEditions } from './guessed-editions';
import type { TraitsOf } from './layouts';

/** The editions that the configuration names, and outside its folders, those that names suggest. */
export function editionsAmong(
  paths: Iterable<string>,
  configured: readonly ConfiguredTranslations[],
  traitsOf: TraitsOf,
): Edition[] {
  const sorted = [...new Set(paths)].sort();
  const unsettled = sorted.filter((path) => configured.every(({ base }) => pathInside(base, path) === undefined));
  return [...configured.flatMap((given) => configuredEditionsOf(sorted, given)), ...guessEditions(unsettled, traitsOf)];
}

/**
 * Returns the absolute paths of all translations and their sources, including untranslated sources and orphaned
 * translations.
 */
export function pathsPairedByLanguage(
  paths: readonly string[],
  configured: readonly ConfiguredTranslations[] = [],
): Set<string> {
  // Pages and catalogues are paired on different evidence. These files have not been read yet, so both possibilities
  // are tried.
  const editions = (['page', 'messages'] as const).flatMap((kind) =>
    editionsAmong(paths, configured, () => ({ kind, isEnglish: false })),
  );
  return new Set(
    editions.flatMap((edition) => [...[...edition.pairs].flat(), ...edition.orphans, ...untranslatedIn(edition)]),
  );
}
