/** The state of a workspace's translations, for the editor, the command line and the library. */
import { tagOfName } from '../base/languages';
import type { Progress } from '../base/progress';
import { UserError } from '../base/user-error';
import { configuredTranslationsOf, policyOf } from '../host/workspace/check-context';
import { DiskSources } from '../host/workspace/disk-sources';
import type { Workspace } from '../host/workspace/workspace';
import type { Sources } from '../index/outlines/outline';
import type { RuleContext } from '../lint/rules/rule';
import { stale } from '../lint/rules/stale';
import { overviewOf, type LanguageOverview } from '../lint/translation/overview';

export type { LanguageOverview, StalePage, TranslatedPage } from '../lint/translation/overview';

export interface TranslationsOptions {
  readonly progress?: Progress;
  /** Where the files' texts come from. By default they are read from the disk. */
  readonly sources?: Sources;
  /** The sources as they were translated, from git. Without them, a source that was only reworded is not noticed. */
  readonly originals?: RuleContext['originals'];
}

/** The workspace must have been read with `content`. A difference that the configuration ignores does not count. */
export function translations(workspace: Workspace, options: TranslationsOptions = {}): Promise<LanguageOverview[]> {
  const { progress, originals, sources = new DiskSources(workspace) } = options;
  return overviewOf(
    {
      corpus: workspace.corpus,
      sources,
      originals,
      translations: configuredTranslationsOf(workspace),
      isIgnored: (file, key) => policyOf(workspace, file).isIgnored(stale.meta.code, key),
    },
    progress,
  );
}

/** Keeps only the language with this name or tag, or all languages if no name is given. */
export function onlyLanguage(name: string | undefined, languages: LanguageOverview[]): LanguageOverview[] {
  if (name === undefined || languages.length === 0) return languages;
  const chosen = languages.filter(({ language }) => language === name || language === tagOfName(name));
  if (chosen.length > 0) return chosen;
  const known = languages.map(({ language }) => language).sort();
  throw new UserError(`There is no translation into "${name}". The languages are ${known.join(', ')}.`);
}
