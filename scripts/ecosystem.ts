/** `npm run ecosystem -- FOLDER...`: what `check` says on many repositories, against the last release or as a sample. */
import path from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { counted } from '../server/src/base/figures';
import { DEFAULT_SEED } from '../server/src/method/learn/random';
import { build } from './bundling/bundles';
import { commandLineOf, LAST_RELEASE } from './ecosystem/builds';
import { differencesOf } from './ecosystem/differences';
import { findingsOf, repositoriesIn, type Found, type Repository } from './ecosystem/findings';
import { describeFinding, headlineOf, tallyOf } from './ecosystem/report';
import { drawSample, POPULATIONS, withoutRepeats, type Population } from './ecosystem/sample';
import { ROOT, runScript } from './project';

interface Flags {
  readonly baseline: string;
  readonly build?: string;
  readonly rule?: string[];
  readonly sample?: number;
  readonly of: Population;
  readonly perRepository: number;
  readonly seed: number;
  readonly repeats?: boolean;
}

/** If a sample took more findings than this from each repository, one large one would decide it. */
const PER_REPOSITORY = 6;

function wholeNumber(given: string): number {
  if (!/^\d+$/.test(given)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(given);
}

function printDifferences(repositories: readonly Repository[], before: string, now: string, rules?: string[]): void {
  const all = repositories.flatMap((repository) => {
    const differences = differencesOf(findingsOf(before, repository, rules), findingsOf(now, repository, rules));
    if (differences.length > 0) console.log(`\n## ${repository.name}\n`);
    for (const { change, found } of differences) console.log(`${change}: ${headlineOf(found)}`);
    return differences;
  });
  console.log(`\n${counted(all.length, 'difference')}`);
  for (const line of tallyOf(all.map(({ change, found }) => `${found.code}, ${change}`))) console.log(line);
}

function printSample(all: readonly Found[], size: number, { of, perRepository, seed, repeats }: Flags): void {
  const wanted = all.filter(POPULATIONS[of]);
  const population = repeats ? wanted : withoutRepeats(wanted);
  const sample = drawSample(population, { size, perRepository, seed });
  sample.forEach((found, at) => console.log(`## ${at + 1}. ${found.repository.name}\n\n${describeFinding(found)}\n`));
  console.log(`Drew ${sample.length} of ${population.length} ${of}, with seed ${seed}`);
  for (const line of tallyOf(sample.map(({ code }) => code))) console.log(line);
}

runScript(async () => {
  const program = new Command('npm run ecosystem --')
    .argument('<folder...>', 'a git repository, or a folder that has a folder for each repository')
    .option('--baseline <build>', 'what to compare with: a commit, or the path of a build', LAST_RELEASE)
    .option('--build <build>', 'what to run, in the same form (default: this working tree)')
    .option('--rule <code...>', 'only the findings of these rules')
    .option('--sample <size>', 'draw findings to read, and compare nothing', wholeNumber)
    .addOption(new Option('--of <kind>', 'what to draw').choices(Object.keys(POPULATIONS)).default('warnings'))
    .option('--per-repository <count>', 'the most to draw from one repository', wholeNumber, PER_REPOSITORY)
    .option('--repeats', 'draw a mistake that many pages share once for each page')
    .option('--seed <number>', 'the same seed gives the same sample', wholeNumber, DEFAULT_SEED)
    .parse();
  const flags = program.opts<Flags>();
  // npm runs a script in the project's root, and paths are meant from where it was called.
  process.chdir(process.env.INIT_CWD ?? '.');
  const repositories = program.args.flatMap(repositoriesIn);
  if (flags.build === undefined) await build();
  const now = commandLineOf(flags.build ?? path.join(ROOT, 'dist'));
  if (flags.sample === undefined) return printDifferences(repositories, commandLineOf(flags.baseline), now, flags.rule);
  const all = repositories.flatMap((repository) => findingsOf(now, repository, flags.rule));
  printSample(all, flags.sample, flags);
});
