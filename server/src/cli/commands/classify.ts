import { Option, type Command } from 'commander';
import { classify } from '../../analysis/classification/classify';
import type { Prediction, SavedSummary } from '../../analysis/classification/results';
import { classifyWithSaved } from '../../analysis/classification/saved-model';
import { needsToPredict } from '../../api/recipes';
import { predictionRecordOf } from '../../api/records';
import { percent } from '../../base/figures';
import { shorten } from '../../base/shorten';
import { UserError } from '../../base/user-error';
import { readModel } from '../../host/disk/model-file';
import { SIMILARITY_RECIPE } from '../../method/kernel/recipe';
import { defineCommand } from '../command';
import type { WorkspaceFlags } from '../flags';
import { classifyLines } from '../json-lines';
import { load } from '../load';
import { printSummary } from '../model-summary';
import { inform, print, printJson, printTable, showProgress, warn } from '../output';
import { learningOptionsFrom, type RecipeFlags } from '../recipe-flags';
import { sidesOf } from '../sides';

interface Flags extends WorkspaceFlags, RecipeFlags {
  readonly train?: string;
  readonly model?: string;
}

const LONGEST_REASON = 60;
const STANDARD_INPUT = '-';
const SETTLED_BY_A_MODEL = [
  ...Object.keys(SIMILARITY_RECIPE),
  'train',
  'order',
  'labels',
  'method',
  'classifier',
  'seed',
];

export function registerClassify(program: Command): void {
  defineCommand(program, {
    usage: 'classify <path...>',
    summary: 'predict the class of documents',
    examples: [
      'classify site',
      'classify new.html more/ --train site --json',
      'classify more/ --model site.model',
      'classify - --model site.model < pages.jsonl',
    ],
  })
    .option('--train <dir>', 'learn from here and predict all of <path> (default: predict what has no class in <path>)')
    .addOption(
      new Option(
        '--model <file>',
        'predict all of <path> with a model that train saved; the path - reads JSON lines {id, text, format}',
      ).conflicts(SETTLED_BY_A_MODEL),
    )
    .action((given: string[], flags: Flags) => {
      if (given.includes(STANDARD_INPUT) && (given.length > 1 || flags.model === undefined)) {
        throw new UserError('To read JSON lines from standard input, give - as the only path, and --model.');
      }
      return flags.model === undefined ? trainAndClassify(given, flags) : classifyWithModel(given, flags.model, flags);
    });
}

async function trainAndClassify(given: readonly string[], flags: Flags): Promise<void> {
  const options = learningOptionsFrom(flags);
  const train = flags.train === undefined ? [] : [flags.train];
  const needs = { ...needsToPredict(flags), examples: train.length > 0 ? given : [] };
  const { dataset, numbersIn } = sidesOf(await load([...train, ...given], flags, needs));
  const sides = train.length > 0 ? { train: numbersIn(train), documents: numbersIn(given) } : {};
  const result = classify(dataset, { ...options, ...sides, explained: Infinity }, showProgress);
  if (result.predictions.length === 0) {
    inform('Every document has a class already. Put those to predict in a folder named "unsorted", or use --train.');
  }
  printPredictions(result.predictions, result, flags);
}

async function classifyWithModel(given: readonly string[], file: string, flags: Flags): Promise<void> {
  const model = readModel(file);
  if (given[0] === STANDARD_INPUT) return classifyLines(process.stdin, model);
  const loaded = await load(given, { ...flags, ...model.view }, needsToPredict(model.summary.recipe));
  const dataset = loaded.corpus.dataset(loaded.documentsIn(given));
  printPredictions(classifyWithSaved(model, dataset, {}, showProgress), model.summary, flags);
}

function printPredictions(predictions: readonly Prediction[], summary: SavedSummary, { json }: Flags): void {
  summary.notes.forEach(warn);
  if (json) return printJson(predictions.map(predictionRecordOf));
  if (predictions.length > 0) {
    printTable(
      ['document', 'class', 'confidence', 'mostly because of'],
      predictions.map(({ id, class: name, confidence, unlikeEveryClass, reasons }) => [
        id,
        unlikeEveryClass ? `unlike every class (best guess: ${name})` : name,
        percent(confidence),
        shorten(reasons.at(0)?.structure ?? '', LONGEST_REASON),
      ]),
    );
    print();
  }
  printSummary(summary);
}
