import type { Sources } from '../../../index/outlines/outline';
import { planSync, type SyncPlan } from '../../blocks/sync/plan';
import type { RuleContext, SyncFix } from '../rule';

/** The fix of an unfinished edit: its sync to the pages that are behind. None if the page has changed meanwhile. */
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
