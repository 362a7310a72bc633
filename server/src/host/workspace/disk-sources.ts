import { MEGABYTE } from '../../base/units';
import type { CorpusFile } from '../../index/corpus/document';
import type { ParsedFile, Sources } from '../../index/outlines/outline';
import { parseFile, type FileToRead, type ReadSettings } from '../reading/read-file';
import type { Workspace } from './workspace';

/**
 * Rough estimates of a parsed file's memory. A node has attributes and positions, and a file has an outline and blocks
 * once the rules have seen it.
 */
const BYTES_PER = { node: 300, character: 2, file: 20_000 };
/** The most files that are kept, however small they are. The value is a round one. */
const MOST_FILES = 256;
/**
 * How much memory the kept files may take. A command soon ends, so it may take more. An editor runs all day, and keeps
 * only about what the findings of a few pages point at.
 */
const MOST_BYTES = { command: 96 * MEGABYTE, editor: 16 * MEGABYTE };

type Parse = (file: FileToRead, settings: ReadSettings) => Promise<ParsedFile | undefined>;

interface Entry {
  readonly parsed: Promise<ParsedFile | undefined>;
  /** The estimated size of the parsed file, or 0 until it is parsed. */
  bytes: number;
}

/** Parses closed files for their positions, and keeps the latest: findings point at the same examples again and again. */
export class DiskSources implements Sources {
  /**
   * The kept files, with the least recently used first. A file that changes gets a new `CorpusFile`, and so a new
   * entry.
   */
  private readonly recent = new Map<CorpusFile, Entry>();
  private bytes = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly parseAnew: Parse = (file, settings) => Promise.resolve(parseFile(file, settings)),
  ) {}

  async parse(fileId: string): Promise<ParsedFile | undefined> {
    const { corpus, settings } = this.workspace;
    const file = corpus.file(fileId);
    if (!file?.documents.length) return undefined;
    const source = { path: file.path, format: file.documents[0].format };
    const entry = this.recent.get(file) ?? { parsed: this.parseAnew(source, settings), bytes: 0 };
    this.recent.delete(file);
    this.recent.set(file, entry);
    const parsed = await entry.parsed;
    if (entry.bytes === 0 && this.recent.get(file) === entry) {
      this.bytes += entry.bytes = bytesOf(parsed);
      this.dropOldest(file);
    }
    return parsed;
  }

  private dropOldest(kept: CorpusFile): void {
    const mostBytes = this.workspace.options.interactive ? MOST_BYTES.editor : MOST_BYTES.command;
    for (const [file, { bytes }] of this.recent) {
      if (file === kept || (this.bytes <= mostBytes && this.recent.size <= MOST_FILES)) return;
      this.recent.delete(file);
      this.bytes -= bytes;
    }
  }
}

function bytesOf(parsed: ParsedFile | undefined): number {
  const nodes = parsed?.trees.reduce((sum, { size }) => sum + size.length, 0) ?? 0;
  return BYTES_PER.file + BYTES_PER.node * nodes + BYTES_PER.character * (parsed?.text.length ?? 0);
}
