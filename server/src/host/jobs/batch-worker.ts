import type { BatchWorker } from '../reading/bulk-reader';
import { Thread } from './thread';

export function batchWorkerOf(workerFile: string): BatchWorker {
  const thread = new Thread(workerFile);
  return { read: (batch) => thread.run('readBatch', batch), stop: () => thread.stop() };
}
