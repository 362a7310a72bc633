import type { Command } from 'commander';
import { compare, type ComparedPattern, type Comparison } from '../../analysis/similarity/compare';
import { DEFAULT_COMPARED, oneDocument } from '../../api/records';
import { decimal, integer } from '../../base/figures';
import { defineCommand } from '../command';
import { wholeNumberFlag, type WorkspaceFlags } from '../flags';
import { load } from '../load';
import { print, printJson, printTable, type Cell } from '../output';
import { needsFrom, recipeFrom, tolerantOption, type SimilarityFlags } from '../recipe-flags';
import { sidesOf } from '../sides';

interface Flags extends WorkspaceFlags, SimilarityFlags {
  readonly in?: string;
  readonly top?: number;
}

const TOP_IN_TABLES = 10;

export function registerCompare(program: Command): void {
  defineCommand(program, {
    usage: 'compare <a> <b>',
    summary: 'score two documents, and list what they share and where they differ',
    examples: ['compare site/a.html site/b.html --in site', 'compare trees.ptb#1 trees.ptb#2 --json'],
  })
    .option('--in <dir>', 'what weights are learned from (default: the two documents)')
    .option(
      '--top <n>',
      `the most entries in each list (default: ${TOP_IN_TABLES}, in JSON ${DEFAULT_COMPARED})`,
      wholeNumberFlag(1),
    )
    .addOption(tolerantOption())
    .action(async (first: string, second: string, flags: Flags) => {
      const given = flags.in === undefined ? [first, second] : [flags.in, first, second];
      const sides = sidesOf(await load(given, flags, { ...needsFrom(flags), examples: [first, second] }));
      const [a, b] = [first, second].map((path) => oneDocument(sides.dataset, sides.numbersIn([path]), path));
      const learnFrom = sides.numbersIn(flags.in === undefined ? given : [flags.in]);
      const top = flags.top ?? (flags.json ? DEFAULT_COMPARED : TOP_IN_TABLES);
      const recipe = recipeFrom(flags, [sides.dataset.formats[a]]);
      const comparison = compare(sides.dataset, { a, b, recipe, learnFrom, top });
      const { ids } = sides.dataset;
      if (flags.json) printJson({ a: ids[a], b: ids[b], ...comparison });
      else printComparison(ids[a], ids[b], comparison);
    });
}

function printComparison(a: string, b: string, { score, shared, onlyA, onlyB, totals }: Comparison): void {
  print(`Similarity of ${a} (A) and ${b} (B): ${decimal(score)}`);
  const sharedRows = shared.map((one) => [decimal(one.contribution), one.countA, one.countB, one.subtree]);
  const ownRows = (own: readonly ComparedPattern[]): Cell[][] =>
    own.map((one) => [one.countA + one.countB, one.subtree]);
  printList(['score', 'in A', 'in B', 'shared'], sharedRows, totals.shared);
  printList(['times', 'only in A'], ownRows(onlyA), totals.onlyA);
  printList(['times', 'only in B'], ownRows(onlyB), totals.onlyB);
}

/** The last column's title names the list. */
function printList(header: readonly string[], rows: readonly Cell[][], total: number): void {
  print();
  if (total === 0) return print(`Nothing is ${header.at(-1)}.`);
  printTable(header, rows);
  if (total > rows.length) print(`and ${integer(total - rows.length)} more`);
}
