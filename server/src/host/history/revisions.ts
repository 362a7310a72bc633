/** Works out which version of its source each translation was made from. */
import { addToGroup, groupBy } from '../../base/groups';
import { Log, type FileChange } from '../git/log';
import { Repository } from '../git/repository';
import type { FileToRead } from '../reading/read-file';
import { mayBeReworded, Wordings } from './wordings';

/** A file in a repository, with the commit whose history counts. */
export interface TrackedFile {
  readonly file: FileToRead;
  readonly repository: Repository;
  readonly tip: string;
}

export interface TrackedPair {
  readonly source: TrackedFile;
  readonly translation: TrackedFile;
}

/** A source at some commit, and the translation that goes with it. Both are given as blob ids. */
export interface Revision {
  readonly commit: string;
  readonly source: string;
  readonly translation?: string;
}

/**
 * Only this many versions of a catalogue are searched. It changes with almost every feature, and each version takes a
 * few milliseconds to read, so the limit keeps a file under a second. Older rewordings go unseen.
 */
const MOST_VERSIONS_OF_MESSAGES = 100;
/**
 * Only the latest commits that reworded a message are followed, since each means reading the file of every language
 * once more. The value is an estimate.
 */
const MOST_REWORDINGS_OF_MESSAGES = 10;

export class Revisions {
  private readonly logs = new Map<Repository, Log>();

  /**
   * `extensions` must include the extension of every file that will be asked about, since git's log is read only once.
   */
  constructor(
    private readonly wordings: Wordings,
    private readonly extensions: readonly string[],
  ) {}

  /**
   * For each page, finds its source at the commit that last changed the page's words. If the source is in another
   * repository, it takes the last commit there up to that time.
   */
  ofPages(pairs: readonly TrackedPair[]): Revision[][] {
    const translations = pairs.map(({ translation }) => translation);
    const blobs = blobsOf(translations.map((file) => ({ file, commit: file.tip })));
    const changes = this.lastChangesOfWords(translations, blobs);
    const commits = pairs.map(({ source, translation }, at) => {
      const commit = changes[at]?.commit;
      if (commit === undefined || source.repository === translation.repository) return commit;
      return this.logOf(source).lastCommitUntil(this.logOf(translation).timeOf(commit));
    });
    const sources = this.followedBlobsOf(pairs.map(({ source }, at) => ({ file: source, commit: commits[at] })));
    return sources.map((source, at) => {
      const commit = commits[at];
      return source && commit ? [{ commit, source, translation: blobs[at] }] : [];
    });
  }

  /**
   * Finds the revisions of catalogues. Messages are translated one by one, so a file's last change says nothing about
   * its other messages. This returns both files as they were before each commit that reworded a message, the oldest
   * first, and then as they are at the tip.
   */
  ofMessages(pairs: readonly TrackedPair[]): Revision[][] {
    const bySource = new Map<string, Revision[]>();
    const states = pairs.flatMap((pair) => {
      const { path } = pair.source.file;
      const revisions = bySource.get(path) ?? this.statesBeforeRewordings(pair.source);
      bySource.set(path, revisions);
      return revisions.map((revision) => ({ pair, revision }));
    });
    const blobs = this.followedBlobsOf(
      states.map(({ pair, revision }) => ({ file: pair.translation, commit: revision.commit })),
    );
    const byPair = new Map<TrackedPair, Revision[]>();
    states.forEach(({ pair, revision }, at) => {
      if (blobs[at]) addToGroup(byPair, pair, { ...revision, translation: blobs[at] });
    });
    return pairs.map((pair) => byPair.get(pair) ?? []);
  }

  /** Returns each file's blob at a commit, under whichever name the file had then. */
  followedBlobsOf(places: readonly Place[]): (string | undefined)[] {
    const blobs = blobsOf(places);
    const former = places.flatMap(({ file, commit }, at) =>
      blobs[at] || commit === undefined
        ? []
        : this.logOf(file)
            .namesOf(file.file.path)
            .slice(1)
            .map((path) => ({ file, commit, path, at })),
    );
    blobsOf(former).forEach((blob, index) => (blobs[former[index].at] ??= blob));
    return blobs;
  }

  /**
   * Finds the commit that last changed the words of each file, skipping those that only reformatted it. All files step
   * back through history together, so that git runs once for each step rather than once for each file.
   */
  private lastChangesOfWords(
    files: readonly TrackedFile[],
    blobs: readonly (string | undefined)[],
  ): (FileChange | undefined)[] {
    const changes = blobs.map((blob, at) =>
      blob ? this.logOf(files[at]).originOf({ path: files[at].file.path, blob }) : undefined,
    );
    for (let open = [...changes.keys()]; open.length > 0;) {
      const steps = open.flatMap((at) => (changes[at]?.parents.length ? { at, change: changes[at] } : []));
      this.wordings.load(
        steps.flatMap(({ at, change }) => [change, ...change.parents].map(({ blob }) => ({ ...files[at], blob }))),
      );
      open = steps.flatMap(({ at, change }) => {
        const words = this.wordings.of(change.blob)?.whole;
        const same = change.parents.find(({ blob }) => words !== undefined && this.wordings.of(blob)?.whole === words);
        const earlier = same && this.logOf(files[at]).originOf(same, change);
        if (earlier) changes[at] = earlier;
        return earlier ? at : [];
      });
    }
    return changes;
  }

  private statesBeforeRewordings(source: TrackedFile): Revision[] {
    const [blob] = blobsOf([{ file: source, commit: source.tip }]);
    if (!blob) return [];
    const log = this.logOf(source);
    const changes: FileChange[] = [];
    let change = log.originOf({ path: source.file.path, blob });
    for (
      ;
      change?.parents.length && changes.length < MOST_VERSIONS_OF_MESSAGES;
      change = log.originOf(change.parents[0], change)
    )
      changes.push(change);
    this.wordings.load(
      changes.flatMap((one) => [one, one.parents[0]].map((version) => ({ ...source, blob: version.blob }))),
    );
    const states = changes
      .filter((one) => mayBeReworded(this.wordings.of(one.parents[0].blob), this.wordings.of(one.blob)))
      .slice(0, MOST_REWORDINGS_OF_MESSAGES)
      .map(({ commit, parents }) => ({ commit: log.parentOf(commit), source: parents[0].blob }));
    return [...states.reverse(), { commit: source.tip, source: blob }];
  }

  private logOf({ repository, tip }: TrackedFile): Log {
    const log = this.logs.get(repository) ?? new Log(repository.root, tip, this.extensions);
    this.logs.set(repository, log);
    return log;
  }
}

/** A file at a commit. `path` is given if the file had another name then. */
interface Place {
  readonly file: TrackedFile;
  readonly commit: string | undefined;
  readonly path?: string;
}

export function blobsOf(places: readonly Place[]): (string | undefined)[] {
  const blobs = new Array<string | undefined>(places.length).fill(undefined);
  const asked = places.flatMap(({ file, commit, path = file.file.path }, at) =>
    commit === undefined ? [] : { file, commit, path, at },
  );
  for (const [repository, some] of groupBy(asked, ({ file }) => file.repository)) {
    repository
      .blobsAt(some.map(({ commit, path }) => [commit, path]))
      .forEach((blob, index) => (blobs[some[index].at] = blob));
  }
  return blobs;
}
