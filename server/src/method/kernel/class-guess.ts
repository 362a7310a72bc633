import { localName } from '../../syntax/trees/tree';

/** What is known of a class that the user did not name. */
export interface ClassGuess {
  /** The tags that put a document in the class. It is `all` where the class is a whole format. */
  readonly definingTags: readonly string[] | 'all';
}

/** No tag puts a document in a folder. */
export const BY_FOLDER: ClassGuess = { definingTags: [] };

/** A label without its namespace, and without the classes that the view `tag+class` adds. */
export function plainTagOf(label: string): string {
  return localName(label).split(' .')[0].trim();
}

/**
 * Whether a label is one that defines the class. To say that `<task>` marks the class "task" would tell the user
 * nothing.
 */
export function repeatsDefinition(guess: ClassGuess | undefined, label: string): boolean {
  return guess !== undefined && (guess.definingTags === 'all' || guess.definingTags.includes(plainTagOf(label)));
}

/**
 * Whether a subtree that `share` of a class has is worth showing as its signature. A guessed class may well be a mix,
 * and then what a minority of it has marks only that minority.
 */
export function isWorthShowing(guess: ClassGuess | undefined, label: string, share: number): boolean {
  return guess === undefined || (share > 0.5 && !repeatsDefinition(guess, label));
}
