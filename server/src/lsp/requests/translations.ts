import { translations } from '../../api/translations';
import { configuredTranslationsOf } from '../../host/workspace/check-context';
import { pairingOf, type Pairing } from '../../lint/translation/pairs';
import { handle } from '../handle';
import { History } from '../history/history';
import type { Session } from '../session';

export function registerTranslationRequests(session: Session, history: History): void {
  const { connection, workspace, sources } = session;
  const pairing = async (): Promise<Pairing> => {
    await session.settled();
    return pairingOf(session.corpus, configuredTranslationsOf(workspace));
  };

  handle(connection, 'subtreeLens/languages', async () => {
    const { editions } = await pairing();
    return [...new Set(editions.map(({ language }) => language))].sort();
  });

  handle(connection, 'subtreeLens/translations', async (_, signal) => {
    await session.settled();
    await history.settled();
    return translations(workspace, {
      sources,
      originals: history.context.originals,
      progress: () => signal.throwIfAborted(),
    });
  });

  handle(connection, 'subtreeLens/translationSource', async ({ document: id }) => {
    const pairs = await pairing();
    const document = session.corpus.document(id);
    return (document && pairs.pairOf(document)?.source.id) ?? null;
  });
}
