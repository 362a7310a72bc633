/** Prints the classification tables of docs/results.md: `npm run accuracy [-- --repeats N] [CORPUS...]`. */
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import type { Evaluation, ProtocolResult } from '../../server/src/analysis/classification/results';
import { printHeader, printRow } from './measure';
import { ask, FOLDED_CORPORA, heldOutFigures, SPLIT_CORPORA } from './quality/predictions';

const { values, positionals } = parseArgs({
  options: { repeats: { type: 'string', default: '3' } },
  allowPositionals: true,
});
const folderOf = (name: string) => path.resolve(process.env.SUBTREE_LENS_CORPORA ?? '', name);
const percent = (share: number) => (100 * share).toFixed(1);

const wanted = positionals.length > 0 ? positionals : [...SPLIT_CORPORA, ...FOLDED_CORPORA];
const corpora = wanted.filter((name) => fs.existsSync(folderOf(name)));
for (const name of wanted) if (!corpora.includes(name)) console.error(`Skipped: SUBTREE_LENS_CORPORA has no ${name}.`);
if (corpora.length === 0) process.exit(2);

printHeader('Corpus', '`auto`', 'Its macro F1', '`paper`', 'Largest class', 'What `auto` chose');
for (const name of corpora) {
  const [auto, paper]: Evaluation[] = ['auto', 'paper'].map((method) =>
    ask(folderOf(name), 'evaluate', '.', '--method', method),
  );
  printRow(name, ...[auto.accuracy, auto.f1, paper.accuracy, auto.majorityRate].map(percent), auto.description);
}

printHeader('Corpus', 'Right', 'Mean confidence', 'Given 0.9 or more', 'Of those, right', 'Unlike every class');
for (const name of corpora) {
  const { accuracy, meanConfidence, sure, rightWhenSure, unlikeEveryClass } = heldOutFigures(folderOf(name));
  printRow(name, ...[accuracy, meanConfidence, sure, rightWhenSure, unlikeEveryClass].map(percent));
}

printHeader('Corpus', 'Discriminance', 'Best λ', 'Its accuracy', 'RI');
for (const name of corpora) {
  const { runs, improvement }: ProtocolResult = ask(
    folderOf(name),
    'evaluate',
    '.',
    '--protocol',
    'paper',
    '--repeats',
    values.repeats,
  );
  const best = runs.slice(1).reduce((a, b) => (b.accuracy.mean > a.accuracy.mean ? b : a));
  printRow(
    name,
    percent(runs[0].accuracy.mean),
    String(best.lambda),
    percent(best.accuracy.mean),
    percent(improvement.accuracy),
  );
}
