import type { Command } from 'commander';
import { nearestNeighbours } from '../../kernel/neighbours';
import { defineCommand } from '../command';
import { decimal } from '../../base/figures';
import { wholeNumberFlag, type WorkspaceFlags } from '../flags';
import { load } from '../load';
import { printJson, printTable, showProgress, type Cell } from '../output';
import { recipeFrom, type RecipeFlags } from '../recipe-flags';
import { sidesOf } from '../sides';

interface Flags extends WorkspaceFlags, RecipeFlags {
  readonly in: string;
  readonly top: number;
}

interface Similar {
  readonly id: string;
  readonly matches: readonly { readonly id: string; readonly score: number; readonly class?: string }[];
}

export function registerSimilar(program: Command): void {
  defineCommand(program, {
    usage: 'similar <path...>',
    summary: 'find the documents that are built most like these',
    examples: ['similar draft.html --in site', 'similar site --in site --top 1 --json'],
  })
    .requiredOption('--in <dir>', 'where to look, and what weights are learned from')
    .option('--top <n>', 'how many matches for each document', wholeNumberFlag(1), 10)
    .action(async (given: string[], flags: Flags) => {
      const recipe = recipeFrom(flags);
      const loaded = await load([flags.in, ...given], flags, { attributes: recipe.patterns.includes('attributes') });
      const { dataset, numbersIn } = sidesOf(loaded);
      const { ids, classes, classOf } = dataset;
      const queries = numbersIn(given);
      const options = { queries, pool: numbersIn([flags.in]), top: flags.top, unrelated: flags.json };
      const results = nearestNeighbours(dataset, recipe, options, showProgress).map((neighbours, at): Similar => ({
        id: ids[queries[at]],
        matches: neighbours.map(({ document, score }) => ({
          id: ids[document],
          score,
          class: classes[classOf[document]],
        })),
      }));
      if (flags.json) printJson(results);
      else printTable(['document', 'score', 'similar document'], results.flatMap(rowsOf));
    });
}

function rowsOf({ id, matches }: Similar): Cell[][] {
  if (matches.length === 0) return [[id, '', '(none shares any structure with it)']];
  return matches.map((match, rank) => [rank === 0 ? id : '', decimal(match.score), match.id]);
}
