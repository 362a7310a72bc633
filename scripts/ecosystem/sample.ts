import { groupBy } from '../../server/src/base/groups';
import { isFailure } from '../../server/src/lint/rules/check';
import { seededRandom, shuffle } from '../../server/src/method/learn/random';
import type { Found } from './findings';

/** What a sample may be drawn from. */
export const POPULATIONS = {
  warnings: ({ severity }: Found): boolean => isFailure(severity),
  'safe-fixes': ({ fix }: Found): boolean => fix?.edits.some(({ safe }) => safe) ?? false,
  fixes: ({ fix }: Found): boolean => fix !== undefined,
  findings: (): boolean => true,
};

export type Population = keyof typeof POPULATIONS;

export interface SampleOptions {
  readonly size: number;
  readonly perRepository: number;
  readonly seed: number;
}

/** Where one mistake gives findings on many pages of a repository, this keeps only the first. */
export function withoutRepeats(all: readonly Found[]): Found[] {
  const alike = groupBy(all, (found) =>
    found.cause === undefined ? found : `${found.repository.folder} ${found.code} ${found.cause}`,
  );
  return [...alike.values()].map(([first]) => first);
}

/** Draws without replacement, and takes at most `perRepository` from a repository. The sample keeps the given order. */
export function drawSample(population: readonly Found[], { size, perRepository, seed }: SampleOptions): Found[] {
  const counts = new Map<string, number>();
  const drawn = shuffle([...population.keys()], seededRandom(seed)).filter((at) => {
    const { folder } = population[at].repository;
    const count = (counts.get(folder) ?? 0) + 1;
    counts.set(folder, count);
    return count <= perRepository;
  });
  return drawn
    .slice(0, size)
    .sort((a, b) => a - b)
    .map((at) => population[at]);
}
