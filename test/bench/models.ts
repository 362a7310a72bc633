import fs from 'node:fs';
import path from 'node:path';
import { medians, ours, type Cost } from './measure';
import { pagesIn } from './quality/predictions';
import { corpus, growthCells, printTable, scratchFolder, shown, type Plan, type Row } from './table';
import { variedDocuments } from './varied-documents';

interface Trained {
  readonly model: string;
  readonly cost: Cost;
}

const trained = new Map<string, Trained>();

function train(folder: string): Trained {
  const earlier = trained.get(folder);
  if (earlier) return earlier;
  const model = path.join(scratchFolder(), 'bench.model');
  const result = { model, cost: ours(folder, ['train', '.', '--out', model])() };
  trained.set(folder, result);
  return result;
}

export function benchModels(plan: Plan) {
  const onePage = () => {
    const folder = corpus('pages');
    const { model, cost } = train(folder);
    const bySize = pagesIn(folder).sort((a, b) => sizeOf(folder, a) - sizeOf(folder, b));
    const classify = ours(folder, ['classify', bySize[bySize.length >> 1], '--model', model, '--no-cache']);
    const [version, one] = medians([ours(folder, ['--version']), classify], plan.rounds);
    const size = `${Math.round(fs.statSync(model).size / 2 ** 20)} MB`;
    return [shown(cost), size, shown(one), shown(version)];
  };
  const header = ['Saved model', '`train`', 'Its file', '`classify --model`, one page', '`--version`'];
  printTable(header, [['The model of pages, and a page of median size', onePage]], plan);

  const rows: Row[] = [
    ['Streaming 100 and 1,000 pages', () => stream(corpus('pages'), 100)],
    ['Streaming 1,000 and 10,000 generated documents', () => stream(variedDocuments(10_000), 1000)],
  ];
  printTable(['Stream', 'Fewer', 'Ten times as many', 'Time', 'Memory'], rows, plan);
}

const sizeOf = (folder: string, name: string) => fs.statSync(path.join(folder, name)).size;

/** The shorter stream is every tenth document of the longer one, and both have the largest. */
function stream(folder: string, fewer: number) {
  const { model } = train(folder);
  const all = fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.(html|xml)$/.test(name));
  const names = all.sort().slice(0, 10 * fewer);
  const largest = names.reduce((a, b) => (sizeOf(folder, b) > sizeOf(folder, a) ? b : a));
  const costs = [10, 1].map((stride) => {
    const input = path.join(scratchFolder(), 'lines.jsonl');
    for (const id of names.filter((_, at) => at % stride === names.indexOf(largest) % stride)) {
      fs.appendFileSync(input, `${JSON.stringify({ id, text: fs.readFileSync(path.join(folder, id), 'utf8') })}\n`);
    }
    return ours(folder, ['classify', '-', '--model', model], { input })();
  });
  return growthCells(costs);
}
