/** `npm run bench [-- PART...] [--rows TEXT] [--rounds N]`: prints the tables of docs/speed.md. */
import os from 'node:os';
import { parseArgs } from 'node:util';
import { benchAgainstPeer, benchCache, benchCheck, benchGrowth } from './commands';
import { benchEditor } from './editor';
import { benchLargeFiles } from './large-file';
import { printHeader, printRow } from './measure';
import { benchModels } from './models';
import { findCorpus } from './table';
import { variedDocuments } from './varied-documents';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '3' }, rows: { type: 'string', default: '' } },
});
const plan = { rounds: Number(values.rounds), rows: values.rows };

/** All of this table's rows come from one session, so `--rows` chooses among its columns. */
async function benchEditors() {
  const columns = new Map<string, Map<string, string>>();
  const folders = { '100,000 documents': () => variedDocuments(100_000), pages: () => findCorpus('pages') };
  for (const [title, folderOf] of Object.entries(folders)) {
    const folder = title.includes(plan.rows) && folderOf();
    if (folder) columns.set(title, await benchEditor(folder));
  }
  const figures = [...columns.values()];
  if (figures.length > 0) printHeader('Through the protocol', ...columns.keys());
  for (const title of figures.at(0)?.keys() ?? []) printRow(title, ...figures.map((column) => column.get(title) ?? ''));
}

const PARTS = new Map<string, () => unknown>([
  ['peer', () => benchAgainstPeer(plan)],
  ['cache', () => benchCache(plan)],
  ['check', () => benchCheck(plan)],
  ['growth', () => benchGrowth(plan)],
  ['models', () => benchModels(plan)],
  ['editor', benchEditors],
  ['large', () => benchLargeFiles(plan.rows)],
]);

async function main() {
  const unknown = positionals.find((name) => !PARTS.has(name));
  if (unknown) throw new Error(`No benchmark is called ${unknown}. There are: ${[...PARTS.keys()].join(', ')}.`);
  console.log(
    `${os.availableParallelism()} cores of ${os.cpus()[0].model}, ${os.type()}, Node ${process.versions.node}`,
  );
  for (const [name, bench] of PARTS) if (positionals.length === 0 || positionals.includes(name)) await bench();
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
