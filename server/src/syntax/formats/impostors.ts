import { WrongFormat } from './fault';
import { matchEnd, skipSpace } from './scan';

/**
 * How many characters at the start of a text are examined to tell its kind. The value is a round one that covers any
 * file signature.
 */
export const HEAD_LENGTH = 1024;
// eslint-disable-next-line no-control-regex
const CONTROL = /[\0-\x08\x0e-\x19]/g;
/**
 * Matches a start such as `{"key":`, `[{"key":` or `["text",`, none of which can begin a template mark or a Newick
 * comment.
 */
const JSON_START = /[[\s]{0,80}\{\s*"[^"\r\n]*"\s*:|\[\s*"[^"\r\n]*"\s*[,\]]\s*(?:"|$)/y;

/** The signatures of PDF and Photoshop files, whose first bytes may be mostly text. */
const SIGNATURES = ['%PDF-', '8BPS'];

/** Refuses what is in none of our formats, whatever its name says, so that it never passes for an unusual tree. */
export function refuseImpostor(text: string, admitsJson = false): void {
  const start = skipSpace(text, 0);
  if (isBinary(text)) throw new WrongFormat('it is a binary file, not text');
  if (start === text.length) throw new WrongFormat('it is empty');
  if (!admitsJson && matchEnd(JSON_START, text, start) >= 0) throw new WrongFormat('it holds JSON');
  if (text.startsWith('version https://git-lfs')) throw new WrongFormat('it is a Git LFS pointer; run `git lfs pull`');
}

/**
 * Whether a text is binary data. About a tenth of random bytes are control characters, so the limit of 1 in 32 catches
 * those and tolerates a stray one.
 */
export function isBinary(text: string): boolean {
  const sample = text.slice(0, HEAD_LENGTH);
  return (
    (sample.match(CONTROL)?.length ?? 0) * 32 > sample.length || SIGNATURES.some((start) => sample.startsWith(start))
  );
}
