/**
 * Reduces each version of a file to its *wording*, which is the hashes of its passages. A blob never changes, so its
 * wording can be cached for good.
 */
import { groupBy } from '../../base/groups';
import { hashString } from '../../base/hash';
import { passagesOf, normalizedWordsOf, type Passage } from '../../lint/translation/rewording/passages';
import type { EarlierPassage } from '../../lint/translation/rewording/source-changes';
import { decodeText } from '../../syntax/formats/encoding';
import { blobIdOf, Repository } from '../git/repository';
import { parseText, type FileToRead, type ReadSettings } from '../reading/read-file';
import { excerptOf, textOfExcerpt, type Excerpt } from './excerpts';

export interface Wording {
  /** A hash of all the words, however they are divided into segments. */
  readonly whole: number;
  /** For each passage, its own hash and that of its key. */
  readonly hashes: readonly number[];
  readonly keys: readonly number[];
  /** Excerpts of the passages whose text has been needed before, keyed by their index in `hashes`. */
  readonly quoted?: ReadonlyMap<number, { readonly tag: string; readonly key: Excerpt; readonly text: Excerpt }>;
}

/** A version of a file, in its repository. */
export interface Version {
  readonly repository: Repository;
  readonly file: FileToRead;
  readonly blob: string;
}

/** The entry in `keys` for a segment, which has no key, unlike a message or a title. */
const NO_KEY = 0;

export class Wordings {
  /** `known` maps blob ids to wordings. Every wording that is read is added to it. */
  constructor(
    private readonly known: Map<string, Wording>,
    private readonly settings: ReadSettings,
  ) {}

  /** Returns undefined if the blob has not been loaded, or cannot be parsed. */
  of(blob: string): Wording | undefined {
    return this.known.get(blob);
  }

  /** Reads the versions that are not known yet. */
  load(versions: readonly Version[]): void {
    for (const [[{ blob, file }], text] of textsOf(versions.filter(({ blob }) => !this.known.has(blob))))
      this.parse(blob, file, text);
  }

  /**
   * Returns the wording of a text that need not be in any commit. `like` is any id of its repository, which tells the
   * hash function.
   */
  ofText(file: FileToRead, bytes: Uint8Array, like: string): Wording | undefined {
    const blob = blobIdOf(bytes, like);
    if (!this.known.has(blob)) this.parse(blob, file, decodeText(bytes));
    return this.known.get(blob);
  }

  /**
   * Returns the passages of each version whose words differ from those of `now`. Unchanged messages are left out.
   * Unchanged segments are included without their text, since they only show where the changed ones stood.
   */
  compare<Compared extends Version & { readonly now: Wording }>(
    versions: readonly Compared[],
  ): Map<Compared, EarlierPassage[]> {
    const differs = ({ blob, now }: Compared): boolean => mayBeReworded(this.of(blob), now);
    const found = new Map<Compared, EarlierPassage[]>();
    for (const [same, text] of textsOf(versions.filter((one) => !this.known.has(one.blob) || differs(one)))) {
      const [{ blob, file }] = same;
      let parsed: readonly LocatedPassage[] | undefined;
      const passages = (): readonly LocatedPassage[] => (parsed ??= this.parse(blob, file, text));
      if (!this.known.has(blob)) passages();
      for (const version of same.filter(differs))
        found.set(version, this.passagesOf(blob, text, version.now, passages));
    }
    return found;
  }

  private passagesOf(
    blob: string,
    file: string,
    now: Wording,
    parsed: () => readonly LocatedPassage[],
  ): EarlierPassage[] {
    const wording = this.of(blob);
    if (!wording) return [];
    const [had, has] = [wording, now].map(({ hashes }) => groupBy(hashes, (hash) => hash));
    const quoted = new Map(wording.quoted);
    const passages = wording.hashes.flatMap((hash, at) => {
      const isKept = (has.get(hash)?.length ?? 0) >= (had.get(hash)?.length ?? 0);
      if (isKept) return wording.keys[at] === NO_KEY ? { tag: '', key: '', text: '', hash } : [];
      const known = quoted.get(at);
      if (known)
        return { tag: known.tag, key: textOfExcerpt(known.key, file), text: textOfExcerpt(known.text, file), hash };
      const { tag, key, text, start } = parsed()[at];
      const excerpts = [key, text].map((one) => excerptOf(one, file, start));
      if (excerpts[0] && excerpts[1]) quoted.set(at, { tag, key: excerpts[0], text: excerpts[1] });
      return { tag, key, text, hash };
    });
    if (quoted.size > (wording.quoted?.size ?? 0)) this.known.set(blob, { ...wording, quoted });
    return passages;
  }

  private parse(blob: string, file: FileToRead, text: string): LocatedPassage[] {
    const tree = parseText(text, file, this.settings)?.trees.at(0);
    if (!tree || !file.format) return [];
    const passages = passagesOf({ format: file.format, tree, text });
    if (!this.known.has(blob)) {
      this.known.set(blob, {
        whole: hashString(passages.map(({ key, text }) => key + normalizedWordsOf(text)).join('')),
        hashes: passages.map(({ hash }) => hash),
        keys: passages.map(({ key }) => (key === '' ? NO_KEY : hashString(key))),
      });
    }
    return passages.map((passage) => ({ ...passage, start: tree.spans.start[passage.node] }));
  }
}

type LocatedPassage = Passage & { readonly start: number };

/**
 * Yields each blob's text, together with the versions that have that blob. The blobs of a repository are read in bulk.
 */
function* textsOf<Some extends Version>(versions: readonly Some[]): Generator<[Some[], string]> {
  for (const [repository, some] of groupBy(versions, (one) => one.repository)) {
    const byBlob = groupBy(some, ({ blob }) => blob);
    for (const [blob, bytes] of repository.read(byBlob.keys())) yield [byBlob.get(blob) ?? [], decodeText(bytes)];
  }
}

/** Whether a page's words differ, or those of a message that both versions have. */
export function mayBeReworded(before?: Wording, after?: Wording): boolean {
  if (!before || !after || before.whole === after.whole) return false;
  const earlier = new Map(before.keys.map((key, at) => [key, before.hashes[at]]));
  return (
    earlier.has(NO_KEY) || after.keys.some((key, at) => (earlier.get(key) ?? after.hashes[at]) !== after.hashes[at])
  );
}
