import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { pruneCache } from '../../server/src/host/reading/cache';
import { json } from '../support/cli';
import { folderWith, twoClasses, writeFiles } from '../support/files';

const KERNEL = ['kernel', '.', '--patterns', 'subtrees,attributes'];

async function cachedWorkspace() {
  const folder = folderWith({ ...twoClasses(40), 'recipes/page.html': '<p class="a b">', 'reviews/empty.xml': '' });
  // A file is cached only once its time is safely in the past.
  await sleep(50);
  const env = { SUBTREE_LENS_CACHE: folderWith() };
  const first = json(folder, KERNEL, env);
  const shards = () => fs.readdirSync(env.SUBTREE_LENS_CACHE).map((name) => path.join(env.SUBTREE_LENS_CACHE, name));
  expect(shards()).not.toEqual([]);
  return { folder, env, first, shards };
}

it('gives the same result with no worker, with several, and from the cache', async () => {
  const { folder, env, first, shards } = await cachedWorkspace();
  const inodes = () => shards().map((shard) => fs.statSync(shard).ino);
  const before = inodes();
  expect(json(folder, KERNEL, env)).toEqual(first);
  expect(inodes()).toEqual(before);
  for (const workers of ['0', '1', '3']) expect(json(folder, [...KERNEL, '--workers', workers])).toEqual(first);
  expect(fs.readdirSync(folder)).toEqual(['recipes', 'reviews']);
});

it('sees an edit that keeps the size and the time, a new file, and another view', async () => {
  const { folder, env, first } = await cachedWorkspace();
  const file = path.join(folder, 'recipes/0.xml');
  const { atime, mtime } = fs.statSync(file);
  fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replaceAll('steps', 'stops'));
  fs.utimesSync(file, atime, mtime);
  expect(json(folder, KERNEL, env)).not.toEqual(first);
  writeFiles(folder, { 'reviews/new.xml': '<r/>' });
  for (const view of [[], ['--labels', 'none'], ['--order', 'unordered']]) {
    expect(json(folder, [...KERNEL, ...view], env)).toEqual(json(folder, [...KERNEL, ...view]));
  }
});

it.each<[string, (bytes: Buffer) => Buffer]>([
  ['truncated', (bytes) => bytes.subarray(0, bytes.length >> 1)],
  ['empty', () => Buffer.alloc(0)],
  ['off by a bit', (bytes) => Buffer.from(bytes.map((byte, at) => (at === bytes.length - 30 ? byte ^ 1 : byte)))],
])('rebuilds a cache that is %s', async (_, damage) => {
  const { folder, env, first, shards } = await cachedWorkspace();
  const intact = shards().map((shard) => fs.readFileSync(shard));
  shards().forEach((shard, at) => fs.writeFileSync(shard, damage(intact[at])));
  expect(json(folder, KERNEL, env)).toEqual(first);
  expect(shards().map((shard) => fs.readFileSync(shard))).toEqual(intact);
});

it('works where the cache cannot be written', async () => {
  const { folder, first } = await cachedWorkspace();
  expect(json(folder, KERNEL, { SUBTREE_LENS_CACHE: path.join(folder, 'recipes/0.xml/cache') })).toEqual(first);
});

it('prunes the oldest shards and abandoned writes, and nothing of anyone else', async () => {
  const names = [
    `${'0'.repeat(40)}.shard.1-0.tmp`,
    'notes.txt',
    ...[1, 2, 3].map((n) => `${String(n).repeat(40)}.shard`),
  ];
  const cache = folderWith(Object.fromEntries(names.map((name) => [name, 'x'.repeat(100)])));
  names.forEach((name, at) => fs.utimesSync(path.join(cache, name), at + 1, at + 1));
  await pruneCache(cache, 250);
  expect(fs.readdirSync(cache).sort()).toEqual([names[3], names[4], 'notes.txt']);
});
