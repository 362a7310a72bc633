/** Keeps what was worked out from git for the next run. It holds ids and hashes, and none of the users' text. */
import { namedShardPath, readShard, writeShard } from '../reading/cache';
import type { Revision } from './revisions';
import type { Wording } from './wordings';

export interface CachePlace {
  readonly folder: string;
  /** Tells the build and the workspace from others. */
  readonly key: string;
}

interface Content {
  /** By blob, the earliest first. */
  readonly wordings: Map<string, Wording>;
  /** By the commits whose history was read, the latest last, and then by pair. */
  readonly revisions: Map<string, Map<string, readonly Revision[]>>;
}

/** Enough for the tips and the baselines of a few repositories, and for a change of branch. */
const MOST_TIPS = 8;
/** Some tens of megabytes, which take longer to load than a run should. */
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

  /** Only if there is something new. */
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
