import { TreeBuilder } from '../trees/builder';
import type { ReadOptions } from './format';

/** A `Problem` whose place is still an offset. */
export interface Fault {
  readonly reason: string;
  readonly offset?: number;
}

/** Gives up on a whole file, from however deep in a reader. It never leaves this folder. */
export class Refusal extends Error implements Fault {
  constructor(
    readonly reason: string,
    readonly offset?: number,
  ) {
    super(reason);
  }
}

/** Each tree costs about a kilobyte however small it is, so a file's size alone does not bound its memory. */
export const MAX_TREES = 250_000;

/** What a reader fills: the trees of a file, kept within the limits, and the first thing that was wrong with it. */
export class Forest extends TreeBuilder {
  fault?: Fault;
  private readonly maxDepth: number;

  constructor(options: ReadOptions) {
    super(options);
    this.maxDepth = options.maxDepth;
  }

  override open(tagId: number, start: number, openEnd: number): void {
    if (this.depth >= this.maxDepth) throw new Refusal(`it is nested more than ${count(this.maxDepth)} levels deep`);
    if (this.trees.length >= MAX_TREES) throw new Refusal(`it holds more than ${count(MAX_TREES)} trees`);
    super.open(tagId, start, openEnd);
  }

  leaf(tagId: number, start: number, end: number): void {
    this.open(tagId, start, end);
    this.close(end, end);
  }

  /** Closes the nodes that the text left open. */
  closeAll(offset: number): void {
    while (this.depth > 0) this.close(offset, offset);
  }

  /** Later faults mostly follow from the first, so only that is kept. */
  report(reason: string, offset?: number): void {
    this.fault ??= { reason, offset };
  }
}

export function count(number: number): string {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** A piece of the user's text, short enough for a message. */
export function excerpt(text: string): string {
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}
