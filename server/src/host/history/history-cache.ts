/** Keeps what was worked out from git for the next run. It holds ids and hashes, and none of the users' text. */
import { namedShardPath, readShard, writeShard } from '../reading/cache';
import type { Revision } from './revisions';
import type { Wording } from './wordings';

export interface CachePlace {
  readonly folder: string;
  /** Distinguishes this build and this workspace from others that use the same folder. */
  readonly key: string;
}

interface Content {
  /** The wording of each blob, in the order in which they were added. */
  readonly wordings: Map<string, Wording>;
  /**
   * The outer key names the tips whose history was read, with the most recently used last. The inner key names a pair
   * of files.
   */
  readonly revisions: Map<string, Map<string, readonly Revision[]>>;
}

/**
 * The revisions of this many tips are kept. That is enough for the heads and baselines of a few repositories, and for a
 * change of branch.
 */
const MOST_TIPS = 8;
/**
 * Beyond this many hashes, the oldest wordings are dropped. They fill some tens of megabytes, and loading more would
 * slow every run.
 */
const MOST_HASHES = 3_000_000;

export class HistoryCache {
  private readonly path: string | undefined;
  private readonly content: Content;
  private readonly known: Set<unknown>;

  constructor(place: CachePlace | undefined) {
    this.path = place && namedShardPath(place.folder, `history ${place.key}`);
    const stored = this.path === undefined ? undefined : (readShard(this.path) as Content | undefined);
    this.content = stored ?? { wordings: new Map(), revisions: new Map() };
    this.known = new Set(this.entries());
  }

  get wordings(): Map<string, Wording> {
    return this.content.wordings;
  }

  revisionsAt(tips: string): Map<string, readonly Revision[]> {
    const { revisions } = this.content;
    const found = revisions.get(tips) ?? new Map<string, readonly Revision[]>();
    revisions.delete(tips);
    revisions.set(tips, found);
    return found;
  }

  /** Writes the cache, unless nothing was added to it. */
  save(): void {
    if (this.path === undefined || this.entries().every((entry) => this.known.has(entry))) return;
    const { wordings, revisions } = this.content;
    for (const tips of [...revisions.keys()].slice(0, -MOST_TIPS)) revisions.delete(tips);
    let hashes = 0;
    for (const [blob, wording] of [...wordings].reverse()) {
      if ((hashes += wording.hashes.length) > MOST_HASHES) wordings.delete(blob);
    }
    writeShard(this.path, this.content);
  }

  private entries(): unknown[] {
    const { wordings, revisions } = this.content;
    return [...wordings.values(), ...[...revisions.values()].flatMap((byPair) => [...byPair.values()])];
  }
}
