import type { Command } from 'commander';
import { classify } from '../../classification/classify';
import type { Classification, Prediction } from '../../classification/results';
import { defineCommand } from '../command';
import { percent } from '../../base/figures';
import { shorten } from '../../base/shorten';
import type { WorkspaceFlags } from '../flags';
import { load } from '../load';
import { inform, print, printJson, printTable, showProgress, warn } from '../output';
import { learningOptionsFrom, type RecipeFlags } from '../recipe-flags';
import { sidesOf } from '../sides';

interface Flags extends WorkspaceFlags, RecipeFlags {
  readonly train?: string;
}

const LONGEST_REASON = 60;

export function registerClassify(program: Command): void {
  defineCommand(program, {
    usage: 'classify <path...>',
    summary: 'predict the class of documents',
    examples: ['classify site', 'classify new.html more/ --train site --json'],
  })
    .option('--train <dir>', 'learn from here and predict all of <path> (default: predict what has no class in <path>)')
    .action(async (given: string[], flags: Flags) => {
      const options = learningOptionsFrom(flags);
      const train = flags.train === undefined ? [] : [flags.train];
      const { dataset, numbersIn } = sidesOf(await load([...train, ...given], flags, { attributes: true }));
      const sides = train.length > 0 ? { train: numbersIn(train), documents: numbersIn(given) } : {};
      const result = classify(dataset, { ...options, ...sides, explained: Infinity }, showProgress);

      result.notes.forEach(warn);
      if (result.predictions.length === 0) {
        inform(
          'Every document has a class already. Put those to predict in a folder named "unsorted", or use --train.',
        );
      }
      if (flags.json) printJson(result.predictions.map(withoutReferences));
      else printClassification(result);
    });
}

/** A reference means nothing outside this run. */
function withoutReferences(prediction: Prediction): unknown {
  return {
    ...prediction,
    reasons: prediction.reasons.map(({ patterns, structure, share }) => ({ patterns, structure, share })),
  };
}

function printClassification({ predictions, validation, trainedOn, description }: Classification): void {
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
  print(`Learned from ${trainedOn} documents: ${description}.`);
  if (validation) {
    const { accuracy, scoredBy, majorityRate } = validation;
    print(`${percent(accuracy, 1)} right in ${scoredBy}; the largest class alone gives ${percent(majorityRate, 1)}.`);
  }
}
