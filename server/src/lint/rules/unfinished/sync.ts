import type { Sources } from '../../../index/outlines/outline';
import { planSync, type SyncPlan } from '../../blocks/sync/plan';
import type { RuleContext, SyncFix } from '../rule';

/**
 * Plans the fix of an unfinished edit, which syncs it to the pages that are behind. It returns undefined if the page or
 * its earlier version is gone.
 */
export async function planSyncOf(
  { corpus, sources, earlier }: RuleContext & { readonly sources: Sources },
  fileId: string,
  { position, files }: Pick<SyncFix, 'position' | 'files'>,
): Promise<SyncPlan | undefined> {
  const [source, version] = [corpus.document(fileId), earlier?.get(fileId)];
  const targets = files.flatMap((id) => corpus.document(id) ?? []);
  return (
    source &&
    version &&
    planSync(corpus, sources, { source, ...position, targets, earlier: [version], fallsBackOnLinks: true })
  );
}
