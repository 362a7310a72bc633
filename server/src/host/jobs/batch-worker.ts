import type { BatchWorker, BulkOptions } from '../reading/bulk-reader';
import { Thread } from './thread';

export function batchWorkerOf({ workerFile, interactive }: BulkOptions): BatchWorker {
  const thread = new Thread(workerFile, { readsForEditor: interactive });
  return { read: (batch) => thread.run('readBatch', batch), stop: () => thread.stop() };
}
