import type { Command } from 'commander';
import { DEFAULT_MATCHES, similarRecordsOf, type SimilarRecord } from '../../api/records';
import { decimal } from '../../base/figures';
import { nearestNeighbours } from '../../method/kernel/neighbours';
import { defineCommand } from '../command';
import { wholeNumberFlag, type WorkspaceFlags } from '../flags';
import { load } from '../load';
import { printJson, printTable, showProgress, type Cell } from '../output';
import { needsFrom, recipeFrom, tolerantOption, type SimilarityFlags } from '../recipe-flags';
import { sidesOf } from '../sides';

interface Flags extends WorkspaceFlags, SimilarityFlags {
  readonly in: string;
  readonly top: number;
}

export function registerSimilar(program: Command): void {
  defineCommand(program, {
    usage: 'similar <path...>',
    summary: 'find the documents that are built most like these',
    examples: ['similar draft.html --in site --tolerant', 'similar site --in site --top 1 --json'],
  })
    .requiredOption('--in <dir>', 'where to look, and what weights are learned from')
    .option('--top <n>', 'how many matches for each document', wholeNumberFlag(1), DEFAULT_MATCHES)
    .addOption(tolerantOption())
    .action(async (given: string[], flags: Flags) => {
      const loaded = await load([flags.in, ...given], flags, { ...needsFrom(flags), examples: given });
      const { dataset, numbersIn } = sidesOf(loaded);
      const queries = numbersIn(given);
      const recipe = recipeFrom(
        flags,
        queries.map((query) => dataset.formats[query]),
      );
      const options = { queries, pool: numbersIn([flags.in]), top: flags.top, unrelated: flags.json };
      const results = similarRecordsOf(dataset, queries, nearestNeighbours(dataset, recipe, options, showProgress));
      if (flags.json) printJson(results);
      else printTable(['document', 'score', 'similar document'], results.flatMap(rowsOf));
    });
}

function rowsOf({ id, matches }: SimilarRecord): Cell[][] {
  if (matches.length === 0) return [[id, '', '(none shares any structure with it)']];
  return matches.map((match, rank) => [rank === 0 ? id : '', decimal(match.score), match.id]);
}
