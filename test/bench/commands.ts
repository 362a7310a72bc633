import fs from 'node:fs';
import path from 'node:path';
import { medians, ours, peer, tool } from './measure';
import {
  corpus,
  growthCells,
  printTable,
  scratchFolder,
  shown,
  times,
  Unavailable,
  type Plan,
  type Row,
} from './table';
import { smallDocuments, variedDocuments } from './varied-documents';

const EVALUATE = ['evaluate', 'train', '--test', 'test'];
const PEERS_RECIPE = ['--patterns', 'subtrees', '--weight', 'idf', '--kappa', 'log'];
/** These have a test side, in a format that the peer reads. */
const SPLIT_CORPORA = ['inex2005', 'inex2006', 'cslogs', 'trec'];
const STATS_CORPORA = ['pages', 'shops', 'forms', 'jats', ...SPLIT_CORPORA];
const PHP_MANUAL = 'repos/php-doc-en';
const SITE = 'repos/Dogfalo-materialize';

export function benchAgainstPeer(plan: Plan) {
  const row = (title: string, name: string, args: string[], flags: string[] = []): Row => [
    `${title}, on ${name}`,
    () => {
      const runs = [ours(corpus(name), [...args, ...flags, '--no-cache']), peer(corpus(name), args) ?? []].flat();
      const [us, them] = medians(runs, plan.rounds);
      return [shown(us), ...(them ? [shown(them), times(them.seconds / us.seconds)] : ['peer not installed', ''])];
    },
  ];
  const rows = [
    ...STATS_CORPORA.map((name) => row('`stats`', name, ['stats', '.'])),
    row("`evaluate`, the peer's recipe", 'inex2005', EVALUATE, PEERS_RECIPE),
    ...SPLIT_CORPORA.map((name) => row('`evaluate`, `auto`', name, EVALUATE)),
  ];
  printTable(['Work, without the cache', 'Subtree Lens', 'Python peer', 'Our speed'], rows, plan);
}

export function benchCache(plan: Plan) {
  const twoStarts = (folder: string, command: string, between = () => {}) => {
    const cache = scratchFolder();
    const run = ours(folder, [command, '.'], { env: { SUBTREE_LENS_CACHE: cache } });
    const empty = () => fs.rmSync(cache, { recursive: true, force: true });
    const [first, second] = medians([() => (empty(), run()), () => (between(), run())], plan.rounds);
    return [shown(first), shown(second), times(first.seconds / second.seconds)];
  };
  const secondCheck = () => {
    const copy = scratchFolder();
    fs.cpSync(corpus(PHP_MANUAL), copy, { recursive: true });
    const names = fs.readdirSync(copy, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.xml'));
    const file = path.join(copy, names.sort()[names.length >> 1]);
    // A new element before the last end tag, so that the file's structure changes too.
    const change = () => fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(/<\/(?![^]*<\/)/, '<para/></'));
    return twoStarts(copy, 'check', change);
  };
  const rows: Row[] = [
    ['`stats`, on pages', () => twoStarts(corpus('pages'), 'stats')],
    ['`check`, on the PHP manual, with one file changed', secondCheck],
  ];
  printTable(['Cache', 'First start', 'Second start', 'Speed-up'], rows, plan);
}

export function benchCheck(plan: Plan) {
  const beside = (name: string, otherIn: (folder: string) => ReturnType<typeof tool>) => () => {
    const other = otherIn(corpus(name));
    if (!other) throw new Unavailable('not on the PATH');
    const [check, theirs] = medians([ours(corpus(name), ['check', '.', '--no-cache']), other], plan.rounds);
    return [shown(check), shown(theirs), times(check.seconds / theirs.seconds)];
  };
  const rows: Row[] = [
    ['`stats`, on the PHP manual', beside(PHP_MANUAL, (folder) => ours(folder, ['stats', '.', '--no-cache']))],
    ["jscpd, on Materialize's site", beside(SITE, (folder) => tool(folder, 'jscpd', ['--pattern', '**/*.html', '.']))],
    ["html-validate, on Materialize's site", beside(SITE, (folder) => tool(folder, 'html-validate', ['.']))],
  ];
  printTable(['`check` without the cache, beside', '`check`', 'The other', "`check`'s time"], rows, plan);
}

export function benchGrowth(plan: Plan) {
  const row = (command: string): Row => [
    `\`${command}\`, 10,000 and 100,000 documents`,
    () => {
      const runs = [10_000, 100_000].map((count) => ours(variedDocuments(count), [command, '.', '--no-cache']));
      return growthCells(medians(runs, Math.ceil(plan.rounds / 3)));
    },
  ];
  const million: Row = [
    '`stats`, 100,000 and a million small documents',
    () => {
      const { all, tenth } = smallDocuments(1_000_000);
      const runs = [tenth, all].map((folder) => ours(folder, ['stats', '.', '--no-cache']));
      return growthCells(medians(runs, Math.ceil(plan.rounds / 3)));
    },
  ];
  printTable(
    ['Growth', 'Fewer', 'Ten times as many', 'Time', 'Memory'],
    [row('stats'), row('classify'), million],
    plan,
  );
}
