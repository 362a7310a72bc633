/** What a page and the editor say to each other. Types only. */
import type { Reference, Requests } from '../../../server/src/lsp/protocol';

export type PanelName = 'compare' | 'matrix' | 'dag' | 'classification' | 'report';

/** Which panel, and the ids of the documents that it is about, if any. */
export interface Subject {
  readonly panel: PanelName;
  readonly documents: readonly string[];
}

export type Method = keyof Requests;
export type Params<M extends Method> = Requests[M]['params'];
export type Result<M extends Method> = Requests[M]['result'];

export interface Assignment {
  readonly document: string;
  readonly className: string;
}

/** What a page asks the editor to do for the user. */
export type Action =
  | { readonly kind: 'open'; readonly references: readonly Reference[] }
  | { readonly kind: 'openNode'; readonly document: string; readonly node: number }
  | { readonly kind: 'showOccurrences'; readonly reference: Reference }
  | { readonly kind: 'showPanel'; readonly subject: Subject }
  | { readonly kind: 'accept'; readonly assignments: readonly Assignment[] }
  | { readonly kind: 'setClass'; readonly document: string }
  | { readonly kind: 'adoptFamilies' }
  | { readonly kind: 'chooseSiblingOrder' }
  | { readonly kind: 'saveCsv'; readonly name: string; readonly rows: readonly (readonly (string | number)[])[] };

export type PageMessage =
  | { readonly type: 'request'; readonly id: number; readonly method: Method; readonly params: Params<Method> }
  | { readonly type: 'cancel'; readonly id: number }
  | { readonly type: 'action'; readonly action: Action };

export type HostMessage =
  | { readonly type: 'result'; readonly id: number; readonly result: Result<Method> }
  | { readonly type: 'failure'; readonly id: number; readonly failure: Failure }
  | { readonly type: 'changed' };

export interface Failure {
  readonly message: string;
  /** Whether the message tells the user what to do. If not, asking again may help. */
  readonly advice: boolean;
}

/** What the editor keeps of a page across a reload of the window. */
export interface SavedPage {
  readonly subject: Subject;
  readonly state: object;
}
