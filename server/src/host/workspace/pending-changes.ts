/** Changes to documents that are held in memory, where the index follows them, until they are shown or written. */
import fs from 'node:fs';
import { UserError } from '../../base/user-error';
import type { CorpusFile } from '../../index/corpus/document';
import type { ParsedFile, Sources } from '../../index/outlines/outline';
import { markupFileOf } from '../../syntax/editing/text-file';
import { applyEdits, type Edit } from '../../syntax/edits/edits';
import type { Problem } from '../../syntax/formats/format';
import { causeOf } from '../disk/files';
import { refusalToWrite, rewriteUserFile } from '../disk/user-files';
import { readBuffer } from '../reading/read-file';
import type { Workspace } from './workspace';

export interface Change {
  readonly file: CorpusFile;
  readonly before: Buffer;
  readonly after: Uint8Array;
  readonly parsed: ParsedFile;
}

export class PendingChanges implements Sources {
  /** The reason why a file is left unchanged, as a clause, by the file's id. */
  readonly refusals = new Map<string, string>();
  private readonly byId = new Map<string, Change>();

  constructor(
    private readonly workspace: Workspace,
    private readonly disk: Sources,
  ) {}

  /** The changes, in the order of their files' ids. */
  get changes(): Change[] {
    return [...this.byId.values()].sort((a, b) => (a.file.id < b.file.id ? -1 : 1));
  }

  async parse(fileId: string): Promise<ParsedFile | undefined> {
    return this.byId.get(fileId)?.parsed ?? this.disk.parse(fileId);
  }

  /** Makes edits that were planned for `text`, and tells whether it could. */
  edit(fileId: string, text: string, edits: readonly Edit[]): boolean {
    const { corpus, settings } = this.workspace;
    const file = corpus.file(fileId);
    if (!file || this.refusals.has(fileId)) return false;
    const bytes = this.editedBytes(file, text, edits);
    if ('reason' in bytes) {
      this.refusals.set(fileId, bytes.reason);
      return false;
    }
    const { content, parsed } = readBuffer(
      applyEdits(text, edits),
      { ...file, format: file.documents[0].format },
      settings,
    );
    if (!content || !parsed || ('data' in content && content.problem && !file.problem)) {
      this.refusals.set(fileId, 'the change would leave it malformed');
      return false;
    }
    this.byId.set(fileId, { file, ...bytes, parsed });
    corpus.setFile({ ...file, stamp: undefined }, content);
    return true;
  }

  /**
   * Writes each changed file atomically, and returns the ids of those that were written. The others are added to
   * `refusals`.
   */
  write(): string[] {
    return this.changes.flatMap(({ file, before, after }) => {
      try {
        rewriteUserFile(file.path, this.workspace.folders, (now) => (now && before.equals(now) ? after : CHANGED));
        return file.id;
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        this.refusals.set(file.id, causeOf(error.cause));
        return [];
      }
    });
  }

  private editedBytes(
    file: CorpusFile,
    text: string,
    edits: readonly Edit[],
  ): Pick<Change, 'before' | 'after'> | Problem {
    const refusal = refusalToWrite(file.path, this.workspace.folders);
    if (refusal) return { reason: refusal };
    try {
      const earlier = this.byId.get(file.id);
      const before = earlier?.before ?? fs.readFileSync(file.path);
      const current = markupFileOf(earlier?.after ?? before);
      const after = current.text === text ? current.edited(edits) : CHANGED;
      return 'reason' in after ? after : { before, after };
    } catch (error) {
      return { reason: causeOf(error) };
    }
  }
}

const CHANGED: Problem = { reason: 'it has changed since it was read' };
