/** The state of a workspace's translations, for the editor, the command line and the library. */
import type { Progress } from '../base/progress';
import { configuredTranslationsOf, policyOf } from '../host/workspace/check-context';
import { DiskSources } from '../host/workspace/disk-sources';
import type { Workspace } from '../host/workspace/workspace';
import type { Sources } from '../index/outlines/outline';
import { stale } from '../lint/rules/stale';
import { overviewOf, type LanguageOverview } from '../lint/translation/overview';

export type { LanguageOverview, StalePage, TranslatedPage } from '../lint/translation/overview';

export interface TranslationsOptions {
  readonly progress?: Progress;
  /** The files on disk, unless this says otherwise. */
  readonly sources?: Sources;
}

/** The workspace must have been read with `content`. A difference that the configuration ignores does not count. */
export function translations(workspace: Workspace, options: TranslationsOptions = {}): Promise<LanguageOverview[]> {
  const { progress, sources = new DiskSources(workspace) } = options;
  return overviewOf(
    {
      corpus: workspace.corpus,
      sources,
      translations: configuredTranslationsOf(workspace),
      isIgnored: (file, key) => policyOf(workspace, file).isIgnored(stale.meta.code, key),
    },
    progress,
  );
}
