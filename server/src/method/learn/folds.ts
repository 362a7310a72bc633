import { shuffle, type Random } from './random';

/** A sample keeps this many documents of even the smallest class, so that it can be learned and held out. */
const LEAST_OF_A_CLASS = 3;
/** A sample keeps this many of each class if it has the room, which is one for each of five folds. */
const ENOUGH_OF_A_CLASS = 5;

const rising = (a: number, b: number): number => a - b;

/** The documents of each class that has any, in the order of the classes. */
export function groupByClass(documents: readonly number[], classOf: Int32Array): number[][] {
  const groups: number[][] = [];
  for (const document of documents) (groups[classOf[document]] ??= []).push(document);
  return Object.values(groups);
}

/** Deals documents that have a class into at most `count` folds, none empty, each class as evenly as it can be. */
export function stratifiedFolds(
  documents: readonly number[],
  classOf: Int32Array,
  count: number,
  random: Random,
): number[][] {
  const folds = Array.from({ length: Math.min(count, documents.length) }, (): number[] => []);
  groupByClass(documents, classOf)
    .flatMap((members) => shuffle(members, random))
    .forEach((document, turn) => folds[turn % folds.length].push(document));
  return folds.map((fold) => fold.sort(rising));
}

/** About `size` of the documents, in order, with the classes in proportion. */
export function stratifiedSample(
  documents: readonly number[],
  classOf: Int32Array,
  size: number,
  random: Random,
): readonly number[] {
  if (documents.length <= size) return documents;
  const groups = groupByClass(documents, classOf);
  const least = Math.max(LEAST_OF_A_CLASS, Math.min(ENOUGH_OF_A_CLASS, Math.floor(size / groups.length)));
  const quota = (members: number[]): number => Math.max(least, Math.round((members.length * size) / documents.length));
  return groups.flatMap((members) => shuffle(members, random).slice(0, quota(members))).sort(rising);
}

export function without(documents: readonly number[], unwanted: readonly number[]): number[] {
  const leftOut = new Set(unwanted);
  return documents.filter((document) => !leftOut.has(document));
}

/** Whether some document can be held out while its class stays in training. */
export function canHoldOut(documents: readonly number[], classOf: Int32Array): boolean {
  return groupByClass(documents, classOf).length < documents.length;
}

export const FEWEST_FOLDS = 3;

/** Five folds, or three for a large set, where a model of two thirds of it is nearly as good. */
export function foldCountFor(documents: number): number {
  return documents < 1000 ? 5 : FEWEST_FOLDS;
}
