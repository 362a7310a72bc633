import { bucketOf, hashString } from '../../base/hash';
import { readShard, writeShard } from './cache';
import { readFile, readStamped, type FileRead, type FileToRead, type ReadSettings } from './read-file';
import { fromStored, toStored, type StoredReads } from './stored-reads';

/** The unit of work for a thread, and of storage for the cache. */
export interface Batch<File extends FileToRead = FileToRead> {
  readonly files: readonly File[];
  readonly settings: ReadSettings;
  /** Whether to note what tells an unchanged file from a changed one. The cache needs that. */
  readonly stamped?: boolean;
  readonly shard?: string;
}

/** Cuts where a path's hash says so, not at a count: one new file then changes one batch, and the others stay cached. */
export function cutIntoBatches<File extends FileToRead>(files: readonly File[]): File[][] {
  const usualSize = files.length < 4096 ? 16 : 128;
  const batches: File[][] = [];
  let batch: File[] = [];
  for (const file of files) {
    if (batch.length === 0) batches.push(batch);
    batch.push(file);
    if (bucketOf(hashString(file.path.slice(-24)), usualSize - 1) === 0 || batch.length === 3 * usualSize) batch = [];
  }
  return batches;
}

export interface BatchRead {
  readonly reads: readonly FileRead[];
  readonly wroteCache: boolean;
}

export function readBatch({ files, settings, stamped, shard }: Batch): BatchRead {
  const stored = shard === undefined ? undefined : (readShard(shard) as StoredReads | undefined);
  const cached = stored && fromStored(stored);
  const reads = files.map((file, at) =>
    stamped ? readStamped(file, settings, cached?.[at]) : readFile(file, settings),
  );
  const wroteCache = shard !== undefined && reads.some((read, at) => read.stamp && read !== cached?.[at]);
  if (wroteCache) writeShard(shard, toStored(reads));
  return { reads, wroteCache };
}
