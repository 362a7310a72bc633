import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { medians, ours, peer, printHeader, printRow, type Cost } from './measure';
import { variedDocuments } from './varied-documents';

const shown = ({ seconds, megabytes }: Cost) => `${seconds.toFixed(2)} s, ${Math.round(megabytes)} MB`;
const times = (ratio: number) => `${ratio.toFixed(2)} ×`;

const EVALUATE = ['evaluate', 'train', '--test', 'test'];
const PEERS_RECIPE = ['--patterns', 'subtrees', '--weight', 'idf', '--kappa', 'log'];

const AGAINST_THE_PEER = [
  { title: '`stats`', corpus: 'pages', args: ['stats', '.'] },
  { title: '`stats`', corpus: 'inex2006', args: ['stats', '.'] },
  { title: '`stats`', corpus: 'jats', args: ['stats', '.'] },
  { title: "`evaluate`, the peer's recipe", corpus: 'inex2005', args: EVALUATE, flags: PEERS_RECIPE },
  { title: '`evaluate`, `auto`', corpus: 'inex2005', args: EVALUATE },
];

export function benchAgainstPeer(corpusAt: (name: string) => string | undefined, rounds: number) {
  printHeader('Work, without the cache', 'Subtree Lens', 'Python peer', 'Our speed');
  for (const { title, corpus, args, flags = [] } of AGAINST_THE_PEER) {
    const [work, folder] = [`${title}, on ${corpus}`, corpusAt(corpus)];
    if (!folder) {
      printRow(work, 'corpus not found', '', '');
      continue;
    }
    const runs = [ours(folder, [...args, ...flags, '--no-cache']), peer(folder, args) ?? []].flat();
    const [us, them] = medians(runs, rounds);
    printRow(work, shown(us), them ? shown(them) : 'peer not installed', them ? times(them.seconds / us.seconds) : '');
  }
}

export function benchCache(folder: string, rounds: number) {
  const cache = fs.mkdtempSync(path.join(os.tmpdir(), 'subtree-lens-cache-'));
  const stats = ours(folder, ['stats', '.'], { SUBTREE_LENS_CACHE: cache });
  const empty = () => fs.rmSync(cache, { recursive: true, force: true });
  const [first, second] = medians([() => (empty(), stats()), stats], rounds);
  empty();
  printHeader('Cache', 'First start', 'Second start', 'Speed-up');
  printRow(
    `\`stats\`, on ${path.basename(folder)}`,
    shown(first),
    shown(second),
    times(first.seconds / second.seconds),
  );
}

export function benchGrowth(rounds: number) {
  printHeader('Growth', '10,000 documents', '100,000 documents', 'Time', 'Memory');
  const folders = [10_000, 100_000].map(variedDocuments);
  for (const command of ['stats', 'classify']) {
    const runs = folders.map((folder) => ours(folder, [command, '.', '--no-cache']));
    const [few, many] = medians(runs, Math.ceil(rounds / 3));
    printRow(
      `\`${command}\``,
      shown(few),
      shown(many),
      times(many.seconds / few.seconds),
      times(many.megabytes / few.megabytes),
    );
  }
}
