import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import v8 from 'node:v8';
import { TimeSlice } from '../../base/time-slice';
import { attempt, writeAtomically } from '../disk/files';
import { childPath, paths } from '../disk/paths';
import type { FileToRead, ReadSettings } from './read-file';

/**
 * The cache is a folder of shards, each with what a batch of files was read as. A shard's name is a hash of all that
 * its content depends on, other than the files' own stamps, so another build or view never even opens it.
 */
const MAX_BYTES = 512 * 1024 * 1024;
const CHECKSUM_BYTES = 20;
const OURS = /^[0-9a-f]{40}\.shard(\..+\.tmp)?$/;
const ABANDONED_AFTER_MS = 60_000;

export function userCacheFolder(): string {
  const { SUBTREE_LENS_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (SUBTREE_LENS_CACHE) return paths.resolve(SUBTREE_LENS_CACHE);
  const usual = process.platform === 'darwin' ? 'Library/Caches' : '.cache';
  const stated = process.platform === 'win32' ? LOCALAPPDATA : XDG_CACHE_HOME;
  return paths.resolve(stated || paths.resolve(os.homedir(), usual), 'subtree-lens');
}

/** Our code is bundled in the worker's file and beside it, so any other build has another size or time. */
export function buildOf(workerFile: string): string {
  const folder = paths.parent(workerFile);
  const programs = attempt(() => fs.readdirSync(folder))?.filter((name) => name.endsWith('.js')) ?? [];
  const stats = programs.sort().map((name) => attempt(() => fs.statSync(childPath(folder, name))));
  return stats.map((stat) => `${stat?.size} ${stat?.ctimeMs}`).join();
}

export function shardPath(folder: string, build: string, files: readonly FileToRead[], settings: ReadSettings): string {
  const key = JSON.stringify([build, process.versions.v8, settings, files.map(({ path }) => path)]);
  return childPath(folder, `${checksumOf(key).toString('hex')}.shard`);
}

/** The path of a shard that keeps its name while its content is brought up to date. */
export function namedShardPath(folder: string, name: string): string {
  return childPath(folder, `${checksumOf(`${process.versions.v8} ${name}`).toString('hex')}.shard`);
}

/** The result of a slow pure function, from a shard of its own. `input` is all that the result depends on. */
export function cachedResult<Result>(
  folder: string,
  input: readonly (string | Int32Array)[],
  compute: () => Result,
): Result {
  const hash = createHash('sha1').update(process.versions.v8);
  for (const part of input) hash.update(`${part.length} `).update(part);
  const path = childPath(folder, `${hash.digest('hex')}.shard`);
  const cached = readShard(path);
  if (cached !== undefined) return cached as Result;
  const result = compute();
  writeShard(path, result);
  return result;
}

/** Returns undefined if the shard is missing or damaged. */
export function readShard(path: string): unknown {
  return attempt(() => {
    const bytes = fs.readFileSync(path);
    const body = bytes.subarray(CHECKSUM_BYTES);
    const intact = checksumOf(body).equals(bytes.subarray(0, CHECKSUM_BYTES));
    return intact ? (v8.deserialize(body) as unknown) : undefined;
  });
}

/** A cache that cannot be written only costs time. */
export function writeShard(path: string, content: unknown): void {
  attempt(() => {
    const body = v8.serialize(content);
    fs.mkdirSync(paths.parent(path), { recursive: true, mode: 0o700 });
    writeAtomically(path, Buffer.concat([checksumOf(body), body]));
  });
}

/** Removes the oldest shards beyond the size limit, and what a killed process left half written. */
export async function pruneCache(folder: string, maxBytes = MAX_BYTES): Promise<void> {
  const names = await fs.promises.readdir(folder).catch(() => []);
  const entries: { path: string; stats: fs.Stats }[] = [];
  await new TimeSlice().each(
    names.filter((name) => OURS.test(name)),
    (name) => {
      const path = childPath(folder, name);
      const stats = attempt(() => fs.statSync(path));
      if (stats) entries.push({ path, stats });
    },
  );
  let total = 0;
  for (const { path, stats } of entries.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)) {
    const abandoned = path.endsWith('.tmp') && Date.now() - stats.mtimeMs > ABANDONED_AFTER_MS;
    if (abandoned || (total += stats.size) > maxBytes) await fs.promises.rm(path).catch(() => undefined);
  }
}

function checksumOf(content: string | Uint8Array): Buffer {
  return createHash('sha1').update(content).digest();
}
