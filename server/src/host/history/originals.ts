/** Reads from git what the sources of translations said when they were translated. */
import fs from 'node:fs';
import { addToGroup, groupBy } from '../../base/groups';
import { extensionOf } from '../../base/paths';
import { recordedCommitsIn } from '../../lint/translation/rewording/recorded-commits';
import type { Original } from '../../lint/translation/rewording/source-changes';
import { decodeText } from '../../syntax/formats/encoding';
import { attempt } from '../disk/files';
import { GitError } from '../git/git';
import { isBlob, Repositories, Repository } from '../git/repository';
import type { FileToRead, ReadSettings } from '../reading/read-file';
import type { Baseline } from './baseline';
import { HistoryCache, type CachePlace } from './history-cache';
import { blobsOf, Revisions, type Revision, type TrackedFile } from './revisions';
import { Wordings } from './wordings';

export interface FilePair {
  readonly translation: FileToRead;
  readonly source: FileToRead;
  readonly isCatalogue: boolean;
}

export interface OriginalsRequest {
  readonly pairs: readonly FilePair[];
  readonly settings: ReadSettings;
  /** The texts of open files, keyed by path. They are used instead of the files on disk. */
  readonly texts?: ReadonlyMap<string, string>;
  /** If this is given, history is read up to these commits instead of up to HEAD. */
  readonly baseline?: Baseline;
  readonly cache?: CachePlace;
}

export interface Originals {
  /**
   * Maps a translation's path to the earlier versions of its source, if that may have been reworded since. It is absent
   * if no source has a history.
   */
  readonly byPath?: ReadonlyMap<string, readonly Original[]>;
  /** A sentence that tells the user why the history is incomplete, as it is in a shallow clone. */
  readonly note?: string;
}

/** A pair whose source is in a repository. */
interface Subject {
  readonly pair: FilePair;
  readonly source: TrackedFile;
  readonly translation?: TrackedFile;
}

/** If git or the history is missing, the result has a `note` that says so, and nothing is thrown. */
export function originalsOf(request: OriginalsRequest): Originals {
  try {
    return new OriginalsReader(request).read();
  } catch (error) {
    if (!(error instanceof GitError)) throw error;
    return { note: `Reworded sources are not found, since ${error.message}.` };
  }
}

class OriginalsReader {
  private readonly repositories = new Repositories();
  private readonly cache: HistoryCache;
  private readonly wordings: Wordings;
  private readonly revisions: Revisions;
  private readonly shallow = new Map<Repository, boolean>();

  constructor(private readonly request: OriginalsRequest) {
    const { pairs, settings, cache } = request;
    this.cache = new HistoryCache(cache);
    this.wordings = new Wordings(this.cache.wordings, settings);
    const extensions = pairs.flatMap(({ source, translation }) =>
      [source, translation].map(({ path }) => extensionOf(path)),
    );
    this.revisions = new Revisions(this.wordings, [...new Set(extensions)]);
  }

  read(): Originals {
    const subjects = this.request.pairs.flatMap((pair) => {
      const source = this.tracked(pair.source);
      return source ? { pair, source, translation: this.tracked(pair.translation) } : [];
    });
    if (subjects.length === 0) return {};
    const recorded = this.recordedRevisionsOf(subjects);
    const traced = this.tracedRevisionsOf(subjects.filter((subject) => !recorded.has(subject)));
    const byPath = this.originalsFrom([...recorded, ...traced]);
    this.cache.save();
    const shallow = [...this.shallow].find(([, isShallow]) => isShallow)?.[0];
    const note =
      shallow &&
      `${shallow.root} is a shallow clone, so sources that were reworded before its first commit are not found. "git fetch --unshallow" gets the rest.`;
    return { byPath, note };
  }

  private tracked(file: FileToRead): TrackedFile | undefined {
    const repository = this.repositories.ofFile(file.path);
    if (!repository) return undefined;
    if (!this.shallow.has(repository)) this.shallow.set(repository, repository.isShallow());
    const { baseline } = this.request;
    const tip = baseline?.has(repository.root) ? baseline.get(repository.root) : repository.commitOf('HEAD');
    return tip === undefined ? undefined : { file, repository, tip };
  }

  /** Finds the revisions of the translations that record a commit, provided that the source exists in that commit. */
  private recordedRevisionsOf(subjects: readonly Subject[]): Map<Subject, Revision[]> {
    const records = subjects.flatMap((subject) =>
      recordedCommitsIn(decodeText(this.bytesOf(subject.pair.translation))).map((commit) => ({ subject, commit })),
    );
    const sources = this.revisions.followedBlobsOf(
      records.map(({ subject, commit }) => ({ file: subject.source, commit })),
    );
    const committed = records.flatMap(({ subject: { translation } }) => translation ?? []);
    const translations = new Map(
      blobsOf(committed.map((file) => ({ file, commit: file.tip }))).map((blob, at) => [committed[at], blob]),
    );
    const found = new Map<Subject, Revision[]>();
    records.forEach(({ subject, commit }, at) => {
      const [source, translation] = [sources[at], subject.translation && translations.get(subject.translation)];
      if (source && !found.has(subject)) found.set(subject, [{ commit, source, translation }]);
    });
    return found;
  }

  private tracedRevisionsOf(subjects: readonly Subject[]): [Subject, readonly Revision[]][] {
    const pairs = subjects.flatMap((subject) => {
      const { source, translation } = subject;
      if (!translation) return [];
      // A shallow clone can gain history while its tip stays the same, so its results are not cached.
      const mayGrow = this.shallow.get(source.repository) || this.shallow.get(translation.repository);
      const known = mayGrow
        ? new Map<string, readonly Revision[]>()
        : this.cache.revisionsAt(`${source.tip} ${translation.tip}`);
      return { subject, source, translation, known, key: `${translation.file.path}\0${source.file.path}` };
    });
    const unknown = pairs.filter(({ known, key }) => !known.has(key));
    const byKind = groupBy(
      unknown,
      ({ subject, source, translation }) => subject.pair.isCatalogue && source.repository === translation.repository,
    );
    for (const [areMessages, some] of byKind) {
      const revisions = areMessages ? this.revisions.ofMessages(some) : this.revisions.ofPages(some);
      some.forEach(({ known, key }, at) => known.set(key, revisions[at]));
    }
    return pairs.map(({ subject, known, key }) => [subject, known.get(key) ?? []]);
  }

  private originalsFrom(found: readonly [Subject, readonly Revision[]][]): Map<string, Original[]> {
    const { wordings } = this;
    const changed = [...groupBy(found, ([{ source }]) => source.file.path).values()].flatMap((same) => {
      const { source } = same[0][0];
      const bytes = this.bytesOf(source.file);
      const versions = same.flatMap(([subject, revisions]) =>
        revisions.map((revision) => ({ ...source, blob: revision.source, subject, revision })),
      );
      const others = versions.filter(({ blob }) => !isBlob(bytes, blob));
      const now = others.length > 0 ? wordings.ofText(source.file, bytes, source.tip) : undefined;
      return now ? others.map((version) => ({ ...version, now })) : [];
    });
    const earlier = wordings.compare(changed);
    wordings.load(
      [...earlier.keys()].flatMap(({ subject: { translation }, revision }) =>
        translation && revision.translation ? { ...translation, blob: revision.translation } : [],
      ),
    );

    const byPath = new Map<string, Original[]>();
    for (const version of changed) {
      const [passages, { commit, translation }] = [earlier.get(version), version.revision];
      const hashes = translation === undefined ? undefined : wordings.of(translation)?.hashes;
      if (passages)
        addToGroup(byPath, version.subject.pair.translation.path, {
          commit,
          passages,
          translated: hashes && new Set(hashes),
        });
    }
    return byPath;
  }

  private bytesOf({ path }: FileToRead): Buffer {
    const text = this.request.texts?.get(path);
    return text === undefined ? (attempt(() => fs.readFileSync(path)) ?? Buffer.of()) : Buffer.from(text);
  }
}
