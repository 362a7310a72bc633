import type { Action, Failure, Method, Params, Result } from './messages';

/** All that a page knows of its surroundings: the editor, or the answers stored in an HTML report. */
export interface Host {
  /** The ids of the documents that the page is about. */
  readonly documents: readonly string[];
  /** Missing outside the editor, where there is no source to open and nothing can be computed. */
  readonly act?: (action: Action) => void;
  request<M extends Method>(method: M, params: Params<M>, signal: AbortSignal): Promise<Result<M>>;
  /** Calls back when files, classes or settings have changed and the page is in sight. */
  onChange(listener: () => void): void;
  /** An object that starts as `initial`, and whose assigned fields outlive a reload of the window. */
  remember<State extends object>(initial: State): State;
}

export type Page = (root: HTMLElement, host: Host) => void;

export class RequestError extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}
