import { isDeepStrictEqual } from 'node:util';
import type { Analyses } from './analysis';
import type { Status } from './protocol';
import type { Session } from './session';

/** The status is sent at most this often, since a crawl changes it with every file. */
const SEND_EVERY_MS = 200;

export function reportStatus(session: Session, analyses: Analyses): void {
  let sent: Status | undefined;
  let timer: NodeJS.Timeout | undefined;
  let configs: unknown;
  let configVersion = 0;

  const send = (): void => {
    timer = undefined;
    const before = configs;
    configs = session.workspace.projects.map(({ config }) => config);
    if (!isDeepStrictEqual(configs, before)) configVersion++;
    const status: Status = {
      phase: session.crawl === 'running' ? 'indexing' : analyses.busy ? 'learning' : 'ready',
      documents: session.corpus.documentCount,
      version: session.version,
      modelVersion: analyses.completed,
      configVersion,
    };
    if (!isDeepStrictEqual(status, sent)) void session.connection.sendNotification('subtreeLens/status', status);
    sent = status;
  };
  const schedule = (): void => void (timer ??= setTimeout(send, SEND_EVERY_MS));
  session.onDidChange(schedule);
  analyses.onDidChange(schedule);
}
