import fs from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { Emitter } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { lastNameOf } from '../../base/paths';
import { causeOf } from '../../host/disk/files';
import type { TextRead } from '../../host/reading/read-file';
import type { Workspace, WorkspaceFile } from '../../host/workspace/workspace';
import type { CorpusFile } from '../../index/corpus/document';
import type { ParsedFile } from '../../index/outlines/outline';
import { formatOfLanguage, formatOfName } from '../../syntax/formats';
import { pathOfUri } from '../uris';
import { KeptText } from './kept-text';
import { LargeBuffer } from './large-buffer';
import type { Parser } from './parser';

/**
 * A buffer is read again after typing has paused this long. That is about the gap between fast keystrokes, and too
 * short to feel like a delay.
 */
export const TYPING_PAUSE_MS = 100;
/**
 * The most characters of a text that is kept as it was opened. A page that is kept by hand is shorter, and a second
 * copy of a longer file would cost memory.
 */
const LONGEST_KEPT_TEXT = 1_000_000;

interface OpenFile {
  readonly text: TextDocument;
  readonly path?: string;
  /** The text as it was when the file was opened. It is not kept for a very large file. */
  readonly opened?: KeptText;
  id: string;
  /** Whether the text, or the way in which it should be read, has changed since it was last read. */
  stale: boolean;
  wasOnDisk: boolean;
  timer?: NodeJS.Timeout;
  reading: Promise<void>;
  last?: TextRead & { name: WorkspaceFile; indexed?: CorpusFile; large?: LargeBuffer };
}

/** The editor's buffers, which take the place of their files in the corpus. */
export class OpenFiles {
  private readonly byUri = new Map<string, OpenFile>();
  private readonly read = new Emitter<string>();
  /** Fires with a file's id when its buffer has been parsed, whether or not its structure changed. */
  readonly onDidRead = this.read.event;

  constructor(
    private readonly workspace: Workspace,
    private readonly parser: Parser,
  ) {}

  get ids(): string[] {
    return [...this.byUri.values()].map(({ id }) => id);
  }

  idOf(uri: string): string | undefined {
    return this.byUri.get(uri)?.id;
  }

  uriOf(id: string): string | undefined {
    return this.withId(id)?.text.uri;
  }

  /** An open file's buffer, with its version. */
  textOf(id: string): TextDocument | undefined {
    return this.withId(id)?.text;
  }

  textAsOpened(id: string): KeptText | undefined {
    return this.withId(id)?.opened;
  }

  /** Notes that a buffer was opened or changed, and schedules reading it. */
  update(text: TextDocument): void {
    const known = this.byUri.get(text.uri);
    const open = known ?? this.add(text);
    // The text as it was opened is compressed only after the first change, since until then the buffer shares it.
    known?.opened?.pack();
    open.stale = true;
    clearTimeout(open.timer);
    open.timer = setTimeout(() => void this.catchUp(open), known ? TYPING_PAUSE_MS : 0);
  }

  /** Forgets a buffer, and returns its path if it has one. The file on disk counts again from now on. */
  close(uri: string): string | undefined {
    const open = this.byUri.get(uri);
    if (!open) return undefined;
    clearTimeout(open.timer);
    this.byUri.delete(uri);
    this.workspace.held.delete(open.id);
    const file = this.workspace.corpus.file(open.id);
    if (file?.guest && !file.paired) this.workspace.corpus.removeFile(open.id);
    return open.path;
  }

  /**
   * The parsed buffer, once the corpus has its latest text too. It is undefined if the file is not open or could not be
   * read.
   */
  async parse(id: string): Promise<ParsedFile | undefined> {
    const open = this.withId(id);
    if (open) await this.catchUp(open);
    return open?.last?.parsed;
  }

  /**
   * Checks each buffer after the configuration or the disk has changed, since its file may have joined or left the
   * workspace.
   */
  async review(): Promise<void> {
    const { held, corpus } = this.workspace;
    held.clear();
    for (const open of this.byUri.values()) {
      const name = this.nameOf(open);
      if (name.id !== open.id) corpus.removeFile(open.id);
      held.add((open.id = name.id));
      open.stale ||= !isDeepStrictEqual(name, open.last?.name) || corpus.file(name.id) !== open.last?.indexed;
    }
    await Promise.all([...this.byUri.values()].map((open) => this.catchUp(open)));
  }

  private withId(id: string): OpenFile | undefined {
    return [...this.byUri.values()].find((open) => open.id === id);
  }

  private add(text: TextDocument): OpenFile {
    const path = pathOfUri(text.uri);
    const id = path === undefined ? text.uri : this.workspace.idOf(path);
    const opened = text.getText().length <= LONGEST_KEPT_TEXT ? new KeptText(text.getText()) : undefined;
    const open = { text, path, id, opened, stale: true, wasOnDisk: false, reading: Promise.resolve() };
    this.byUri.set(text.uri, open);
    this.workspace.held.add(id);
    return open;
  }

  private nameOf(open: OpenFile): WorkspaceFile {
    const { path, text } = open;
    const onDisk = path !== undefined && fs.existsSync(path);
    const deleted = (open.wasOnDisk ||= onDisk) && !onDisk;
    const member = path === undefined || deleted ? undefined : this.workspace.fileAt(path);
    const name = member ?? { id: path === undefined ? text.uri : this.workspace.idOf(path), path: path ?? text.uri };
    // The file's name decides before the editor's language. Editors call `.xhtml` HTML, and a file's format must not
    // change when it is opened.
    const format =
      member?.format ?? (formatOfName(lastNameOf(name.path)) ? undefined : formatOfLanguage(text.languageId));
    return { ...name, format, guest: !member || member.guest };
  }

  private catchUp(open: OpenFile): Promise<void> {
    return (open.reading = open.reading.then(() => (open.stale ? this.readText(open) : undefined)));
  }

  private async readText(open: OpenFile): Promise<void> {
    const { corpus, settings } = this.workspace;
    const name = this.nameOf(open);
    open.stale = false;
    const text = open.text.getText();
    const isWanted = !name.guest || name.paired || this.workspace.welcomes(name);
    const part = this.isIndexed(open, name) ? open.last?.large?.update(text) : undefined;
    const { content, parsed } =
      (isWanted ? part : ({} as TextRead)) ??
      (await this.parser
        .buffer(text, name, settings)
        .catch((error: unknown): TextRead => ({ content: { reason: `reading it failed: ${causeOf(error)}` } })));
    if (this.byUri.get(open.text.uri) !== open || name.id !== open.id) return;

    const file = corpus.file(name.id);
    if (file && part?.changedTrees)
      for (const [index, digest] of part.changedTrees) corpus.setTree(file, index, digest);
    else if (!content) corpus.removeFile(name.id);
    // Most typing changes only prose. Leaving the corpus alone then spares the other files a new check.
    else if (!this.isIndexed(open, name) || !isDeepStrictEqual(content, open.last?.content))
      corpus.setFile(name, content);

    const large = part ? open.last?.large : LargeBuffer.after({ content, parsed }, name, settings);
    open.last = { name, content, parsed, indexed: corpus.file(name.id), large };
    this.read.fire(name.id);
    if (!part) void large?.prepare();
  }

  /** Whether the corpus still has the file as it was last read, and under this name. */
  private isIndexed({ last }: OpenFile, name: WorkspaceFile): boolean {
    return this.workspace.corpus.file(name.id) === last?.indexed && isDeepStrictEqual(name, last?.name);
  }
}
