import fs from 'node:fs';
import { WORKER_FILE } from '../../host/disk/bundle';
import { attempt } from '../../host/disk/files';
import { Thread } from '../../host/jobs/thread';
import { parseFile, readBuffer, type FileToRead, type ReadSettings, type TextRead } from '../../host/reading/read-file';
import type { ParsedFile } from '../../index/outlines/outline';

/**
 * A text up to this length is parsed on this thread. That takes a few milliseconds, which is less than the way to a
 * worker and back.
 */
const SMALL = 30_000;
/**
 * The worker is stopped after it has been idle this long, to free its memory. Two minutes outlast the usual pauses
 * while editing.
 */
const IDLE_MS = 120_000;

/** Parses one file at a time, with positions, without holding up the editor's other requests. */
export class Parser {
  private readonly thread = new Thread(WORKER_FILE);
  private readonly idle = setTimeout(() => this.thread.stopIfIdle(), IDLE_MS).unref();

  async buffer(text: string, file: FileToRead, settings: ReadSettings): Promise<TextRead> {
    if (text.length <= SMALL) return readBuffer(text, file, settings);
    this.idle.refresh();
    const { content, parsed } = await this.thread.run('readBuffer', { text, file, settings });
    return { content, parsed: parsed && { ...parsed, text } };
  }

  async file(file: FileToRead, settings: ReadSettings): Promise<ParsedFile | undefined> {
    if ((attempt(() => fs.statSync(file.path).size) ?? 0) <= SMALL) return parseFile(file, settings);
    this.idle.refresh();
    return this.thread.run('parseFile', { file, settings }).catch(() => undefined);
  }
}
