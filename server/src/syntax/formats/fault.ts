import { shorten } from '../../base/shorten';

/** A `Problem` whose place is still an offset. */
export interface Fault {
  readonly reason: string;
  readonly offset?: number;
}

/** Gives up on a whole file, from however deep in a reader. It never leaves this folder. */
export class Refusal extends Error implements Fault {
  override readonly name: string = 'Refusal';

  constructor(
    readonly reason: string,
    readonly offset?: number,
  ) {
    super(reason);
  }
}

/** Refuses a file that is not in the format at all. */
export class WrongFormat extends Refusal {
  override readonly name = 'WrongFormat';
}

/** By name, since the HTML reader is bundled apart, with a class of its own. */
export function isRefusal(error: unknown): error is Refusal {
  return (error instanceof Error && error.name === 'Refusal') || isWrongFormat(error);
}

export function isWrongFormat(error: unknown): boolean {
  return error instanceof Error && error.name === 'WrongFormat';
}

/** A piece of the user's text, short enough for a message. */
export function excerpt(text: string): string {
  return shorten(text, 60);
}
