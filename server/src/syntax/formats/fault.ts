import { shorten } from '../../base/shorten';

/** A `Problem` whose position is still an offset, and not yet a line and column. */
export interface Fault {
  readonly reason: string;
  readonly offset?: number;
}

/** A reader throws this to give up on a whole file. It is always caught within `formats`, and becomes a `Problem`. */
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

/** Tests an error by its name, since the readers that are bundled apart have their own copies of these classes. */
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
