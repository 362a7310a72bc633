import { Option, type Command } from 'commander';
import { evaluate } from '../../analysis/classification/evaluate';
import { DEFAULT_LAMBDAS, DEFAULT_REPEATS, runExperiment } from '../../analysis/classification/experiment';
import type { Evaluation, ProtocolResult, Spread } from '../../analysis/classification/results';
import { needsOf } from '../../api/recipes';
import { percent } from '../../base/figures';
import { UserError } from '../../base/user-error';
import { NO_CLASS, type Dataset } from '../../method/kernel/dataset';
import { METRICS } from '../../method/learn/metrics';
import { defineCommand } from '../command';
import { wholeNumberFlag, type WorkspaceFlags } from '../flags';
import { load } from '../load';
import { print, printJson, printTable, showProgress, warn } from '../output';
import { learningOptionsFrom, type RecipeFlags } from '../recipe-flags';
import { sidesOf } from '../sides';

interface Flags extends WorkspaceFlags, RecipeFlags {
  readonly test?: string;
  readonly protocol?: 'paper';
  readonly repeats?: number;
}

/** A wider confusion matrix would wrap in a terminal. */
const MOST_CLASSES_PRINTED = 24;

export function registerEvaluate(program: Command): void {
  defineCommand(program, {
    usage: 'evaluate <dir>',
    summary: 'measure how well classes are predicted',
    examples: [
      'evaluate site',
      'evaluate data/train --test data/test --method paper',
      'evaluate data --protocol paper --repeats 10 --lambda 0.3,0.7',
    ],
  })
    .option('--test <dir>', "the documents to test on (default: <dir>'s own test folder, else 5 folds)")
    .addOption(
      new Option(
        '--protocol <name>',
        `discriminance against each --lambda (${DEFAULT_LAMBDAS.join(',')}), on random thirds`,
      )
        .choices(['paper'])
        .conflicts(['test', 'weight']),
    )
    .option('--repeats <n>', `how often the protocol cuts new thirds (default: ${DEFAULT_REPEATS})`, wholeNumberFlag(1))
    .action((folder: string, flags: Flags) => (flags.protocol ? followProtocol : evaluateMethod)(folder, flags));
}

async function evaluateMethod(folder: string, flags: Flags): Promise<void> {
  if (flags.repeats !== undefined) throw new UserError('--repeats goes with --protocol paper.');
  const options = learningOptionsFrom(flags);
  const testFolders = flags.test === undefined ? [] : [flags.test];
  const loaded = await load([folder, ...testFolders], flags, needsOf(flags));
  const { dataset, numbersIn } = sidesOf(loaded);
  const sides = testFolders.length > 0 ? { documents: numbersIn([folder]), test: numbersIn(testFolders) } : {};
  const result = evaluate(withLoneTestClass(dataset, sides.test ?? []), { ...options, ...sides }, showProgress);
  result.notes.forEach(warn);
  if (flags.json) printJson({ ...result, heldOut: undefined });
  else printEvaluation(result);
}

/**
 * A folder that is the only one in its parent is not taken for a class. So if the test folder holds just one class, its
 * documents have none. Each then gets the class of the nearest folder above it that is named like a training class.
 */
function withLoneTestClass(dataset: Dataset, test: readonly number[]): Dataset {
  if (test.some((document) => dataset.classOf[document] !== NO_CLASS)) return dataset;
  const classOf = dataset.classOf.slice();
  for (const document of test) {
    const folders = dataset.ids[document].normalize().split('/').slice(0, -1);
    classOf[document] =
      folders.map((name) => dataset.classes.indexOf(name)).findLast((number) => number >= 0) ?? NO_CLASS;
  }
  return { ...dataset, classOf };
}

async function followProtocol(folder: string, flags: Flags): Promise<void> {
  const options = {
    ...learningOptionsFrom({ ...flags, lambda: undefined }),
    repeats: flags.repeats,
    lambdas: flags.lambda,
  };
  const { corpus } = await load([folder], flags, needsOf({ ...flags, method: 'paper' }));
  (flags.json ? printJson : printProtocol)(runExperiment(corpus.dataset(), options, showProgress));
}

function printEvaluation(result: Evaluation): void {
  const { accuracy, scoredBy, majorityRate, description, perClass, confusion } = result;
  print(`${percent(accuracy, 1)} right (${scoredBy}); the largest class alone gives ${percent(majorityRate, 1)}.`);
  print(`Recipe: ${description}.`);
  print();
  const documents = perClass.reduce((sum, figures) => sum + figures.documents, 0);
  printTable(
    ['class', 'documents', 'precision', 'recall', 'F1'],
    [...perClass, { ...result, class: '(macro average)', documents }].map((row) => [
      row.class,
      row.documents,
      ...[row.precision, row.recall, row.f1].map((share) => percent(share, 1)),
    ]),
  );
  print();
  if (confusion.classes.length > MOST_CLASSES_PRINTED) return print('Add --json for the confusion matrix.');
  printTable(
    ['class \\ predicted as', ...confusion.classes.map((_, at) => `(${at + 1})`)],
    confusion.matrix.map((row, at) => [`(${at + 1}) ${confusion.classes[at]}`, ...row]),
  );
}

function printProtocol({ documents, repeats, runs, improvement }: ProtocolResult): void {
  const spread = ({ mean, quartiles: [lower, , upper] }: Spread): string =>
    `${percent(mean, 1)} (${percent(lower, 1)} to ${percent(upper, 1)})`;
  const signed = (share: number): string => `${share < 0 ? '-' : '+'}${(100 * Math.abs(share)).toFixed(1)}%`;
  print(
    `${documents} documents, cut in random thirds ${repeats === 1 ? 'once' : `${repeats} times`}: the mean (and the quartiles).`,
  );
  print();
  printTable(
    ['weight', 'accuracy', 'precision', 'recall', 'F1'],
    [
      ...runs.map((run) => [
        run.lambda === null ? run.weight : `λ = ${run.lambda}`,
        ...METRICS.map((metric) => spread(run[metric])),
      ]),
      ['against the best λ', ...METRICS.map((metric) => signed(improvement[metric]))],
    ],
  );
}
