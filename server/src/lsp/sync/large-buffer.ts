import { TimeSlice } from '../../base/time-slice';
import { MEGABYTE } from '../../base/units';
import { baseName } from '../../host/disk/paths';
import type { FileToRead, ReadSettings, TextRead } from '../../host/reading/read-file';
import { ChunkedWords } from '../../index/corpus/chunked-words';
import { digestOf, type Digest } from '../../index/corpus/digest';
import { sitePathOf } from '../../syntax/addresses/addresses';
import { Rereader, type ReadText, type Replacement } from '../../syntax/formats/reread';

/** Below this length, reading all of a text takes a few milliseconds too. */
const SHORTEST = 200_000;

export interface PartRead extends TextRead {
  /** In place of `content`, for a file of many trees: the digest of each that changed, by its index. */
  readonly changedTrees?: ReadonlyMap<number, Digest>;
}

/** A long text in the editor. After an edit, only the element or the tree that changed is read again. */
export class LargeBuffer {
  private readonly rereader: Rereader;
  /** None for a file of many trees. */
  private readonly words?: ChunkedWords;

  private constructor(
    read: ReadText,
    private readonly file: FileToRead,
    private readonly settings: ReadSettings,
  ) {
    const source = { name: baseName(file.path), format: file.format };
    this.rereader = new Rereader(read, source, { attributes: true, positions: true, maxDepth: settings.maxDepth });
    if (read.trees.length === 1) this.words = new ChunkedWords(read.trees[0].size.length);
  }

  /** None for a short text, or one without a tree. */
  static after({ content, parsed }: TextRead, file: FileToRead, settings: ReadSettings): LargeBuffer | undefined {
    if (!parsed?.trees.length || parsed.text.length < SHORTEST || !content || !('data' in content)) return undefined;
    return new LargeBuffer({ ...parsed, format: content.format, problem: content.problem }, file, settings);
  }

  /** Does in slices of time what the first edit would otherwise wait for. */
  async prepare(): Promise<void> {
    const slice = new TimeSlice();
    do await slice.next();
    while (this.words?.countNext(this.rereader.file.trees[0]));
  }

  /** None if the text has to be read whole. */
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
