import { Option, type Command } from 'commander';
import { gramRows, labelNames, precomputedLines, vectorLines, type KernelExport } from '../../analysis/similarity/gram';
import { decimal } from '../../base/figures';
import { writeCell } from '../../index/classes/csv';
import { defineCommand } from '../command';
import type { WorkspaceFlags } from '../flags';
import { load } from '../load';
import { inform, jsonOf, print, printable, writeAll } from '../output';
import { needsFrom, recipeFrom, tolerantOption, type SimilarityFlags } from '../recipe-flags';
import { sidesOf } from '../sides';

const LINES_OF = { csv: csvLines, libsvm: precomputedLines, vectors: vectorLines };

interface Flags extends WorkspaceFlags, SimilarityFlags {
  readonly train?: string;
  readonly format?: keyof typeof LINES_OF;
}

export function registerKernel(program: Command): void {
  defineCommand(program, {
    usage: 'kernel <path...>',
    summary: 'print the Gram matrix, or the vectors behind it',
    examples: [
      'kernel a.xml b.xml --weight exponential --kappa product --no-normalize',
      'kernel data/train --format libsvm > train.gram',
      'kernel data/test --train data/train --format libsvm > test.gram',
    ],
  })
    .option('--train <dir>', 'the columns, which weights are learned from (default: the rows)')
    .addOption(
      new Option('--format <format>', "CSV, LIBSVM's precomputed kernel, or LIBSVM's sparse vectors")
        .choices(Object.keys(LINES_OF))
        .conflicts('json'),
    )
    .addOption(tolerantOption())
    .action(async (given: string[], flags: Flags) => {
      const train = flags.train === undefined ? [] : [flags.train];
      const loaded = await load([...train, ...given], flags, {
        ...needsFrom(flags),
        examples: train.length > 0 ? given : [],
      });
      const { dataset, numbersIn } = sidesOf(loaded);
      const rows = numbersIn(given);
      const recipe = recipeFrom(
        flags,
        rows.map((row) => dataset.formats[row]),
      );
      const job = { dataset, recipe, rows, columns: train.length > 0 ? numbersIn(train) : rows };

      if (flags.json) return writeAll(jsonPieces(job));
      if (!flags.format) return printMatrix(job);
      if (flags.format !== 'csv') informOfLabels(job);
      return writeAll(LINES_OF[flags.format](job), '\n');
    });
}

function idsOf({ dataset }: KernelExport, documents: readonly number[]): string[] {
  return documents.map((document) => dataset.ids[document]);
}

/** The JSON comes in pieces, since the whole may be longer than a string can be. Nothing is written until the weights are learned. */
function* jsonPieces(job: KernelExport): Generator<string> {
  const matrix = gramRows(job);
  yield `{"ids":${jsonOf(idsOf(job, job.rows))},"columns":${jsonOf(idsOf(job, job.columns))},"matrix":[`;
  let separator = '';
  for (const values of matrix) {
    yield `${separator}[${values.join(',')}]`;
    separator = ',';
  }
  yield ']}\n';
}

function* csvLines(job: KernelExport): Generator<string> {
  const matrix = gramRows(job);
  const ids = idsOf(job, job.rows);
  // A file must keep each name as it is, and a terminal must not be steered by one.
  const cellOf = (id: string): string => writeCell(process.stdout.isTTY ? printable(id) : id);
  yield ['id', ...idsOf(job, job.columns)].map(cellOf).join(',');
  let row = 0;
  for (const values of matrix) yield `${cellOf(ids[row++])},${values.join(',')}`;
}

/** Columns go by number, since ids are too long to head them. */
function printMatrix(job: KernelExport): void {
  const matrix = gramRows(job);
  const isSquare = job.columns === job.rows;
  const numbered = (id: string, at: number): string =>
    `${String(at + 1).padStart(String(job.columns.length).length)} ${id}`;
  if (!isSquare) for (const line of ['Columns:', ...idsOf(job, job.columns).map(numbered), '']) print(line);

  const titles = isSquare ? idsOf(job, job.rows).map(numbered) : idsOf(job, job.rows);
  const titleWidth = titles.reduce((width, title) => Math.max(width, title.length), 0);
  const printRow = (title: string, cells: readonly string[]): void =>
    print([title.padEnd(titleWidth), ...cells.map((cell) => cell.padStart(job.recipe.normalize ? 6 : 12))].join(' '));
  printRow(
    '',
    job.columns.map((_, at) => String(at + 1)),
  );
  let row = 0;
  for (const values of matrix) printRow(titles[row++], Array.from(values, decimal));
}

function informOfLabels(job: KernelExport): void {
  const labels = labelNames(job).map((name, at) => `${at + 1} = ${name}`);
  inform(`Labels: ${['0 = no class', ...labels].join(', ')}`);
}
