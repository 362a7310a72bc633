/** Keeps what git knows of the sources of translations in step with the workspace. A worker does the reading. */
import { haveSameItems } from '../../base/arrays';
import { parentOf } from '../../base/paths';
import { WORKER_FILE } from '../../host/disk/bundle';
import { Thread } from '../../host/jobs/thread';
import { originalsRequestOf } from '../../host/workspace/history-requests';
import { Document } from '../../index/corpus/document';
import type { Original } from '../../lint/translation/rewording/source-changes';
import { Session } from '../session';
import type { HistoryListener } from './history';

/** Each update starts git a few times, so it waits for a longer pause in the typing than diagnostics do. */
const PAUSE_MS = 400;
/**
 * The worker is stopped after this long without a request, to free its memory. It outlasts ordinary pauses in typing.
 */
const IDLE_MS = 30_000;

export class SourceHistory {
  /** The earlier versions of each translation's source, keyed by the translation's path. */
  readonly originals = new Map<string, readonly Original[]>();
  /**
   * For each translation's path, the states of the translation and its source at the last update. Unchanged pairs are
   * skipped.
   */
  private asked = new Map<string, readonly unknown[]>();
  private readonly thread = new Thread(WORKER_FILE, { readsForEditor: true });
  private readonly idle = setTimeout(() => this.thread.stopIfIdle(), IDLE_MS).unref();
  private timer: NodeJS.Timeout | undefined;
  private updating = Promise.resolve();
  private lastNote: string | undefined;

  constructor(
    private readonly session: Session,
    private readonly listener: HistoryListener,
  ) {}

  follow(): void {
    if (this.timer) this.timer.refresh();
    else this.timer = setTimeout(() => void this.catchUp(), PAUSE_MS).unref();
  }

  /** Reads the history of all pairs again. It is called when HEAD moves to another commit. */
  reload(): void {
    this.asked = new Map();
    this.follow();
  }

  catchUp(): Promise<void> {
    return (this.updating = this.updating
      .then(() => this.update())
      .catch((error: unknown) => this.session.logFailure(error)));
  }

  private async update(): Promise<void> {
    const { workspace, openFiles, settings, crawl, connection } = this.session;
    if (crawl === 'running') return;
    const [before, now] = [this.asked, new Map<string, readonly unknown[]>()];
    const texts = new Map<string, string>();
    // Typing prose does not replace the index's `Document`, so the state of an open file is its text.
    const stateOf = (document: Document): unknown => {
      const text = workspace.held.has(document.file.id) ? openFiles.textOf(document.file.id)?.getText() : undefined;
      if (text !== undefined) texts.set(document.file.path, text);
      return text ?? document;
    };
    const isChanged = (translation: Document, source: Document): boolean => {
      const state = [translation, source].map(stateOf);
      now.set(translation.file.path, state);
      return !haveSameItems(state, before.get(translation.file.path));
    };
    const request = settings.untrusted ? undefined : originalsRequestOf(workspace, isChanged);
    this.asked = now;
    const files = request?.pairs.flatMap(({ translation, source }) => [translation, source]) ?? [];
    for (const folder of new Set(files.map(({ path }) => parentOf(path)))) this.listener.watch(folder);
    const found = request && (await this.thread.run('originalsOf', { ...request, texts }));
    if (request) this.idle.refresh();
    if (found?.note && found.note !== this.lastNote) connection.console.info((this.lastNote = found.note));

    const outdated = [...this.originals.keys()].filter((path) => !now.has(path));
    for (const { translation } of request?.pairs ?? []) outdated.push(translation.path);
    const dropped = outdated.filter((path) => this.originals.delete(path));
    for (const [path, originals] of found?.byPath ?? []) this.originals.set(path, originals);
    if (dropped.length > 0 || found?.byPath?.size) this.listener.announce();
  }
}
