/**
 * Finds the marks between fixed delimiters: Jinja, Django, Liquid, Twig, Nunjucks, Handlebars, Go, Vue, ERB, EJS, JSP
 * and PHP.
 */
import type { Buffer } from 'node:buffer';
import { standsAt } from '../markup/utf8';
import { GREATER_THAN } from '../scan';
import { STRING, type Mark } from './mark';

interface Delimiters {
  readonly open: string;
  readonly close: string;
  /** An expression has tags only in its strings. Code and comments may have them anywhere. */
  readonly kind: 'expression' | 'code' | 'comment';
  readonly endsWithFile?: boolean;
}

/**
 * The delimiters, in the order in which they are tried. A longer opener comes before its prefix, and the first one
 * whose closer follows is taken.
 */
const DELIMITERS: readonly Delimiters[] = [
  { open: '{{!--', close: '--}}', kind: 'comment' },
  { open: '{{~!--', close: '--~}}', kind: 'comment' },
  { open: '{{!', close: '}}', kind: 'comment' },
  { open: '{{~!', close: '}}', kind: 'comment' },
  { open: '{{--', close: '--}}', kind: 'comment' },
  { open: '{{/*', close: '*/', kind: 'comment' },
  { open: '{{- /*', close: '*/', kind: 'comment' },
  { open: '{{ /*', close: '*/', kind: 'comment' },
  { open: '{{{', close: '}}}', kind: 'expression' },
  { open: '{{', close: '}}', kind: 'expression' },
  { open: '{% #', close: '%}', kind: 'comment' },
  { open: '{%- #', close: '%}', kind: 'comment' },
  { open: '{%', close: '%}', kind: 'expression' },
  { open: '{#', close: '#}', kind: 'comment' },
  { open: '{!!', close: '!!}', kind: 'expression' },
  { open: '<?php', close: '?>', kind: 'code', endsWithFile: true },
  { open: '<?', close: '?>', kind: 'code' },
  { open: '@*', close: '*@', kind: 'comment' },
  { open: '<%--', close: '--%>', kind: 'comment' },
  { open: '<%#', close: '%>', kind: 'comment' },
  { open: '<%', close: '%>', kind: 'code' },
];

/** Matches the braces that follow the closer of a Go comment. */
const GO_COMMENT_END = /^\s*-?\}\}/;
/** Tags whose content is a comment, a script or a listing, and so no markup of the page. */
const OPAQUE_TAG = /^\{%[-+~]?\s*(end)?(comment|doc|highlight|schema|javascript|stylesheet|style)(?![\w.])/;
const SCRIPT_TAG = /<\/?(?:script|style)\b/i;
const ANY_TAG = /<\/?[a-z]/i;
/**
 * How many bytes of a line are searched for a closer outside strings. This bounds the work for each mark on a very long
 * line.
 */
const LONGEST_WITH_STRINGS = 2000;

export function delimitedMarks(bytes: Buffer): Mark[] {
  const finder = new ForwardFinder(bytes);
  const marks: Mark[] = [];
  for (let at = finder.findOpener(0); at < bytes.length;) {
    const mark = markAt(bytes, at, finder);
    if (mark) marks.push(mark);
    at = finder.findOpener(mark?.end ?? at + 2);
  }
  return joinOpaqueTags(bytes, marks);
}

function markAt(bytes: Buffer, start: number, finder: ForwardFinder): Mark | undefined {
  for (const delimiters of DELIMITERS) {
    const end = standsAt(bytes, start, delimiters.open) ? endOfMark(bytes, start, delimiters, finder) : -1;
    if (end >= 0) return { start, end, isComment: delimiters.kind === 'comment' };
  }
  return undefined;
}

/** The offset after the mark, or -1 if the text only looks like the start of one. */
function endOfMark(bytes: Buffer, start: number, delimiters: Delimiters, finder: ForwardFinder): number {
  const { open, close, kind, endsWithFile } = delimiters;
  const bodyStart = start + open.length;
  let closer = finder.find(close, bodyStart);
  const nextOpener = finder.find(open, bodyStart);
  // A half-typed mark does not reach to the closer of the next one.
  if (closer > nextOpener || (closer === nextOpener && !endsWithFile)) return -1;
  const body = bytes.toString('latin1', bodyStart, closer);
  // `@media{#id{` in a style sheet begins no comment, and `<code>{{</code>` no expression.
  if (!(kind === 'comment' && /^-?\s/.test(body)) && leavesElement(body, SCRIPT_TAG)) return -1;
  if (kind === 'comment' && standsAt(bytes, bodyStart, '</') && isQuoted(bytes, start, closer + close.length))
    return -1;
  const code = kind === 'comment' ? '' : body.replace(STRING, '');
  if (kind === 'expression' && leavesElement(code, ANY_TAG)) return -1;
  const hasStrings = kind === 'expression' || (kind === 'code' && close === '?>');
  if (hasStrings && /["']/.test(code)) closer = Math.max(closer, closerAfterStrings(bytes, bodyStart, close));
  const end = Math.min(closer + close.length, bytes.length);
  if (close !== '*/') return end;
  const braces = GO_COMMENT_END.exec(bytes.toString('latin1', end, end + 80));
  return braces ? end + braces[0].length : -1;
}

/**
 * Whether the first match of `tag` in a text is an end tag. If so, the delimiters around the text lie in different
 * elements.
 */
function leavesElement(text: string, tag: RegExp): boolean {
  return tag.exec(text)?.[0].startsWith('</') ?? false;
}

/** The offset of the first closer on the line that is outside any string, as in `{{ "}}" }}`, or -1. */
function closerAfterStrings(bytes: Buffer, from: number, close: string): number {
  const [line] = bytes.toString('latin1', from, from + LONGEST_WITH_STRINGS).split('\n', 1);
  const code = line.replace(STRING, (text) => ' '.repeat(text.length));
  const at = code.indexOf(close);
  return at < 0 || /["'<{]/.test(code.slice(0, at)) ? -1 : from + at;
}

/** Whether a piece is all that an element holds, as where a manual writes `<code>{% comment %}</code>`. */
function isQuoted(bytes: Buffer, start: number, end: number): boolean {
  return bytes[start - 1] === GREATER_THAN && standsAt(bytes, end, '</');
}

/**
 * Joins everything from `{% comment %}` to `{% endcomment %}` into one mark, and likewise for the other opaque tags.
 */
function joinOpaqueTags(bytes: Buffer, marks: readonly Mark[]): Mark[] {
  const joined: Mark[] = [];
  const open: { name: string; index: number }[] = [];
  for (const mark of marks) {
    const tag = standsAt(bytes, mark.start, '{%') && OPAQUE_TAG.exec(bytes.toString('latin1', mark.start, mark.end));
    const index = joined.push(mark) - 1;
    if (!tag) continue;
    const [, isEnd, name] = tag;
    const opening = open.at(-1);
    if (opening && opening.name !== name) continue;
    if (!isEnd) open.push({ name, index });
    else if (opening) {
      open.pop();
      const first = joined[opening.index];
      if (isQuoted(bytes, first.start, first.end) && isQuoted(bytes, mark.start, mark.end)) continue;
      joined.length = opening.index;
      joined.push({ start: first.start, end: mark.end, isComment: true });
    }
  }
  return joined;
}

const OPENERS = [...new Set(DELIMITERS.map(({ open }) => open.slice(0, 2)))];

/** Remembers where each word comes next, so that searches from rising offsets take linear time in all. */
class ForwardFinder {
  private readonly next = new Map<string, number>();

  constructor(private readonly bytes: Buffer) {}

  /** The offset of the next occurrence of a word, or the length if there is none. */
  find(word: string, from: number): number {
    let at = this.next.get(word) ?? -1;
    if (at < from) {
      at = this.bytes.indexOf(word, from, 'latin1');
      this.next.set(word, (at = at < 0 ? this.bytes.length : at));
    }
    return at;
  }

  findOpener(from: number): number {
    return Math.min(...OPENERS.map((opener) => this.find(opener, from)));
  }
}
