import type { ParsedFile, Sources } from '../source/outline';
import type { CorpusFile } from '../corpus/document';
import { parseFile, type FileToRead, type ReadSettings } from '../reading/read-file';
import type { Workspace } from './workspace';

/** A node with its attributes and positions takes about 200 bytes. */
const NODES_KEPT = 200_000;
const NODES_A_FILE_COSTS = 200;

type Parse = (file: FileToRead, settings: ReadSettings) => Promise<ParsedFile | undefined>;

/** Parses closed files for their positions, and keeps the latest: findings point at the same examples again and again. */
export class DiskSources implements Sources {
  /** Least recently used first. A changed file is another key. */
  private readonly recent = new Map<CorpusFile, Promise<ParsedFile | undefined>>();
  private cost = 0;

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
    if (!this.recent.delete(file)) this.cost += costOf(file);
    this.recent.set(file, parsed);
    for (const oldest of this.recent.keys()) {
      if (this.cost <= NODES_KEPT || oldest === file) break;
      this.recent.delete(oldest);
      this.cost -= costOf(oldest);
    }
    return parsed;
  }
}

function costOf({ documents }: CorpusFile): number {
  return documents.reduce(
    (nodes, { frequencies }) => frequencies.counts.reduce((a, b) => a + b, nodes),
    NODES_A_FILE_COSTS,
  );
}
