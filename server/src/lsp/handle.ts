import { LSPErrorCodes, ResponseError, type CancellationToken, type Connection } from 'vscode-languageserver';
import { UserError } from '../base/user-error';
import type { Requests } from './protocol';

type Handler<Params, Result> = (params: Params, signal: AbortSignal) => Result | Promise<Result>;

/** Registers the handler of one of our own requests. */
export function handle<Method extends keyof Requests>(
  connection: Connection,
  method: Method,
  handler: Handler<Requests[Method]['params'], Requests[Method]['result']>,
): void {
  const answer = answering(handler);
  // If a request is sent without parameters, the library passes its cancellation token in their place.
  connection.onRequest(method, (...given: unknown[]) =>
    answer((given.length > 1 && given[0]) || {}, given.at(-1) as CancellationToken),
  );
}

/** Turns a handler's cancellation and its `UserError`s into the protocol's errors. */
export function answering<Params, Result>(
  handler: Handler<Params, Result>,
): (params: unknown, token: CancellationToken) => Promise<Result> {
  return async (params, token) => {
    const cancel = new AbortController();
    const listener = token.onCancellationRequested(() => cancel.abort());
    const cancelled = new Promise<never>((_, reject) =>
      cancel.signal.addEventListener('abort', () => reject(cancel.signal.reason as Error)),
    );
    try {
      return await Promise.race([handler(params as Params, cancel.signal), cancelled]);
    } catch (error) {
      if (isCancellation(error)) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
      throw error instanceof UserError ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
    } finally {
      listener.dispose();
    }
  };
}

export function isCancellation(error: unknown): boolean {
  return error instanceof Error && error.name === 'AbortError';
}
