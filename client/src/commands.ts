import * as vscode from 'vscode';
import { LSPErrorCodes, ResponseError } from 'vscode-languageclient';
import type { Server } from './server';
import { plain } from './text';

/** Work that ends sooner than this shows no notification, which would only flash. */
const PROGRESS_DELAY_MS = 400;

/** Registers a command whose failure is shown to the user, and whose cancellation is not. */
export function registerCommand<Arguments extends unknown[]>(
  server: Server,
  id: `subtreeLens.${string}`,
  run: (...args: Arguments) => unknown,
): vscode.Disposable {
  return vscode.commands.registerCommand(id, async (...args: Arguments) => {
    try {
      await run(...args);
    } catch (error) {
      void showFailure(server, error);
    }
  });
}

/** Shows progress in a notification, whose Cancel button cancels the token. Quick work shows none. */
export function withProgress<Result>(
  title: string,
  work: (token: vscode.CancellationToken) => Promise<Result>,
): Promise<Result> {
  const cancellation = new vscode.CancellationTokenSource();
  const result = work(cancellation.token);
  const options = { location: vscode.ProgressLocation.Notification, title: plain(title), cancellable: true };
  const timer = setTimeout(() => {
    void vscode.window.withProgress(options, (_, token) => {
      token.onCancellationRequested(() => cancellation.cancel());
      return Promise.allSettled([result]);
    });
  }, PROGRESS_DELAY_MS);
  return result.finally(() => {
    clearTimeout(timer);
    cancellation.dispose();
  });
}

export function isCancellation(error: unknown): boolean {
  return (
    error instanceof vscode.CancellationError ||
    (error instanceof ResponseError && error.code === LSPErrorCodes.RequestCancelled)
  );
}

/** The server fails a request with this code when the user can mend the cause, and the message says how. */
export function isAdvice(error: unknown): boolean {
  return error instanceof ResponseError && error.code === LSPErrorCodes.RequestFailed;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function inform(message: string): void {
  void vscode.window.showInformationMessage(plain(message));
}

export async function showFailure(server: Server, error: unknown): Promise<void> {
  if (isCancellation(error)) return;
  const message = plain(messageOf(error));
  if (isAdvice(error)) {
    await vscode.window.showWarningMessage(message);
    return;
  }
  server.log.error(error instanceof Error ? error : message);
  if (await vscode.window.showErrorMessage(message, 'Show Output')) server.log.show();
}
