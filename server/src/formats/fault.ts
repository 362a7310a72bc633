/** A `Problem` whose place is still an offset. */
export interface Fault {
  readonly reason: string;
  readonly offset?: number;
}

/** Gives up on a whole file, from however deep in a reader. It never leaves this folder. */
export class Refusal extends Error implements Fault {
  override readonly name = 'Refusal';

  constructor(
    readonly reason: string,
    readonly offset?: number,
  ) {
    super(reason);
  }
}

/** By name, since the HTML reader is bundled apart, with a class of its own. */
export function isRefusal(error: unknown): error is Refusal {
  return error instanceof Error && error.name === 'Refusal';
}

/** A piece of the user's text, short enough for a message. */
export function excerpt(text: string): string {
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}
