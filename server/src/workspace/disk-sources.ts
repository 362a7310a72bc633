import type { ParsedFile, Sources } from '../features/outline';
import type { CorpusFile } from '../corpus/document';
import { parseFile, type FileToRead, type ReadSettings } from './read-file';
import type { Workspace } from './workspace';

const FILES_KEPT = 16;

type Parse = (file: FileToRead, settings: ReadSettings) => Promise<ParsedFile | undefined>;

/** Parses closed files for their positions, and keeps the last few: findings point at the same examples again and again. */
export class DiskSources implements Sources {
  /** Least recently used first. A changed file is another key. */
  private readonly recent = new Map<CorpusFile, Promise<ParsedFile | undefined>>();

  constructor(
    private readonly workspace: Workspace,
    private readonly parseAnew: Parse = (file, settings) => Promise.resolve(parseFile(file, settings)),
  ) {}

  async parse(fileId: string): Promise<ParsedFile | undefined> {
    const { corpus, settings } = this.workspace;
    const file = corpus.file(fileId);
    if (!file?.documents.length) return undefined;
    const parsed =
      this.recent.get(file) ?? this.parseAnew({ path: file.path, format: file.documents[0].format }, settings);
    this.recent.delete(file);
    this.recent.set(file, parsed);
    const [oldest] = this.recent.keys();
    if (this.recent.size > FILES_KEPT) this.recent.delete(oldest);
    return parsed;
  }
}
