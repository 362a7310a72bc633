import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { folderWith, numbered, twoClasses } from '../support/files';
import { LspClient } from '../support/lsp-client';
import { eventually, serverOn } from './server';

// Enough files for the server to hand them to a worker.
const FILES = { ...twoClasses(), ...numbered(200, (n) => [`unsorted/${n}.xml`, `<doc><t${n}/></doc>`]) };

/** Node flags that run some code first in the server and in each of its workers. */
function sabotage(code: string) {
  const script = `const fs = require('fs'), threads = require('worker_threads');\n${code}`;
  return ['--require', path.join(folderWith({ 'sabotage.cjs': script }), 'sabotage.cjs')];
}

/** A worker that opens this file dies, as long as the condition holds. */
const dieOn = (name: string, condition: string) =>
  sabotage(`const open = fs.openSync;
    fs.openSync = (file, ...rest) => {
      if (!threads.isMainThread && String(file).endsWith('${name}') && ${condition}) process.exit(1);
      return open(file, ...rest);
    };`);

const overview = (client: LspClient) => client.request('subtreeLens/overview', {});

it('loses nothing when a worker dies', async () => {
  const died = JSON.stringify(path.join(folderWith(), 'died'));
  const nodeFlags = dieOn('/100.xml', `!fs.existsSync(${died}) && !fs.mkdirSync(${died})`);
  const { client } = await serverOn(FILES, { nodeFlags });
  expect(fs.existsSync(JSON.parse(died))).toBe(true);
  expect(await overview(client)).toEqual(await overview((await serverOn(FILES)).client));
});

it('skips only the file that kills every worker', async () => {
  const { client } = await serverOn(FILES, { nodeFlags: dieOn('/100.xml', 'true') });
  expect(await overview(client)).toMatchObject({
    documents: 223,
    skipped: [{ file: 'unsorted/100.xml', reason: expect.stringContaining('the worker ended') }],
  });
});

it('trains again after the worker that trains has died', async () => {
  const alive = path.join(folderWith(), 'alive');
  const nodeFlags = sabotage(`if (!threads.isMainThread && !fs.existsSync(${JSON.stringify(alive)})) process.exit(1);`);
  // Nothing may train in the background, or its death would rightly be logged.
  const files = {
    ...twoClasses(4),
    '.subtree-lens.json': '{ "classesFrom": "folder", "severities": { "misfiled": "off" } }',
  };
  const { client } = await serverOn(files, { nodeFlags });
  await expect(client.request('subtreeLens/signatures', {})).rejects.toThrow('the worker ended');
  fs.mkdirSync(alive);
  expect(await client.request('subtreeLens/signatures', { className: 'reviews' })).toContainEqual(
    expect.objectContaining({ subtree: '<rating><star/></rating>', weight: 1 }),
  );
});

it('answers right after being killed in the middle of writing the cache', async () => {
  const options = { folders: [folderWith(FILES)], settings: { cacheFolder: folderWith() } };
  await sleep(50);
  const nodeFlags = sabotage(`const write = fs.writeFileSync; let writes = 0;
    fs.writeFileSync = (file, bytes, ...rest) => {
      if (++writes < 3) return write(file, bytes, ...rest);
      write(file, bytes.subarray(0, 100));
      process.kill(process.pid, 'SIGKILL');
    };`);
  const doomed = await new LspClient({ ...options, nodeFlags }).initialize();
  await eventually(() => doomed.process.exitCode ?? doomed.process.signalCode).not.toBeNull();
  await doomed.kill();
  expect(
    fs
      .readdirSync(options.settings.cacheFolder)
      .map((name) => path.extname(name))
      .sort(),
  ).toEqual(['.shard', '.shard', '.tmp']);

  const [first, second, fresh] = await Promise.all([serverOn({}, options), serverOn({}, options), serverOn(FILES)]);
  expect(await overview(first.client)).toEqual(await overview(fresh.client));
  expect(await overview(second.client)).toEqual(await overview(fresh.client));
});
