import fs from 'node:fs';
import os from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { TimeSlice } from '../../base/time-slice';
import { attempt, causeOf } from '../disk/files';
import { cutIntoBatches, readBatch, type Batch, type BatchRead } from './batch';
import { buildOf, pruneCache, shardPath } from './cache';
import type { FileRead, FileToRead, ReadSettings } from './read-file';

export interface BulkOptions {
  /** The bundled `worker.ts`. */
  readonly workerFile: string;
  /** Whether this thread answers an editor, and so must leave bulk parsing to workers. */
  readonly interactive: boolean;
  /** The default follows the cores and the amount of work. */
  readonly workers?: number;
  /** Without it, nothing is cached. */
  readonly cacheFolder?: string;
}

/** Reads batches on another thread. If that dies, its reads fail. */
export interface BatchWorker {
  read(batch: Batch): Promise<BatchRead>;
  stop(): Promise<void>;
}

/** Starting a worker and warming it up costs about as much as reading this many bytes. */
const BYTES_WORTH_A_WORKER = 30e6;
/** Opening a file costs about as much as reading this many bytes of it. */
const BYTES_PER_FILE = 1500;
/** Reading so few bytes takes a few milliseconds, so an editor's thread may do it itself. */
const BYTES_THAT_DO_NOT_BLOCK = 100_000;
/** The size of the work is estimated from so many files, since asking for the size of each would be slow. */
const FILES_TO_GAUGE = 100;
/** One thread merges what all workers read, so more workers would only wait for it, and each takes memory. */
const MOST_WORKERS = 6;
/** A worker is sent this many batches ahead, so that it has work while this thread is busy. */
const BATCHES_IN_FLIGHT = 3;

/** Reads many files, from the cache or on as many threads as pay. `accept` gets each, in no particular order. */
export async function readInBulk<File extends FileToRead>(
  files: readonly File[],
  settings: ReadSettings,
  options: BulkOptions & { readonly startWorker: () => BatchWorker; readonly signal?: AbortSignal },
  accept: (file: File, read: FileRead) => void,
): Promise<void> {
  // The cache must hold none of the users' text.
  const cacheFolder = settings.words ? undefined : options.cacheFolder;
  const { workerFile, interactive, startWorker, signal } = options;
  const build = cacheFolder ? buildOf(workerFile) : '';
  const slice = new TimeSlice();
  const queue: Batch<File>[] = [];
  await slice.each(cutIntoBatches(files), (batch) => {
    const shard = cacheFolder && shardPath(cacheFolder, build, batch, settings);
    queue.push({ files: batch, settings, stamped: interactive || shard !== undefined, shard });
  });
  let wroteCache = false;

  async function drain(read: (batch: Batch) => Promise<BatchRead>): Promise<void> {
    for (let batch; !signal?.aborted && (batch = queue.shift());) {
      const result = await read(batch);
      wroteCache ||= result.wroteCache;
      await slice.each(batch.files, (file, at) => {
        if (!signal?.aborted) accept(file, result.reads[at]);
      });
    }
  }

  const threads = Array.from({ length: workersFor(queue, options) }, startWorker);
  const lanes = threads.flatMap((thread) =>
    Array.from({ length: BATCHES_IN_FLIGHT }, () => drain((batch) => readOnThread(thread, batch, startWorker))),
  );
  if (!interactive || threads.length === 0) lanes.push(drain((batch) => setImmediate(batch).then(readBatch)));
  try {
    await Promise.all(lanes);
  } finally {
    await Promise.all(threads.map((thread) => thread.stop()));
  }
  if (cacheFolder && wroteCache) await pruneCache(cacheFolder);
}

/** If the worker dies, each file gets a worker to itself, so that only the one that kills it is skipped. */
async function readOnThread(thread: BatchWorker, batch: Batch, startWorker: () => BatchWorker): Promise<BatchRead> {
  const files = batch.files.map(({ path, folder, format, named }) => ({ path, folder, format, named }));
  return thread.read({ ...batch, files }).catch(async () => {
    const alone = startWorker();
    const reads: FileRead[] = [];
    for (const file of files) {
      const read = await alone.read({ files: [file], settings: batch.settings }).then(
        (result) => result.reads[0],
        (error: unknown) => ({ content: { reason: `reading it failed: ${causeOf(error)}` } }),
      );
      reads.push(read);
    }
    await alone.stop();
    return { reads, wroteCache: false };
  });
}

function workersFor(batches: readonly Batch[], { workers, interactive }: BulkOptions): number {
  if (workers !== undefined) return workers;
  const toRead = interactive ? batches : batches.filter(({ shard }) => !shard || !fs.existsSync(shard));
  const files = toRead.reduce((sum, batch) => sum + batch.files.length, 0);
  const bytes = estimateBytes(toRead, files);
  // A command's thread reads too. An editor's only merges, which takes less time than reading.
  const spareCores = os.availableParallelism() - (interactive ? 0 : 1);
  const worthwhile = Math.min(spareCores, MOST_WORKERS, Math.floor(bytes / BYTES_WORTH_A_WORKER));
  return interactive && bytes > BYTES_THAT_DO_NOT_BLOCK ? Math.max(1, worthwhile) : worthwhile;
}

function estimateBytes(batches: readonly Batch[], count: number): number {
  const step = Math.ceil(count / FILES_TO_GAUGE);
  let [bytes, at] = [0, 0];
  for (const { files } of batches) {
    for (; at < files.length; at += step) {
      bytes += step * (BYTES_PER_FILE + (attempt(() => fs.statSync(files[at].path).size) ?? 0));
    }
    at -= files.length;
  }
  return bytes;
}
