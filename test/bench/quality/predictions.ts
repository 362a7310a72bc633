/** What the accuracy table and the corpus tests both ask of the built command. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { Prediction } from '../../../server/src/analysis/classification/results';

export const SPLIT_CORPORA = ['inex2005', 'inex2006', 'cslogs', 'trec', 'rna'];
export const FOLDED_CORPORA = ['pages', 'shops', 'forms'];

export function ask(folder: string, ...args: string[]) {
  const command = [path.resolve('dist/cli.js'), ...args, '--json', '--no-cache'];
  return JSON.parse(
    execFileSync(process.execPath, command, { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 30, stdio: 'pipe' }),
  );
}

const share = <Item>(items: Item[], holds: (item: Item) => boolean) => items.filter(holds).length / (items.length || 1);

/** Predicts the test folder, or where there is none, every fifth page from the others. */
export function heldOutFigures(folder: string) {
  const sides = fs.existsSync(path.join(folder, 'test'))
    ? ['test', '--train', 'train']
    : [...pagesIn(folder).filter((_, at) => at % 5 === 0), '--train', '.'];
  const predictions: Prediction[] = ask(folder, 'classify', ...sides);
  const isRight = (prediction: Prediction) => prediction.id.split('/').at(-2) === prediction.class;
  const sure = predictions.filter(({ confidence }) => confidence >= 0.9);
  return {
    accuracy: share(predictions, isRight),
    meanConfidence: predictions.reduce((sum, { confidence }) => sum + confidence, 0) / predictions.length,
    sure: sure.length / predictions.length,
    rightWhenSure: share(sure, isRight),
    unlikeEveryClass: share(predictions, ({ unlikeEveryClass }) => unlikeEveryClass),
  };
}

export function pagesIn(folder: string) {
  return fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.html?$/.test(name))
    .sort();
}

/** Of the pages named `site__n` whose site has another, the share whose nearest neighbour is from that site. */
export function sameSiteRate(folder: string) {
  const siteOf = (id: string) => path.posix.basename(id).split('__')[0];
  const results: { id: string; matches: { id: string }[] }[] = ask(folder, 'similar', '.', '--in', '.', '--top', '1');
  const sites = results.map(({ id }) => siteOf(id));
  const withPeers = results.filter((_, at) => sites.indexOf(sites[at]) !== sites.lastIndexOf(sites[at]));
  return share(withPeers, ({ id, matches }) => siteOf(matches[0].id) === siteOf(id));
}
