import { Emitter } from 'vscode-languageserver';
import type { Session } from './session';

/**
 * How long the corpus must be unchanged before training starts again. The wait is as long as the last run took, within
 * these bounds: the lower outlasts a pause in typing, and the upper keeps results from growing very old.
 */
const REST_MS = [1000, 30_000] as const;

/** A costly result about the whole workspace, which is kept until the corpus changes. */
export interface Analysis<Result> {
  /**
   * The last result, without waiting, so it may be out of date. It is undefined before the first run, and after one
   * that failed.
   */
  readonly latest: Result | undefined;
  /** The result for the corpus as it is now. */
  current(): Promise<Result>;
}

interface Run {
  readonly version: number;
  readonly result: Promise<unknown>;
}

/**
 * Past this many vertices, only one job runs at a time, since each takes memory in proportion to the DAG. The value is
 * a round one.
 */
const VERTICES_FOR_TWO_JOBS = 1_000_000;

type Lane = 'background' | 'asked';

/** Runs costly work off the path of an edit, in two lanes, so that what a user asks for need not wait for training. */
export class Analyses {
  /** How many runs have ended. */
  completed = 0;

  private readonly changed = new Emitter<void>();
  /** Fires when a run starts or ends. */
  readonly onDidChange = this.changed.event;

  private readonly followed: { wanted: () => boolean; analysis: Analysis<unknown> }[] = [];
  private readonly lanes: Record<Lane, Promise<unknown>> = { background: Promise.resolve(), asked: Promise.resolve() };
  private running = 0;
  private hasFollowed = false;
  private timer: NodeJS.Timeout | undefined;
  private restMs: number = REST_MS[0];
  private scheduledVersion = -1;

  constructor(private readonly session: Session) {
    session.onDidChange(() => this.schedule());
  }

  /**
   * Whether an analysis is running. This is also true from the start until the first runs have ended, since those may
   * still change the classes.
   */
  get busy(): boolean {
    return this.running > 0 || !this.hasFollowed;
  }

  /** Runs work after that which is already in the lane, once the corpus has every known change. */
  inTurn<Result>(work: () => Promise<Result>, wantedLane: Lane = 'asked'): Promise<Result> {
    const lane = this.session.corpus.vertexCount > VERTICES_FOR_TWO_JOBS ? 'background' : wantedLane;
    const result = this.lanes[lane].then(() => this.session.settled()).then(work);
    this.lanes[lane] = result.catch(() => undefined);
    return result;
  }

  /**
   * Defines an analysis, which runs when it is asked for. With `wanted`, it also runs by itself after each change, as
   * long as that returns true.
   */
  define<Result>(
    compute: () => Promise<Result>,
    wanted?: () => boolean,
    lane: Lane = wanted ? 'background' : 'asked',
  ): Analysis<Result> {
    let last: Run | undefined;
    let queued: Promise<Result> | undefined;

    const start = async (): Promise<Result> => {
      queued = undefined;
      if (last?.version === this.session.version) return last.result as Promise<Result>;
      const result = this.track(compute, (value) => (analysis.latest = value));
      const run = (last = { version: this.session.version, result });
      // A cancelled or failed run is not an answer to keep.
      result.catch(() => last === run && (last = undefined));
      return result;
    };

    const analysis: { latest: Result | undefined; current: () => Promise<Result> } = {
      latest: undefined,
      current: async () => {
        await this.session.settled();
        if (last?.version === this.session.version) return last.result as Promise<Result>;
        return (queued ??= this.inTurn(start, lane));
      },
    };
    if (wanted) this.followed.push({ wanted, analysis });
    return analysis;
  }

  private async track<Result>(compute: () => Promise<Result>, keep: (result?: Result) => void): Promise<Result> {
    const began = performance.now();
    this.running++;
    this.changed.fire();
    let result: Result | undefined;
    try {
      return (result = await compute());
    } finally {
      keep(result);
      this.restMs = Math.min(Math.max(performance.now() - began, REST_MS[0]), REST_MS[1]);
      this.running--;
      this.completed++;
      // A run may itself have changed the classes.
      this.schedule();
      this.changed.fire();
    }
  }

  private schedule(): void {
    const { crawl, version } = this.session;
    if (crawl === 'running' || version === this.scheduledVersion) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.follow(), this.scheduledVersion < 0 ? 0 : this.restMs);
    this.scheduledVersion = version;
  }

  private async follow(): Promise<void> {
    for (const { wanted, analysis } of this.followed) {
      if (wanted()) await analysis.current().catch((error: unknown) => this.session.logFailure(error));
    }
    if (this.hasFollowed) return;
    this.hasFollowed = true;
    this.changed.fire();
  }
}
