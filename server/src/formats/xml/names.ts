import { detach } from '../../trees/detach';

/** An element's name, and the tag that it last stood for. */
export interface Name {
  readonly written: string;
  tagId: number;
  /** The version of the namespaces under which `tagId` holds. */
  version: number;
}

const codesOf = (pattern: RegExp): Uint8Array =>
  Uint8Array.from({ length: 256 }, (_, code) => Number(pattern.test(String.fromCharCode(code))));

const BEGINS_A_NAME = codesOf(/[A-Za-z_:\xc0-\xff]/);
const ENDS_A_NAME = codesOf(/[\t\n\r \x85/>=<"']/);
const LINE_SEPARATOR = 0x2028;

/** The end of the name at `start`, or `start` if none begins there. */
export function endOfName(text: string, start: number): number {
  if (start >= text.length) return start;
  let code = text.charCodeAt(start);
  if (code < 256 && BEGINS_A_NAME[code] === 0) return start;
  let end = start + 1;
  for (; end < text.length; end++) {
    code = text.charCodeAt(end);
    if (code < 256 ? ENDS_A_NAME[code] === 1 : code === LINE_SEPARATOR) break;
  }
  return end;
}

const SLOTS = 4096;
const LONGEST_KEPT = 64;

/** The files of a workspace use the same few names, so each is cut out once. A slot holds the last with its hash. */
const recent = new Array<Name | undefined>(SLOTS).fill(undefined);

export function nameAt(text: string, start: number, end: number): Name {
  let hash = 0;
  for (let at = start; at < end; at++) hash = (hash * 37 + text.charCodeAt(at)) & (SLOTS - 1);
  const known = recent[hash];
  if (known !== undefined && isWritten(known.written, text, start, end)) return known;
  const name = { written: detach(text.slice(start, end)), tagId: 0, version: 0 };
  if (end - start <= LONGEST_KEPT) recent[hash] = name;
  return name;
}

export function isWritten(name: string, text: string, start: number, end: number): boolean {
  if (name.length !== end - start) return false;
  for (let at = start; at < end; at++) if (text.charCodeAt(at) !== name.charCodeAt(at - start)) return false;
  return true;
}
