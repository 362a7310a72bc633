import fs from 'node:fs';
import { isReportPage, REPORT_HEAD_LENGTH } from '../../analysis/views/report-mark';
import { hashString, mix } from '../../base/hash';
import { lastNameOf } from '../../base/paths';
import { MEGABYTE } from '../../base/units';
import type { Limits } from '../../index/config/config';
import { digestOf, type Digest, type DigestOptions } from '../../index/corpus/digest';
import type { ParsedFile } from '../../index/outlines/outline';
import { sitePathOf } from '../../syntax/addresses/addresses';
import {
  decode,
  EXTENSIONS,
  formatOfName,
  isOtherBinary,
  readBytes,
  readText,
  readWithText,
} from '../../syntax/formats';
import type { Format, Problem, ReadOptions } from '../../syntax/formats/format';
import { lineStartsOf } from '../../syntax/trees/positions';
import type { LocatedTree } from '../../syntax/trees/tree';
import { needsAttributes } from '../../syntax/trees/view';
import { borrowBytes, borrowHead } from '../disk/borrowed-bytes';
import { attempt, causeOf, isMissing } from '../disk/files';

/** All that decides what a file's bytes become. */
export interface ReadSettings extends DigestOptions, Pick<Limits, 'maxFileSizeMB' | 'maxDepth'> {}

export interface FileToRead {
  readonly path: string;
  /** The folder in which it was found, which is the root for its addresses. */
  readonly folder?: string;
  /** It is set where the configuration or the editor states the format. */
  readonly format?: Format;
  /** The user named it, and so is told if it is no document. */
  readonly named?: boolean;
}

export interface FileRead {
  /**
   * A number that changes whenever the file does. It is missing where that cannot be promised, and the content must
   * then not be reused.
   */
  readonly stamp?: number;
  /** It is missing if the file is gone, or turned out to be no document. */
  readonly content?: Digest | Problem;
}

const UNKNOWN_FORMAT: Problem = {
  reason: `its format is not known by its name (such as .${EXTENSIONS[0]}); map it under "formats" in .subtree-lens.json`,
};
const OWN_REPORT: Problem = { reason: 'it is a report that Subtree Lens wrote' };

/** Never throws. Gives `earlier` back if the file has not changed since. */
export function readStamped(file: FileToRead, settings: ReadSettings, earlier?: FileRead): FileRead {
  const stats = attempt(() => fs.statSync(file.path));
  const stamp = stats && stampOf(stats, file);
  if (stamp !== undefined && stamp === earlier?.stamp) return earlier;
  const { content } = readFile(file, settings);
  // A refusal may come from a passing fault, such as a lock, and so is not kept.
  return content && 'data' in content ? { stamp, content } : { content };
}

/** Never throws. */
export function readFile(file: FileToRead, settings: ReadSettings): FileRead {
  try {
    return { content: contentOf(file, settings) };
  } catch (error) {
    if (!isMissing(error)) return { content: { reason: causeOf(error) } };
    return attempt(() => fs.lstatSync(file.path)) ? { content: { reason: 'it is a link to nothing' } } : {};
  }
}

function contentOf(file: FileToRead, settings: ReadSettings): FileRead['content'] {
  const name = lastNameOf(file.path);
  const source = { name, format: file.format ?? formatOfName(name), named: file.named };
  if (!source.format && !readBytes(borrowHead(file.path), source, readOptions(settings, false))) {
    return file.named ? UNKNOWN_FORMAT : undefined;
  }
  if (isOtherBinary(source, () => borrowHead(file.path))) return undefined;
  const bytes = borrowBytes(file.path, settings.maxFileSizeMB * MEGABYTE);
  if (typeof bytes === 'number') return tooLarge(bytes, settings);
  if (source.format === 'html' && isReportPage(bytes.toString('latin1', 0, REPORT_HEAD_LENGTH))) {
    return file.named ? OWN_REPORT : undefined;
  }
  const options = readOptions(settings, Boolean(settings.content || (settings.words && mayHaveText(bytes, source))));
  const reading = (options.positions ? readWithText : readBytes)(bytes, source, options);
  return reading && digestOf(options.positions ? { ...reading, path: sitePathOf(file) } : reading, settings);
}

/** Text is found by positions, which are not worth keeping for XML that is all tags and white space. */
function mayHaveText(bytes: Buffer, { format }: Pick<FileToRead, 'format'>): boolean {
  return format !== 'xml' || />[ \t\r\n]*[^< \t\r\n]|<!\[CDATA\[/.test(bytes.toString('latin1'));
}

export interface TextRead {
  readonly content?: Digest | Problem;
  readonly parsed?: ParsedFile;
}

/** Reads an editor's buffer, with positions. */
export function readBuffer(text: string, file: FileToRead, settings: ReadSettings): TextRead {
  if (isReportPage(text)) return {};
  if (text.length > settings.maxFileSizeMB * MEGABYTE) return { content: tooLarge(text.length, settings) };
  const reading = readText(text, { name: lastNameOf(file.path), format: file.format }, readOptions(settings, true));
  if (!reading) return {};
  const parsed = { trees: reading.trees as readonly LocatedTree[], text, lineStarts: lineStartsOf(text) };
  return { content: digestOf({ ...reading, text, path: sitePathOf(file) }, settings), parsed };
}

/** Parses a file on disk, with positions. */
export function parseFile(file: FileToRead, settings: ReadSettings): ParsedFile | undefined {
  const bytes = attempt(() => borrowBytes(file.path, settings.maxFileSizeMB * MEGABYTE));
  return typeof bytes === 'object' ? parseText(decode(bytes), file, settings) : undefined;
}

/** Parses a text as if it were a file's content, with positions. */
export function parseText(text: string, file: FileToRead, settings: ReadSettings): ParsedFile | undefined {
  const source = { name: lastNameOf(file.path), format: file.format };
  const trees = readText(text, source, readOptions(settings, true))?.trees as readonly LocatedTree[] | undefined;
  return trees && { trees, text, lineStarts: lineStartsOf(text) };
}

function readOptions(
  { attributes, words, labels, selectors, maxDepth }: ReadSettings,
  positions: boolean,
): ReadOptions {
  return {
    attributes: attributes || words || positions || needsAttributes(labels) || selectors !== undefined,
    positions,
    maxDepth,
  };
}

function tooLarge(size: number, { maxFileSizeMB }: ReadSettings): Problem {
  const megabytes = Math.ceil((10 * size) / MEGABYTE) / 10;
  return { reason: `its size, ${megabytes} MB, is over the limit of ${maxFileSizeMB} MB (limits.maxFileSizeMB)` };
}

const STAMPED = new Float64Array(5);
const STAMPED_HALVES = new Int32Array(STAMPED.buffer);

/** A file changed within the last tick of its file system's clock could change again and keep the same times. */
function stampOf({ size, mtimeMs, ctimeMs, ino }: fs.Stats, { format, named, folder }: FileToRead): number | undefined {
  const tickMs = mtimeMs % 1000 === 0 && ctimeMs % 1000 === 0 ? 2000 : 20;
  if (Math.abs(Date.now() - ctimeMs) < tickMs) return undefined;
  // A hash of 52 bits, which is never 0. The text itself would take a tenth of the editor's heap.
  STAMPED.set([size, mtimeMs, ctimeMs, ino, hashString(`${format} ${named} ${folder}`)]);
  let [high, low] = [1, 2];
  for (const half of STAMPED_HALVES) {
    high = mix(high, half);
    low = mix(low + half, high);
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0) + 1;
}
