import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { integer } from '../../server/src/base/figures';
import { TYPING_PAUSE_MS } from '../../server/src/lsp/sync/open-files';
import { LspClient } from '../support/lsp-client';
import { CLI, PROBE, quantile } from './measure';

const FILES_TRIED = 50;
const EDITS_FOR_GROWTH = 2500;

interface OpenFile {
  name: string;
  text: string;
  /** A tag near the middle of the text. */
  offset: number;
  line: number;
  character: number;
}

async function timed(action: () => Promise<unknown>) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

const percentile95 = (times: number[]) => (times.length > 0 ? `${quantile(times, 0.95).toFixed(1)} ms` : 'not seen');

/** Files spread evenly over the folder. */
function sampleOf(folder: string): OpenFile[] {
  const names = (fs.readdirSync(folder, { recursive: true }) as string[])
    .filter((name) => /\.(xml|html)$/.test(name))
    .sort();
  return Array.from({ length: FILES_TRIED }, (_, n) => {
    const name = names[Math.floor(((n + 0.5) * names.length) / FILES_TRIED)].replaceAll('\\', '/');
    const text = fs.readFileSync(path.join(folder, name), 'utf8');
    const tags = [
      ...text.replace(/<(script|style)[^]*?<\/\1>|<!--[^]*?-->/g, (raw) => ' '.repeat(raw.length)).matchAll(/<[a-z]/g),
    ];
    const offset = tags[tags.length >> 1].index;
    const lines = text.slice(0, offset).split(/\r\n?|\n/);
    return { name, text, offset, line: lines.length - 1, character: lines[lines.length - 1].length + 1 };
  });
}

const withElement = ({ text, offset }: OpenFile, n: number) =>
  `${text.slice(0, offset)}<e${n}></e${n}>${text.slice(offset)}`;

async function memoryOf(client: LspClient) {
  client.errors.length = 0;
  client.process.kill('SIGUSR2');
  for (;;) {
    const [, peak, heap, resident] =
      /peak_kb=(\d+) heap_bytes=(\d+) resident_bytes=(\d+)\n/.exec(client.errors.join('')) ?? [];
    if (peak) return { peak: Number(peak) / 1024, heap: Number(heap) / 2 ** 20, resident: Number(resident) / 2 ** 20 };
    await sleep(20);
  }
}

/** Hovers at a typist's pace, and files each time under what the server was doing. */
async function hoverWhile(client: LspClient, files: OpenFile[], busy: () => boolean, times: Map<string, number[]>) {
  for (let n = 0; busy(); n++) {
    const { name, line, character } = files[n % files.length];
    const phase = client.status?.phase ?? 'indexing';
    const time = await timed(() => client.hover(name, line, character));
    times.set(phase, [...(times.get(phase) ?? []), time]);
    await sleep(20);
  }
}

/** Until the server has had nothing to do for a while. */
async function rested(client: LspClient) {
  for (let seen; seen !== client.status || client.status?.phase !== 'ready'; await sleep(2500)) seen = client.status;
}

/** What an editor would feel, through the real protocol. */
export async function benchEditor(folder: string) {
  const files = sampleOf(folder);
  const cacheFolder = fs.mkdtempSync(path.join(os.tmpdir(), 'subtree-lens-cache-'));
  const nodeFlags = ['--expose-gc', '--require', PROBE];
  const client = await new LspClient({
    folders: [folder],
    settings: { cacheFolder },
    nodeFlags,
    cli: CLI,
  }).initialize();
  try {
    const indexing = timed(() => client.indexed());
    for (const { name, text } of files) await client.open(name, text);
    const hovers = new Map<string, number[]>();
    let working = true;
    const learned = client.request('subtreeLens/classify', {}).then(() => rested(client));
    await Promise.all([learned.then(() => (working = false)), hoverWhile(client, files, () => working, hovers)]);

    const [edits, searches]: number[][] = [[], []];
    for (let n = 0; n < 3 * files.length; n++) {
      const file = files[n % files.length];
      const before = client.diagnostics.get(client.uri(file.name));
      // A new first line moves every finding, so a file that has any gets new diagnostics.
      const element = {
        line: file.line + Math.floor(n / files.length),
        character: file.character - 1,
        text: `<e${n}></e${n}>`,
      };
      const editing = () => client.type(file.name, element, { line: 0, character: 0, text: '\n' });
      const published = () => client.until(() => client.diagnostics.get(client.uri(file.name)) !== before);
      if (before?.length) edits.push((await timed(() => editing().then(published))) - TYPING_PAUSE_MS);
      else await editing().then(() => client.hover(file.name, 0, 0));
      searches.push(await timed(() => client.request('subtreeLens/similar', { document: file.name })));
    }

    const [small] = files.toSorted((a, b) => a.text.length - b.text.length);
    const editOften = async (from: number, count: number) => {
      for (let n = from; n < from + count; n++) {
        await client.edit(small.name, withElement(small, n));
        await client.hover(small.name, small.line, small.character);
      }
      await client.request('subtreeLens/classify', {});
      await rested(client);
      return memoryOf(client);
    };
    const memory = [await editOften(0, 500)];
    for (const from of [500, 500 + EDITS_FOR_GROWTH]) memory.push(await editOften(from, EDITS_FOR_GROWTH));
    const series = (key: 'heap' | 'resident', digits: number) =>
      `${memory.map((at) => at[key].toFixed(digits)).join(', ')} MB`;

    return new Map([
      ['Indexing, without the cache', `${((await indexing) / 1000).toFixed(1)} s`],
      ['Hover while indexing', percentile95(hovers.get('indexing') ?? [])],
      ['Hover while training', percentile95(hovers.get('learning') ?? [])],
      ['Hover at rest', percentile95(hovers.get('ready') ?? [])],
      ['An edit to its new diagnostics', percentile95(edits)],
      ['Similar documents, just after an edit', percentile95(searches)],
      ['Peak memory, workers included', `${Math.round(memory[2].peak)} MB`],
      [
        `Live heap after 0, ${integer(EDITS_FOR_GROWTH)} and ${integer(2 * EDITS_FOR_GROWTH)} more edits`,
        series('heap', 1),
      ],
      ['Resident memory at the same times', series('resident', 0)],
    ]);
  } finally {
    await client.kill();
    fs.rmSync(cacheFolder, { recursive: true, force: true });
  }
}
