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

/** A piece of the user's text, short enough for a message. */
export function excerpt(text: string): string {
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}
