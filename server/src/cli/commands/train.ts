import type { Command } from 'commander';
import { trainToSave } from '../../analysis/classification/saved-model';
import { needsToPredict } from '../../api/recipes';
import { requirePlaceForModel, writeModel } from '../../host/disk/model-file';
import { defineCommand } from '../command';
import type { WorkspaceFlags } from '../flags';
import { load } from '../load';
import { printSummary } from '../model-summary';
import { print, printJson, showProgress, warn } from '../output';
import { learningOptionsFrom, type RecipeFlags } from '../recipe-flags';

interface Flags extends WorkspaceFlags, RecipeFlags {
  readonly out: string;
}

export function registerTrain(program: Command): void {
  defineCommand(program, {
    usage: 'train <dir>',
    summary: 'learn the classes of a folder, and save the model for classify --model',
    examples: ['train site --out site.model', 'train site --out site.model --patterns runs,attributes'],
  })
    .requiredOption('--out <file>', 'the model to write')
    .action(async (folder: string, flags: Flags) => {
      const options = learningOptionsFrom(flags);
      requirePlaceForModel(flags.out);
      const { corpus } = await load([folder], flags, needsToPredict(flags));
      const model = trainToSave(corpus.dataset(), corpus.view, options, showProgress);
      writeModel(flags.out, model);
      model.summary.notes.forEach(warn);
      if (flags.json) return printJson({ out: flags.out, ...model.summary });
      printSummary(model.summary);
      print(`Wrote ${flags.out}. Use it with classify --model.`);
    });
}
