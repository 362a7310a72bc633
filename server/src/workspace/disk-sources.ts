import { MEGABYTE } from '../base/units';
import type { ParsedFile, Sources } from '../source/outline';
import type { CorpusFile } from '../corpus/document';
import { parseFile, type FileToRead, type ReadSettings } from '../reading/read-file';
import type { Workspace } from './workspace';

/** A node has attributes and positions, and a file has an outline and blocks once the rules have seen it. */
const BYTES_PER = { node: 300, character: 2, file: 20_000 };

type Parse = (file: FileToRead, settings: ReadSettings) => Promise<ParsedFile | undefined>;

export interface DiskSourcesOptions {
  readonly parse?: Parse;
  /** About how much memory the kept files may take. */
  readonly megabytes?: number;
}

interface Entry {
  readonly parsed: Promise<ParsedFile | undefined>;
  /** 0 until it is parsed. */
  bytes: number;
}

/** Parses closed files for their positions, and keeps the latest: findings point at the same examples again and again. */
export class DiskSources implements Sources {
  /** Least recently used first. A changed file is another key. */
  private readonly recent = new Map<CorpusFile, Entry>();
  private bytes = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly options: DiskSourcesOptions = {},
  ) {}

  async parse(fileId: string): Promise<ParsedFile | undefined> {
    const file = this.workspace.corpus.file(fileId);
    if (!file?.documents.length) return undefined;
    const entry = this.recent.get(file) ?? { parsed: this.parseAnew(file), bytes: 0 };
    this.recent.delete(file);
    this.recent.set(file, entry);
    const parsed = await entry.parsed;
    if (entry.bytes === 0 && this.recent.get(file) === entry) {
      this.bytes += entry.bytes = bytesOf(parsed);
      this.dropOldest(file);
    }
    return parsed;
  }

  private async parseAnew({ path, documents }: CorpusFile): Promise<ParsedFile | undefined> {
    const { parse = parseFile } = this.options;
    return parse({ path, format: documents[0].format }, this.workspace.settings);
  }

  private dropOldest(kept: CorpusFile): void {
    const { megabytes = 100 } = this.options;
    for (const [file, { bytes }] of this.recent) {
      if (this.bytes <= megabytes * MEGABYTE || file === kept) return;
      this.recent.delete(file);
      this.bytes -= bytes;
    }
  }
}

function bytesOf(parsed: ParsedFile | undefined): number {
  const nodes = parsed?.trees.reduce((sum, { size }) => sum + size.length, 0) ?? 0;
  return BYTES_PER.file + BYTES_PER.node * nodes + BYTES_PER.character * (parsed?.text.length ?? 0);
}
