/** The server beside that of the first release, and the check for leaks. */
import fs from 'node:fs';
import path from 'node:path';
import { commandLineOf } from '../../scripts/ecosystem/builds';
import { integer } from '../../server/src/base/figures';
import {
  editAndLookUp,
  hoverAfterPauses,
  hoverDuring,
  memoryOf,
  sampleOf,
  trainAndRest,
  withServer,
} from './editor-session';
import { CLI, printHeader, printRow, quantile } from './measure';

/** The commit of version 0.1.0, whose speed and memory are the measure for every later one. */
export const FIRST_RELEASE = 'c50ef88';

/** The first edits fill caches that have a bound, so the count starts after them. */
const EDITS_TO_WARM_UP = 500;
const EDITS_FOR_GROWTH = 10_000;

type Setup = Parameters<typeof withServer>[0];

/** Only the last round goes on past indexing, since training takes far longer. */
export async function benchEditor(
  title: string,
  folder: string,
  { rounds, baseline }: { rounds: number; baseline: string },
) {
  const files = sampleOf(folder);
  const builds = [commandLineOf(baseline), CLI].map((cli) => ({ cli, folder, files, indexingTimes: [] as number[] }));
  warmDiskCache(folder);
  for (let round = 1; round < rounds; round++) {
    for (const build of builds) build.indexingTimes.push(await timeIndexing(build));
  }
  const [before, now] = [await measureSession(builds[0]), await measureSession(builds[1])];

  printHeader(`On ${title}`, baseline, 'This build', 'Ratio');
  now.forEach(({ name, unit, value }, at) => {
    const figures = [before[at].value, value];
    const cells = figures.map((figure) => (figure ? `${figure.toFixed(unit === 'MB' ? 0 : 1)} ${unit}` : 'not seen'));
    printRow(name, ...cells, figures.every(Boolean) ? `${(value / before[at].value).toFixed(2)} ×` : '');
  });
}

/** Otherwise the build that goes first would wait for the disk. */
function warmDiskCache(folder: string) {
  for (const entry of fs.readdirSync(folder, { recursive: true, withFileTypes: true })) {
    if (entry.isFile()) fs.readFileSync(path.join(entry.parentPath, entry.name));
  }
}

function timeIndexing(setup: Setup) {
  return withServer(setup, ({ client, indexing }) => hoverDuring(client, setup.files, indexing).then(() => indexing));
}

function measureSession(setup: Setup & { indexingTimes: number[] }) {
  const percentile95 = (name: string, times: number[]) => ({ name, unit: 'ms', value: quantile(times, 0.95) });
  return withServer(setup, async ({ client, indexing }) => {
    const hovers = await hoverDuring(client, setup.files, trainAndRest(client));
    const { edits, searches } = await editAndLookUp(client, setup.files);
    const lone = await hoverAfterPauses(client, setup.files);
    const seconds = quantile([...setup.indexingTimes, await indexing], 0.5) / 1000;
    const { peak, heap } = await memoryOf(client);
    return [
      { name: 'Indexing, without the cache', unit: 's', value: seconds },
      percentile95('Hover while indexing', hovers.indexing),
      percentile95('Hover while training and checking', hovers.learning),
      percentile95('Hover after that', hovers.ready),
      percentile95('A lone hover, while closed files are checked again', lone),
      percentile95('An edit to its new diagnostics', edits),
      percentile95('Similar documents, just after an edit', searches),
      { name: 'Peak memory, workers included', unit: 'MB', value: peak },
      { name: 'Live heap at the end', unit: 'MB', value: heap },
    ];
  });
}

/** Every edit brings a tag that the index has never seen, so whatever outlives its document adds up. */
export async function benchLeaks(title: string, folder: string) {
  const files = sampleOf(folder);
  const [{ name, text, offset, line, character }] = files.toSorted((a, b) => a.text.length - b.text.length);
  const counts = [0, EDITS_FOR_GROWTH, 2 * EDITS_FOR_GROWTH];
  const memory = await withServer({ cli: CLI, folder, files }, async ({ client }) => {
    await trainAndRest(client);
    const readings = [];
    let n = 0;
    for (const count of counts) {
      for (; n < EDITS_TO_WARM_UP + count; n++) {
        await client.edit(name, `${text.slice(0, offset)}<e${n}></e${n}>${text.slice(offset)}`);
        await client.hover(name, line, character);
      }
      await trainAndRest(client);
      readings.push(await memoryOf(client));
    }
    return readings;
  });
  printHeader(`Edits, on ${title}`, ...counts.map(integer));
  printRow('Live heap', ...memory.map(({ heap }) => `${heap.toFixed(1)} MB`));
  printRow('Resident memory', ...memory.map(({ resident }) => `${resident.toFixed(0)} MB`));
}
