import type { Buffer } from 'node:buffer';
import { afterSpace, standsAt } from '../markup/utf8';
import { matchEnd } from '../scan';

/** Matches the opening fence of front matter. Eleventy names the language after it, as in `---js`. */
const FRONT_MATTER_START = /(?:---(?:js|json|toml|yaml|node)?|\+\+\+)[ \t]*(?=[\r\n])/y;

/** The offset after a static site generator's front matter, or 0 if there is none. */
export function frontMatterEnd(bytes: Buffer): number {
  const first = afterSpace(bytes, 0);
  if (!standsAt(bytes, first, '---') && !standsAt(bytes, first, '+++')) return 0;
  const text = bytes.toString('latin1');
  const start = matchEnd(FRONT_MATTER_START, text, first);
  if (start < 0) return 0;
  const fence = text.lastIndexOf('+', start) >= 0 ? /^\+\+\+[ \t]*$/gm : /^(?:---|\.\.\.)[ \t]*$/gm;
  return Math.max(0, matchEnd(fence, text, start));
}
