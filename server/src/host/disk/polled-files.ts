import fs from 'node:fs';

const INTERVAL_MS = 1000;

/** Watches a few files by polling, which also works for those that do not exist yet or are replaced by a rename. */
export class PolledFiles {
  private watched = new Set<string>();

  constructor(private readonly onChange: () => void) {}

  watchOnly(paths: readonly string[]): void {
    const wanted = new Set(paths);
    for (const path of this.watched) if (!wanted.has(path)) fs.unwatchFile(path, this.listener);
    for (const path of wanted) {
      if (!this.watched.has(path)) fs.watchFile(path, { interval: INTERVAL_MS, persistent: false }, this.listener);
    }
    this.watched = wanted;
  }

  /** Node also calls the listener once at the start for a file that does not exist, with all fields zero. */
  private readonly listener = (now: fs.Stats, before: fs.Stats): void => {
    if (now.ctimeMs !== 0 || before.ctimeMs !== 0) this.onChange();
  };
}
