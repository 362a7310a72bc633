import { after, matchEnd } from './scan';

const FRONT_MATTER_START = /\s*(---|\+\+\+)[ \t]*(?=[\r\n])/y;

/** The offset after a static site generator's YAML or TOML front matter, or 0 if there is none. */
export function frontMatterEnd(text: string): number {
  const start = matchEnd(FRONT_MATTER_START, text, 0);
  if (start < 0) return 0;
  const fence = text.lastIndexOf('+', start) >= 0 ? /^\+\+\+[ \t]*$/gm : /^(?:---|\.\.\.)[ \t]*$/gm;
  return Math.max(0, matchEnd(fence, text, start));
}

/** Longer openers come before their prefixes. */
const MARKS: readonly (readonly [open: string, close: string])[] = [
  ['{{!--', '--}}'],
  ['{{{', '}}}'],
  ['{{', '}}'],
  ['{%', '%}'],
  ['{#', '#}'],
  ['<?', '?>'],
  ['<%', '%>'],
];

const MARK_START = /\{[{%#]|<(?:\?(?:php|=|\s)|%)/gi;

/** The text with spaces in place of front matter and template marks, so that every offset stays as it was. */
export function blankTemplates(text: string): string {
  let copied = frontMatterEnd(text);
  let blanked = ' '.repeat(copied);
  const neverClosed = new Set<string>();
  MARK_START.lastIndex = copied;
  for (let match = MARK_START.exec(text); match; match = MARK_START.exec(text)) {
    const start = match.index;
    const [open, close] = MARKS.find(([open]) => text.startsWith(open, start)) ?? MARKS[0];
    const end = neverClosed.has(close) ? -1 : after(text, close, start + open.length);
    if (end < 0) neverClosed.add(close);
    else {
      blanked += text.slice(copied, start) + ' '.repeat(end - start);
      MARK_START.lastIndex = copied = end;
    }
  }
  return blanked + text.slice(copied);
}
