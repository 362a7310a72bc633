import { Worker, type TransferListItem } from 'node:worker_threads';
import type { Progress } from '../../base/progress';
import { UserError } from '../../base/user-error';
import type { JobInput, JobName, JobOutput, JobReply, JobRequest, WorkerSetup } from './jobs';

/**
 * Most jobs keep their data in typed arrays, so V8's default of 48 would be memory for nothing. The editor's crawl reads
 * attributes and text, and is a tenth quicker with it.
 */
const YOUNG_GENERATION_MB = { usual: 16, reading: 48 };

interface Pending {
  readonly resolve: (output: never) => void;
  readonly reject: (error: unknown) => void;
  readonly progress?: Progress;
}

export interface RunOptions {
  readonly progress?: Progress;
  /** Buffers to move rather than copy. They are empty here afterwards. */
  readonly transfer?: readonly TransferListItem[];
}

/** Runs jobs in turn on a worker, which starts when first needed. If it dies its jobs fail, and the next gets a new one. */
export class Thread {
  private worker: Worker | undefined;
  private readonly pending = new Map<number, Pending>();
  private nextId = 0;

  constructor(
    private readonly workerFile: string,
    private readonly setup: WorkerSetup = {},
  ) {}

  run<Name extends JobName>(name: Name, input: JobInput<Name>, options: RunOptions = {}): Promise<JobOutput<Name>> {
    return new Promise((resolve, reject) => {
      const worker = (this.worker ??= this.start());
      const request: JobRequest = { id: this.nextId++, name, input };
      worker.postMessage(request, options.transfer);
      this.pending.set(request.id, { resolve, reject, progress: options.progress });
      worker.ref();
    });
  }

  /** Ends the worker wherever it is, and gives its memory back. Jobs still under way fail with `reason`. */
  async stop(reason: unknown = new Error('the worker was stopped')): Promise<void> {
    const ended = this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.pending.values()) reject(reason);
    this.pending.clear();
    await ended;
  }

  stopIfIdle(): void {
    if (this.pending.size === 0) void this.stop();
  }

  private start(): Worker {
    const worker = new Worker(this.workerFile, {
      workerData: this.setup,
      resourceLimits: {
        maxYoungGenerationSizeMb: YOUNG_GENERATION_MB[this.setup.readsForEditor ? 'reading' : 'usual'],
      },
    });
    const died = (error: Error): void => {
      if (this.worker === worker) void this.stop(error);
    };
    worker.on('message', (reply: JobReply) => this.receive(reply));
    worker.on('error', died);
    worker.on('exit', (code) => died(new Error(`the worker ended with code ${code}`)));
    return worker;
  }

  private receive(reply: JobReply): void {
    const pending = this.pending.get(reply.id);
    if (!pending) return;
    if (reply.kind === 'progress') return pending.progress?.(reply.done, reply.message);
    this.pending.delete(reply.id);
    if (this.pending.size === 0) this.worker?.unref();
    if (reply.kind === 'done') pending.resolve(reply.output as never);
    else pending.reject(reply.byUser ? new UserError(reply.error.message) : reply.error);
  }
}
