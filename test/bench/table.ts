import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { printHeader, printRow, type Cost } from './measure';

/** What was asked of the benchmark. */
export interface Plan {
  readonly rounds: number;
  /** Only the rows whose title has this text. */
  readonly rows: string;
}

export type Row = [title: string, measure: () => string[]];

/** A row that cannot be measured here says why, and the others go on. */
export function printTable(header: string[], rows: Row[], plan: Plan) {
  const wanted = rows.filter(([title]) => title.includes(plan.rows));
  if (wanted.length > 0) printHeader(...header);
  for (const [title, measure] of wanted) {
    try {
      printRow(title, ...measure());
    } catch (error) {
      if (!(error instanceof Unavailable)) process.exitCode = 1;
      printRow(title, (error as Error).message.replace(/\s+/g, ' '), ...header.slice(2).map(() => ''));
    }
  }
}

export class Unavailable extends Error {}

export function findCorpus(name: string) {
  const folder = process.env.SUBTREE_LENS_CORPORA && path.resolve(process.env.SUBTREE_LENS_CORPORA, name);
  return folder && fs.existsSync(folder) ? folder : undefined;
}

export function corpus(name: string) {
  const folder = findCorpus(name);
  if (!folder) throw new Unavailable('corpus not found');
  return folder;
}

let scratch: string | undefined;

/** A new folder, which is removed when the benchmark ends. */
export function scratchFolder() {
  if (!scratch) {
    const root = (scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'subtree-lens-scratch-')));
    process.once('exit', () => fs.rmSync(root, { recursive: true, force: true }));
  }
  return fs.mkdtempSync(path.join(scratch, 'folder-'));
}

export const shown = ({ seconds, megabytes }: Cost) =>
  `${seconds.toFixed(2)} s${Number.isNaN(megabytes) ? '' : `, ${Math.round(megabytes)} MB`}`;
export const times = (ratio: number) => `${ratio.toFixed(2)} ×`;

/** Two costs, and the second's time and memory as multiples of the first's. */
export const growthCells = ([few, many]: Cost[]) => [
  shown(few),
  shown(many),
  times(many.seconds / few.seconds),
  times(many.megabytes / few.megabytes),
];
