/** What an editor does to a server of any build, through the real protocol. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Status } from '../../server/src/lsp/protocol';
import { TYPING_PAUSE_MS } from '../../server/src/lsp/sync/open-files';
import { LspClient } from '../support/lsp-client';
import { PROBE } from './measure';

const FILES_TRIED = 50;
const HOVERS_AFTER_A_PAUSE = 20;
const PAUSE_MS = 1200;

export interface OpenFile {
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

/** Files spread evenly over the folder. */
export function sampleOf(folder: string): OpenFile[] {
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

/** In megabytes, after a full collection. */
export async function memoryOf(client: LspClient) {
  client.errors.length = 0;
  client.process.kill('SIGUSR2');
  for (;;) {
    const [, peak, heap, resident] =
      /peak_kb=(\d+) heap_bytes=(\d+) resident_bytes=(\d+)\n/.exec(client.errors.join('')) ?? [];
    if (peak) return { peak: Number(peak) / 1024, heap: Number(heap) / 2 ** 20, resident: Number(resident) / 2 ** 20 };
    await sleep(20);
  }
}

export interface Server {
  readonly client: LspClient;
  /** The milliseconds until hover and lookups cover every file. */
  readonly indexing: Promise<number>;
}

/** Starts a server with an empty cache, and opens the files while it indexes. */
export async function withServer<Result>(
  { cli, folder, files }: { cli: string; folder: string; files: OpenFile[] },
  use: (server: Server) => Promise<Result>,
) {
  const cacheFolder = fs.mkdtempSync(path.join(os.tmpdir(), 'subtree-lens-cache-'));
  const nodeFlags = ['--expose-gc', '--require', PROBE];
  const client = await new LspClient({ folders: [folder], settings: { cacheFolder }, nodeFlags, cli }).initialize();
  try {
    const indexing = timed(() => client.indexed());
    for (const { name, text } of files) await client.open(name, text);
    return await use({ client, indexing });
  } finally {
    await client.kill();
    fs.rmSync(cacheFolder, { recursive: true, force: true });
  }
}

/** Hovers at a typist's pace until `work` ends, and files each time under what the server was doing. */
export async function hoverDuring(client: LspClient, files: OpenFile[], work: Promise<unknown>) {
  const times: Record<Status['phase'], number[]> = { indexing: [], learning: [], ready: [] };
  const hasEnded = work.then(() => true);
  for (let n = 0; !(await Promise.race([hasEnded, sleep(20, false)])); n++) {
    const { name, line, character } = files[n % files.length];
    const phase = client.status?.phase ?? 'indexing';
    times[phase].push(await timed(() => client.hover(name, line, character)));
  }
  return times;
}

/**
 * Hovers now and then, just after an edit, while the closed files are checked again. A hover that follows another is
 * quicker, since that check rests for it.
 */
export async function hoverAfterPauses(client: LspClient, files: OpenFile[]) {
  const times = [];
  for (const { name, line, character } of files.slice(0, HOVERS_AFTER_A_PAUSE)) {
    await sleep(PAUSE_MS);
    times.push(await timed(() => client.hover(name, line, character)));
  }
  return times;
}

/** Has the server train, and waits until it has had nothing to do for a while. */
export async function trainAndRest(client: LspClient) {
  await client.request('subtreeLens/classify', {});
  for (let seen; seen !== client.status || client.status?.phase !== 'ready'; await sleep(2500)) seen = client.status;
}

/** Adds three elements to each file. After each it times the new diagnostics, if any are due, and a lookup. */
export async function editAndLookUp(client: LspClient, files: OpenFile[]) {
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

  return { edits, searches };
}
