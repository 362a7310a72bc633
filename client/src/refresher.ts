import * as vscode from 'vscode';
import { isCancellation, messageOf } from './commands';
import type { Server, ServerStatus } from './server';

const DELAY_MS = 150;

/**
 * Keeps something on screen up to date. Calls to `schedule` that come close together cause one refresh, and only one
 * runs at a time, so a server that is busy is not buried in requests and a late answer never overwrites a newer one.
 */
export class Refresher implements vscode.Disposable {
  private timer: NodeJS.Timeout | undefined;
  private running = false;
  private wanted = false;

  constructor(
    private readonly server: Server,
    private readonly refresh: () => Promise<void>,
  ) {}

  readonly schedule = (): void => {
    this.wanted = true;
    if (!this.running) this.timer ??= setTimeout(() => void this.run(), DELAY_MS);
  };

  dispose(): void {
    this.wanted = false;
    clearTimeout(this.timer);
  }

  private async run(): Promise<void> {
    this.timer = undefined;
    this.wanted = false;
    this.running = true;
    try {
      await this.refresh();
    } catch (error) {
      // Nobody asked for this work, so its failure is no reason to interrupt them.
      if (!isCancellation(error)) this.server.log.warn(messageOf(error));
    }
    this.running = false;
    if (this.wanted) this.schedule();
  }
}

/** Calls back when any of these fields of the server's status changes. */
export function onDidChange(
  server: Server,
  fields: readonly (keyof ServerStatus)[],
  listener: () => void,
): vscode.Disposable {
  let seen = server.status;
  return server.onDidChangeStatus((status) => {
    const changed = fields.some((field) => status[field] !== seen[field]);
    seen = status;
    if (changed) listener();
  });
}
