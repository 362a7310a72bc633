import fs from 'node:fs';
import type { Limits } from '../corpus/config';
import { digestOf, type Digest, type DigestOptions } from '../corpus/digest';
import type { ParsedFile } from '../features/outline';
import { decode, EXTENSIONS, formatOfName, readBytes, readText } from '../formats';
import type { Format, Problem, ReadOptions } from '../formats/format';
import { lineStartsOf } from '../trees/positions';
import type { LocatedTree } from '../trees/tree';
import { needsAttributes } from '../trees/view';
import { attempt, causeOf, isMissing } from './disk';
import { baseName } from './paths';

/** All that decides what a file's bytes become. */
export interface ReadSettings extends DigestOptions, Pick<Limits, 'maxFileSizeMB' | 'maxDepth'> {}

export interface FileToRead {
  readonly path: string;
  /** Where the configuration or the editor says what it is. */
  readonly format?: Format;
  /** The user named it, and so is told if it is no document. */
  readonly named?: boolean;
}

export interface FileRead {
  /** Changes whenever the file does. None where that cannot be promised, and then the content must not be reused. */
  readonly stamp?: string;
  /** None if the file is gone, or turned out to be no document. */
  readonly content?: Digest | Problem;
}

const MEGABYTE = 1024 * 1024;
const UNKNOWN_FORMAT: Problem = {
  reason: `its format is not known by its name (such as .${EXTENSIONS[0]}); map it under "formats" in .subtree-lens.json`,
};

/** Never throws. Gives `earlier` back if the file has not changed since. */
export function readFile(file: FileToRead, settings: ReadSettings, earlier?: FileRead): FileRead {
  try {
    const stats = fs.statSync(file.path);
    const stamp = stampOf(stats, file);
    if (stamp !== undefined && stamp === earlier?.stamp) return earlier;
    return { stamp, content: stats.isFile() ? contentOf(file, stats.size, settings) : { reason: 'it is not a file' } };
  } catch (error) {
    if (!isMissing(error)) return { content: { reason: causeOf(error) } };
    return attempt(() => fs.lstatSync(file.path)) ? { content: { reason: 'it is a link to nothing' } } : {};
  }
}

function contentOf(file: FileToRead, size: number, settings: ReadSettings): FileRead['content'] {
  const source = { name: baseName(file.path), format: file.format };
  const options = readOptions(settings, false);
  if (!file.format && !formatOfName(source.name) && !readBytes(headOf(file.path), source, options)) {
    return file.named ? UNKNOWN_FORMAT : undefined;
  }
  const refusal = refusalOf(size, settings);
  if (refusal) return refusal;
  const reading = readBytes(fs.readFileSync(file.path), source, options);
  return reading && digestOf(reading, settings);
}

export interface TextRead {
  readonly content?: Digest | Problem;
  readonly parsed?: ParsedFile;
}

/** An editor's buffer, with positions. */
export function readBuffer(text: string, file: FileToRead, settings: ReadSettings): TextRead {
  const refusal = refusalOf(text.length, settings);
  if (refusal) return { content: refusal };
  const reading = readText(text, { name: baseName(file.path), format: file.format }, readOptions(settings, true));
  if (!reading) return {};
  const parsed = { trees: reading.trees as readonly LocatedTree[], lineStarts: lineStartsOf(text) };
  return { content: digestOf(reading, settings), parsed };
}

/** A file on disk, with positions. */
export function parseFile(file: FileToRead, settings: ReadSettings): ParsedFile | undefined {
  const source = { name: baseName(file.path), format: file.format };
  const bytes = attempt(() =>
    refusalOf(fs.statSync(file.path).size, settings) ? undefined : fs.readFileSync(file.path),
  );
  if (!bytes) return undefined;
  const text = decode(bytes, source);
  const trees = readText(text, source, readOptions(settings, true))?.trees as readonly LocatedTree[] | undefined;
  return trees && { trees, lineStarts: lineStartsOf(text) };
}

function readOptions({ attributes, labels, maxDepth }: ReadSettings, positions: boolean): ReadOptions {
  return { attributes: attributes || positions || needsAttributes(labels), positions, maxDepth };
}

function refusalOf(size: number, { maxFileSizeMB }: ReadSettings): Problem | undefined {
  if (size <= maxFileSizeMB * MEGABYTE) return undefined;
  const megabytes = Math.ceil((10 * size) / MEGABYTE) / 10;
  return { reason: `its size, ${megabytes} MB, is over the limit of ${maxFileSizeMB} MB (limits.maxFileSizeMB)` };
}

/** Enough to tell whether a file of an unknown kind is XML, without reading a whole video. */
function headOf(path: string): Uint8Array {
  const descriptor = fs.openSync(path, 'r');
  try {
    const head = Buffer.alloc(1024);
    return head.subarray(0, fs.readSync(descriptor, head));
  } finally {
    fs.closeSync(descriptor);
  }
}

/** A file changed within the last tick of its file system's clock could change again and keep the same times. */
function stampOf({ size, mtimeMs, ctimeMs, ino }: fs.Stats, { format, named }: FileToRead): string | undefined {
  const tickMs = mtimeMs % 1000 === 0 && ctimeMs % 1000 === 0 ? 2000 : 20;
  return Math.abs(Date.now() - ctimeMs) < tickMs
    ? undefined
    : `${size} ${mtimeMs} ${ctimeMs} ${ino} ${format} ${named}`;
}
