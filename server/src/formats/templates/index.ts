import { Buffer } from 'node:buffer';
import { matchEnd, SPACE } from '../scan';
import { afterSpace, standsAt } from '../markup/utf8';

const FRONT_MATTER_START = /(---|\+\+\+)[ \t]*(?=[\r\n])/y;

/** The offset after a static site generator's YAML or TOML front matter, or 0 if there is none. */
export function frontMatterEnd(bytes: Buffer): number {
  const first = afterSpace(bytes, 0);
  if (!standsAt(bytes, first, '---') && !standsAt(bytes, first, '+++')) return 0;
  const text = bytes.toString('latin1');
  const start = matchEnd(FRONT_MATTER_START, text, first);
  if (start < 0) return 0;
  const fence = text.lastIndexOf('+', start) >= 0 ? /^\+\+\+[ \t]*$/gm : /^(?:---|\.\.\.)[ \t]*$/gm;
  return Math.max(0, matchEnd(fence, text, start));
}

interface Mark {
  readonly open: string;
  readonly close: string;
  /** If the first match between the two is an end tag, they are in different elements and only look like a mark. */
  readonly boundary: RegExp;
  readonly endsWithFile?: boolean;
}

/** Code and comments may hold any tags, but `@media{#id{` in a style sheet begins no comment. */
const SCRIPT_TAG = /<\/?(?:script|style)\b/i;
const ANY_TAG = /<\/?[a-z]/i;

/** Longer openers come before their prefixes. */
const MARKS: readonly Mark[] = [
  { open: '{{!--', close: '--}}', boundary: SCRIPT_TAG },
  { open: '{{{', close: '}}}', boundary: ANY_TAG },
  { open: '{{', close: '}}', boundary: ANY_TAG },
  { open: '{% comment %}', close: '{% endcomment %}', boundary: SCRIPT_TAG },
  { open: '{%- comment -%}', close: '{%- endcomment -%}', boundary: SCRIPT_TAG },
  { open: '{%', close: '%}', boundary: ANY_TAG },
  { open: '{#', close: '#}', boundary: SCRIPT_TAG },
  { open: '<?php', close: '?>', boundary: SCRIPT_TAG, endsWithFile: true },
  { open: '<?', close: '?>', boundary: SCRIPT_TAG },
  { open: '<%', close: '%>', boundary: SCRIPT_TAG },
];

const OPENERS = [...new Set(MARKS.map(({ open }) => open.slice(0, 2)))];

/** The bytes, or a copy with spaces in place of front matter and template marks, so that offsets stay as they were. */
export function blankTemplates(bytes: Buffer): Buffer {
  let from = frontMatterEnd(bytes);
  let blanked = from > 0 ? Buffer.from(bytes).fill(SPACE, 0, from) : undefined;
  const finder = new ForwardFinder(bytes);
  for (;;) {
    const start = Math.min(...OPENERS.map((opener) => finder.find(opener, from)));
    const mark = MARKS.find(({ open }) => standsAt(bytes, start, open));
    if (!mark) return blanked ?? bytes;
    const bodyStart = start + mark.open.length;
    const closer = finder.find(mark.close, bodyStart);
    const nextOpener = finder.find(mark.open, bodyStart);
    // A half-typed mark does not reach to the closer of the next one.
    const isClosed = closer < nextOpener || (mark.endsWithFile && closer === nextOpener);
    if (isClosed && !mark.boundary.exec(bytes.toString('latin1', bodyStart, closer))?.[0].startsWith('</')) {
      from = Math.min(closer + mark.close.length, bytes.length);
      (blanked ??= Buffer.from(bytes)).fill(SPACE, start, from);
    } else from = bodyStart;
  }
}

export function isOnlyMarks(bytes: Buffer): boolean {
  return blankTemplates(bytes).every((byte) => byte <= SPACE);
}

/** Remembers where each word comes next, so that searches from rising offsets take linear time in all. */
class ForwardFinder {
  private readonly next = new Map<string, number>();

  constructor(private readonly bytes: Buffer) {}

  /** The offset of the word, or the length. */
  find(word: string, from: number): number {
    let at = this.next.get(word) ?? -1;
    if (at < from) {
      at = this.bytes.indexOf(word, from, 'latin1');
      this.next.set(word, (at = at < 0 ? this.bytes.length : at));
    }
    return at;
  }
}
