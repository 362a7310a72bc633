/**
 * A saved model's file. Three lines of text come first: the format's name and version, the SHA-256 of all after that
 * line, and the model as JSON. There an array of numbers is `{ "int32" or "float64": [offset, length] }`, and points into
 * the little-endian bytes that follow.
 */
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import type { SavedModel } from '../../analysis/classification/saved-model';
import { checkedModel } from '../../analysis/classification/saved-model-check';
import { UserError } from '../../base/user-error';
import { borrowHead } from './borrowed-bytes';
import { attempt, causeOf } from './files';
import { readLimited } from './limited-read';
import { paths } from './paths';
import { rewriteUserFile } from './user-files';

const NAME = 'subtree-lens model ';
const VERSION = 1;
const ARRAY_TYPES = { int32: Int32Array, float64: Float64Array };
/** Arrays start at multiples of this, so that they can be used where they lie. */
const ALIGNMENT = 8;
/** The name, the version and the checksum take 86 bytes, and this leaves room for a longer version. */
const HEAD_BYTES = 128;
/** Just under 2 GB, which is the most that Node reads or hashes in one call. */
const LARGEST_MODEL_MB = 2047;

export function encodeModel(model: SavedModel): Buffer {
  const arrays: Uint8Array[] = [];
  let offset = 0;
  const json = JSON.stringify(model, (_, value: unknown) => {
    if (!(value instanceof Int32Array || value instanceof Float64Array)) return value;
    const pointer = { [value instanceof Int32Array ? 'int32' : 'float64']: [offset, value.length] };
    const padding = paddingAfter(value.byteLength);
    arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength), new Uint8Array(padding));
    offset += value.byteLength + padding;
    return pointer;
  });
  const firstLinesOf = (body: Uint8Array): Buffer => Buffer.from(`${NAME}${VERSION}\n${checksumOf(body)}\n`);
  const spaces = ' '.repeat(paddingAfter(firstLinesOf(new Uint8Array()).length + Buffer.byteLength(json) + 1));
  const body = Buffer.concat([Buffer.from(`${json}${spaces}\n`), ...arrays]);
  return Buffer.concat([firstLinesOf(body), body]);
}

/** Throws a clause that says why the bytes are no model. */
export function decodeModel(bytes: Buffer): SavedModel {
  const { checksum, bodyStart } = headOf(bytes);
  const body = bytes.subarray(bodyStart);
  if (checksumOf(body) !== checksum) throw damaged('its content does not match its checksum');
  const dataStart = body.indexOf('\n') + 1;
  const value = attempt(() => parse(body.toString('utf8', 0, dataStart), body.subarray(dataStart)));
  if (value === undefined) throw damaged('its content cannot be read');
  try {
    return checkedModel(value);
  } catch (error) {
    throw damaged(causeOf(error));
  }
}

/** Reads the first two lines, which need only the start of the file. Throws a clause if they are not a model's. */
function headOf(bytes: Buffer): { checksum: string; bodyStart: number } {
  if (!startsLikeModel(bytes)) throw new Error('it is not a model that Subtree Lens saved');
  const [first, checksum = '', rest] = bytes.toString('latin1', 0, HEAD_BYTES).split('\n');
  const version = Number(first.slice(NAME.length));
  if (Number.isInteger(version) && version > VERSION) {
    throw new Error(`it has format version ${version}, and this Subtree Lens reads up to ${VERSION}; update it`);
  }
  const isWhole = version === VERSION && /^[\da-f]{64}$/.test(checksum) && rest?.startsWith('{');
  if (!isWhole) throw damaged('its first lines were changed or cut');
  return { checksum, bodyStart: `${first}\n${checksum}\n`.length };
}

function damaged(cause: string): Error {
  return new Error(`the model is damaged, since ${cause}; copy it again, or train a new one`);
}

export function readModel(file: string): SavedModel {
  try {
    return decodeModel(readLimited(file, LARGEST_MODEL_MB, headOf));
  } catch (error) {
    throw new UserError(`${file}: ${causeOf(error)}.`);
  }
}

/** Throws if `writeModel` would refuse to replace what is there. Call it before training, which takes long. */
export function requirePlaceForModel(file: string): void {
  const stats = attempt(() => fs.statSync(file));
  if (!stats || (stats.isFile() && (stats.size === 0 || attempt(() => startsLikeModel(borrowHead(file)))))) return;
  throw new UserError(`${file} exists and is not a model, so it is left as it is. Give the model another name.`);
}

export function writeModel(file: string, model: SavedModel): void {
  requirePlaceForModel(file);
  const path = paths.resolve(attempt(() => fs.realpathSync(file)) ?? file);
  rewriteUserFile(path, [paths.parent(path)], () => encodeModel(model));
}

function parse(json: string, data: Uint8Array): unknown {
  // Node may have read a small file into the middle of a shared buffer.
  const { buffer, byteOffset } = data.byteOffset % ALIGNMENT === 0 ? data : new Uint8Array(data);
  return JSON.parse(json, (_, value: unknown) => {
    for (const [name, Type] of Object.entries(ARRAY_TYPES)) {
      const pointer = (value as Record<string, unknown> | null)?.[name];
      if (!Array.isArray(pointer)) continue;
      const [offset, length] = pointer.map(Number);
      const isInside = offset >= 0 && offset + length * Type.BYTES_PER_ELEMENT <= data.length;
      return isInside ? new Type(buffer as ArrayBuffer, byteOffset + offset, length) : undefined;
    }
    return value;
  });
}

function startsLikeModel(bytes: Uint8Array): boolean {
  return Buffer.from(NAME).equals(bytes.subarray(0, NAME.length));
}

function paddingAfter(length: number): number {
  return (ALIGNMENT - (length % ALIGNMENT)) % ALIGNMENT;
}

function checksumOf(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}
