import { lastNameOf } from '../../base/paths';
import { TimeSlice } from '../../base/time-slice';
import { MEGABYTE } from '../../base/units';
import type { FileToRead, ReadSettings, TextRead } from '../../host/reading/read-file';
import { ChunkedWords } from '../../index/corpus/chunked-words';
import { digestOf, type Digest } from '../../index/corpus/digest';
import { sitePathOf } from '../../syntax/addresses/addresses';
import { Rereader, type ReadText, type Replacement } from '../../syntax/formats/reread';

/** A text of fewer characters than this is always read whole, which takes only a few milliseconds. */
const SHORTEST = 200_000;

export interface PartRead extends TextRead {
  /**
   * For a file of many trees, the digest of each tree that changed, by its index. This takes the place of `content`.
   */
  readonly changedTrees?: ReadonlyMap<number, Digest>;
}

/** A long text in the editor. After an edit, only the element or the tree that changed is read again. */
export class LargeBuffer {
  private readonly rereader: Rereader;
  /** The attribute words of the file's only tree. A file of many trees has none here. */
  private readonly words?: ChunkedWords;

  private constructor(
    read: ReadText,
    private readonly file: FileToRead,
    private readonly settings: ReadSettings,
  ) {
    const source = { name: lastNameOf(file.path), format: file.format };
    this.rereader = new Rereader(read, source, { attributes: true, positions: true, maxDepth: settings.maxDepth });
    if (read.trees.length === 1) this.words = new ChunkedWords(read.trees[0].size.length);
  }

  /** Makes a large buffer from a whole reading. The result is undefined for a short text, or one without a tree. */
  static after({ content, parsed }: TextRead, file: FileToRead, settings: ReadSettings): LargeBuffer | undefined {
    if (!parsed?.trees.length || parsed.text.length < SHORTEST || !content || !('data' in content)) return undefined;
    return new LargeBuffer({ ...parsed, format: content.format, problem: content.problem }, file, settings);
  }

  /** Counts the attribute words in slices of time, so that the first edit need not wait for that. */
  async prepare(): Promise<void> {
    const slice = new TimeSlice();
    do await slice.next();
    while (this.words?.countNext(this.rereader.file.trees[0]));
  }

  /** Reads what has changed in a new text. The result is undefined if the text has to be read whole. */
  update(text: string): PartRead | undefined {
    const replacements = text.length > this.settings.maxFileSizeMB * MEGABYTE ? undefined : this.rereader.reread(text);
    if (!replacements) return undefined;
    const { words, settings } = this;
    const { file: parsed } = this.rereader;
    const reading = { ...parsed, path: sitePathOf(this.file) };
    if (!words) {
      const digestAt = ({ tree }: Replacement): Digest =>
        digestOf({ ...reading, trees: [parsed.trees[tree]] }, settings);
      return parsed.problem
        ? undefined
        : { parsed, changedTrees: new Map(replacements.map((one) => [one.tree, digestAt(one)])) };
    }
    for (const replacement of replacements) words.replace(replacement, replacement.added);
    return { parsed, content: digestOf({ ...reading, counted: words.countAll(parsed.trees[0]) }, settings) };
  }
}
