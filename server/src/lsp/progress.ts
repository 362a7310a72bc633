import type { Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver';
import type { Progress } from '../base/progress';

/** Work that ends sooner would only flicker. */
const SHOWN_AFTER_MS = 300;
const REPORT_EVERY_MS = 200;

export interface Task {
  readonly progress: Progress;
  /** Aborts when the user cancels. */
  readonly signal: AbortSignal;
}

export interface ProgressOptions {
  readonly title: string;
  readonly atOnce?: boolean;
  /** Cancels too. */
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
