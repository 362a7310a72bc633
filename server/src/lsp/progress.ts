import type { Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver';
import type { Progress } from '../base/progress';

/** Progress is shown only after this time, since for shorter work it would only flicker. */
const SHOWN_AFTER_MS = 300;
/** Progress is reported at most this often, which is as fast as a person can read it. */
const REPORT_EVERY_MS = 200;

export interface Task {
  readonly progress: Progress;
  /** This signal aborts when the user cancels the work. */
  readonly signal: AbortSignal;
}

export interface ProgressOptions {
  readonly title: string;
  readonly atOnce?: boolean;
  /** A further signal that cancels the work. */
  readonly signal?: AbortSignal;
}

/** Shows work in the editor, with a way to cancel it. */
export async function withProgress<Result>(
  connection: Connection,
  { title, atOnce, signal }: ProgressOptions,
  work: (task: Task) => Promise<Result>,
): Promise<Result> {
  const cancel = new AbortController();
  let reporter: WorkDoneProgressServerReporter | undefined;
  let shown: Promise<void> | undefined;
  let reportedAt = 0;

  const show = (): void => {
    shown = connection.window.createWorkDoneProgress().then(
      (created) => {
        reporter = created;
        reporter.token.onCancellationRequested(() => cancel.abort());
        reporter.begin(title, 0, undefined, true);
      },
      // A client that refuses to show progress still gets the work done.
      () => undefined,
    );
  };
  const progress: Progress = (done, message) => {
    if (performance.now() - reportedAt < REPORT_EVERY_MS) return;
    reportedAt = performance.now();
    reporter?.report(Math.floor(100 * done), message);
  };

  const timer = atOnce ? void show() : setTimeout(show, SHOWN_AFTER_MS);
  try {
    return await work({ progress, signal: signal ? AbortSignal.any([signal, cancel.signal]) : cancel.signal });
  } finally {
    clearTimeout(timer);
    void shown?.then(() => reporter?.done());
  }
}
