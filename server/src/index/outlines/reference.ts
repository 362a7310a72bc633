/**
 * Points at a document, or at the first occurrence of a subtree in it. Unlike a vertex number, a reference stays valid
 * across edits and threads.
 */
export interface Reference {
  readonly document: string;
  /** The subtree's key, from `keyOf`. Without it, the reference is to the document's root. */
  readonly key?: string;
}
