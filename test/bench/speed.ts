/** `npm run bench [-- PART...] [--rows TEXT] [--rounds N] [--baseline BUILD]`: prints the tables of docs/speed.md. */
import os from 'node:os';
import { parseArgs } from 'node:util';
import { benchAgainstPeer, benchCache, benchCheck, benchGrowth } from './commands';
import { benchEditor, benchLeaks, FIRST_RELEASE } from './editor';
import { benchLargeFiles } from './large-file';
import { benchLinkChecker } from './link-checker';
import { benchModels } from './models';
import { findCorpus } from './table';
import { variedDocuments } from './varied-documents';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: 'string', default: '3' },
    rows: { type: 'string', default: '' },
    baseline: { type: 'string', default: FIRST_RELEASE },
  },
});
const plan = { rounds: Number(values.rounds), rows: values.rows, baseline: values.baseline };

/** Each workspace has a table of its own, so `--rows` chooses among the tables. */
async function onWorkspaces(bench: (title: string, folder: string) => Promise<void>) {
  const folders = { pages: () => findCorpus('pages'), '100,000 documents': () => variedDocuments(100_000) };
  for (const [title, folderOf] of Object.entries(folders)) {
    if (!title.includes(plan.rows)) continue;
    const folder = folderOf();
    if (folder) await bench(title, folder);
    else console.log(`\nOn ${title}: corpus not found`);
  }
}

const PARTS = new Map<string, () => unknown>([
  ['peer', () => benchAgainstPeer(plan)],
  ['cache', () => benchCache(plan)],
  ['check', () => benchCheck(plan)],
  ['links', () => benchLinkChecker(plan)],
  ['growth', () => benchGrowth(plan)],
  ['models', () => benchModels(plan)],
  ['editor', () => onWorkspaces((title, folder) => benchEditor(title, folder, plan))],
  ['leaks', () => onWorkspaces(benchLeaks)],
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
