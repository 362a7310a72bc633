import fs from 'node:fs';
import { UserError } from '../../base/user-error';
import { attempt } from '../../host/disk/files';
import { lastCommitOf } from '../../host/git/last-commit';
import { planSync, type EarlierText } from '../../lint/blocks/sync/plan';
import { decodeText } from '../../syntax/formats/encoding';
import { handle } from '../handle';
import type { BlockSync } from '../protocol';
import type { Session } from '../session';
import { obstacleToEditing, textEditOf } from './workspace-edits';

/** Plans Apply This Block to Other Pages. The editor shows the edits, and makes those that the user accepts. */
export function registerSyncBlock(session: Session): void {
  handle(session.connection, 'subtreeLens/syncBlock', async ({ uri, position }, signal) => {
    await session.settled();
    const { corpus, sources } = session;
    const file = corpus.file(session.fileIdOf(uri));
    if (!file?.documents.length || file.guest) throw new UserError('This file is not a document of the workspace.');
    const targets = corpus.documents.filter((document) => !document.file.guest && document.file.folder === file.folder);
    const earlier = await earlierTextsOf(session, file.path);
    const plan = await planSync(corpus, sources, { source: file.documents[0], ...position, targets, earlier, signal });

    const changed: BlockSync['changed'][number][] = [];
    const leftOut = [...plan.leftOut];
    for (const { file: id, text, edits, losses } of plan.changed) {
      const reason = obstacleToEditing(session, { file: id, text, edits });
      if (reason) leftOut.push({ file: id, reason });
      else changed.push({ file: id, uri: session.uriOf(id), edits: edits.map(textEditOf), losses });
    }
    return {
      block: plan.block,
      range: plan.range,
      baseline: plan.baseline,
      twins: plan.twins,
      changed,
      unchanged: plan.unchanged,
      leftOut,
    };
  });
}

async function earlierTextsOf({ settings }: Session, path: string): Promise<EarlierText[]> {
  const committed = settings.untrusted ? undefined : await lastCommitOf(path);
  const saved = attempt(() => ({ name: 'the saved file', text: decodeText(fs.readFileSync(path)) }));
  return [committed, saved].filter((earlier) => earlier !== undefined);
}
