/** A place that outlives edits and threads: a document, or the first occurrence of a subtree in it. */
export interface Reference {
  readonly document: string;
  /** From `keyOf`. Without it, the document's root. */
  readonly key?: string;
}
