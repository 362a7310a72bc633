/** `classify -`: documents come in as JSON lines, and each is answered before the next is read. */
import type { Readable } from 'node:stream';
import type { SavedModel } from '../analysis/classification/saved-model';
import { TextClassifier } from '../api/text-classifier';
import { MEGABYTE } from '../base/units';
import { UserError } from '../base/user-error';
import { keepHeapSmall } from '../host/jobs/engine';
import { DEFAULT_LIMITS } from '../index/config/config';
import { jsonOf, writeAll } from './output';

/** A line may be twice as long as the largest file, since JSON's escapes lengthen a text. */
const LONGEST_LINE_MB = 2 * DEFAULT_LIMITS.maxFileSizeMB;
/** If the first line has fewer characters than this, the documents are taken to be small, and the heap is sized for that. */
const SHORT_LINE = 20_000;
const NEWLINE = 0x0a;

type Id = string | number | null;
type Answer = { id: Id; class: string; confidence: number } | { id: Id; error: string };

export async function classifyLines(input: Readable, model: SavedModel): Promise<void> {
  const classifier = new TextClassifier(model);
  let number = 0;
  for await (const lines of linesOf(input)) {
    if (number === 0 && lines.length > 0)
      keepHeapSmall({ smallDocuments: (lines[0]?.length ?? Infinity) < SHORT_LINE });
    const answers = lines.flatMap((line) => answersTo(line, ++number, classifier));
    if (answers.length > 0) await writeAll([answers.map(jsonOf).join('\n')], '\n');
  }
}

function answersTo(line: string | undefined, number: number, classifier: TextClassifier): Answer[] {
  if (line?.trim() === '') return [];
  let id: Id = null;
  try {
    if (line === undefined) throw new UserError(`The line is longer than ${LONGEST_LINE_MB} MB.`);
    const { id: given = null, text, format = null } = objectOf(line);
    id = idOf(given);
    if (typeof text !== 'string') throw new UserError('"text" must be a string.');
    if (format !== null && typeof format !== 'string') throw new UserError('"format" must be a string.');
    const source = { id: String(id ?? ''), text, format: format ?? undefined };
    const predictions = classifier.classify(source, { reasons: false });
    return predictions.map((one) => ({
      id: predictions.length === 1 ? id : one.id,
      class: one.class,
      confidence: one.confidence,
    }));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return [{ id, error: `Line ${number}: ${error.message}` }];
  }
}

function objectOf(line: string): Record<string, unknown> {
  let value: unknown;
  try {
    // Some programs begin their output with a byte order mark.
    value = JSON.parse(line.replace(/^\uFEFF/, ''));
  } catch {
    throw new UserError('The line is not JSON.');
  }
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value as Record<string, unknown>;
  throw new UserError('The line must be an object with "id", "text" and "format".');
}

/** A larger number has lost digits in parsing, and would come back as another document's id. */
function idOf(value: unknown): Id {
  if (value === null || typeof value === 'string') return value;
  if (typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  throw new UserError('"id" must be a string, or a number below 2^53.');
}

/** Yields, for each chunk of input, the lines that it completes. A line that is too long to hold is `undefined`. */
async function* linesOf(input: Readable): AsyncGenerator<(string | undefined)[]> {
  let pieces: Buffer[] = [];
  let length = 0;
  const add = (piece: Buffer): void => {
    length += piece.length;
    if (length <= LONGEST_LINE_MB * MEGABYTE) pieces.push(piece);
  };
  const take = (): string | undefined => {
    const line = length <= LONGEST_LINE_MB * MEGABYTE ? Buffer.concat(pieces).toString() : undefined;
    [pieces, length] = [[], 0];
    return line;
  };
  for await (const chunk of input as AsyncIterable<Buffer>) {
    const lines: (string | undefined)[] = [];
    let start = 0;
    for (let end; (end = chunk.indexOf(NEWLINE, start)) >= 0; start = end + 1) {
      add(chunk.subarray(start, end));
      lines.push(take());
    }
    add(chunk.subarray(start));
    yield lines;
  }
  yield [take()];
}
