import * as vscode from 'vscode';
import { isCancellation, messageOf } from './commands';
import type { Server, ServerStatus } from './server';

/** Long enough to gather a burst of events, and short enough that the screen seems to follow at once. */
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

/** Calls back when a structure or a class changes, and when the server stops or finishes indexing. */
export function onDidChangeIndex(server: Server, listener: () => void): vscode.Disposable {
  return onDidChange(server, ({ version, phase }) => `${version} ${phase === 'learning' ? 'ready' : phase}`, listener);
}

/**
 * Calls back when predictions may have changed. The listener must not make the server learn, or it would be called
 * again forever.
 */
export function onDidChangeModel(server: Server, listener: () => void): vscode.Disposable {
  return onDidChange(server, ({ modelVersion }) => String(modelVersion), listener);
}

export function onDidChangeConfig(server: Server, listener: () => void): vscode.Disposable {
  return onDidChange(server, ({ configVersion }) => String(configVersion), listener);
}

function onDidChange(server: Server, keyOf: (status: ServerStatus) => string, listener: () => void): vscode.Disposable {
  let seen = keyOf(server.status);
  return server.onDidChangeStatus((status) => {
    if (keyOf(status) === seen) return;
    seen = keyOf(status);
    listener();
  });
}
