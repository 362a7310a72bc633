/** `npm run bench [-- peer cache growth editor] [--rounds N]`: prints the tables of docs/speed.md. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { benchAgainstPeer, benchCache, benchGrowth } from './commands';
import { benchEditor } from './editor';
import { printHeader, printRow } from './measure';
import { variedDocuments } from './varied-documents';

const { values, positionals } = parseArgs({ allowPositionals: true, options: { rounds: { type: 'string' } } });
const rounds = Number(values.rounds ?? 5);

function corpusAt(name: string) {
  const folder = process.env.SUBTREE_LENS_CORPORA && path.resolve(process.env.SUBTREE_LENS_CORPORA, name);
  return folder && fs.existsSync(folder) ? folder : undefined;
}

async function benchEditors() {
  const pages = corpusAt('pages');
  const varied = await benchEditor(variedDocuments(100_000));
  const real = pages ? await benchEditor(pages) : undefined;
  printHeader('Through the protocol', '100,000 documents', 'pages');
  for (const [title, figure] of varied) printRow(title, figure, real?.get(title) ?? 'corpus not found');
}

const PARTS = new Map<string, () => unknown>([
  ['peer', () => benchAgainstPeer(corpusAt, rounds)],
  ['cache', () => benchCache(corpusAt('pages') ?? variedDocuments(10_000), rounds)],
  ['growth', () => benchGrowth(rounds)],
  ['editor', benchEditors],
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
