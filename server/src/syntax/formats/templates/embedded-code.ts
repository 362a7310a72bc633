import type { Buffer } from 'node:buffer';
import { enforce, LIMITS } from '../limits';
import { CODE_ELEMENTS, endOfCode, VOID_ELEMENTS } from '../markup/elements';
import { after, lineEnd, matchEnd } from '../scan';
import { STRING, type Mark } from './mark';

const IN_TEXT = /<(?:!--|\/?(?:[A-Za-z][^\s/>{@<]*|(?=>)))|[{}@]/g;
const IN_TAG = /[>"'{@]/g;
const IN_CODE = /["'`/()[\]{}<@]/g;
const IN_TEMPLATE_LITERAL = /\\[^]|`|\$\{/g;
const QUOTED = new RegExp(STRING.source, 'y');
const REGULAR_EXPRESSION = /(?<=[(,=:[!&|?{;]\s{0,8})\/(?:[^\\/[\r\n]|\\.|\[(?:[^\\\]\r\n]|\\.){0,200}\]){1,500}\//y;
/**
 * After this many pieces of unclosed code, the rest of the file is taken for text. Each costs a scan to the end of the
 * file, so the number is small.
 */
const MOST_UNCLOSED = 8;

/** Finds the code in a language where markup holds code, and that code may hold markup again. */
export abstract class EmbeddedCodeScanner {
  protected readonly text: string;
  private readonly marks: Mark[] = [];
  /** Where the code starts that no mark covers yet. */
  private codeStart = 0;
  private depth = 0;
  private unclosed = 0;

  /** The sign that begins code in markup. */
  protected abstract readonly sign: '{' | '@';
  protected abstract readonly hasCodeInQuotes: boolean;
  /** A tag that only groups what is in it, and is no element. */
  protected abstract readonly groupTag?: string;

  constructor(bytes: Buffer) {
    this.text = bytes.toString('latin1');
  }

  scan(): Mark[] {
    this.skipMarkup(0, this.text.length, 'nothing');
    return this.marks;
  }

  /** The offset after the code that the sign at `start` begins, `start` if it begins none, or -1 if it never ends. */
  protected abstract skipCode(start: number): number;

  /** If a `<` or `@` in code begins markup or a special string, returns the offset after that, and otherwise -1. */
  protected abstract skipInCode(start: number): number;

  /** The offset after the bracket that closes the one before `from`, or -1. */
  protected skipToClosingBracket(from: number): number {
    const { text } = this;
    let depth = 1;
    for (let at = this.find(IN_CODE, from); at < text.length;) {
      const sign = text[at];
      let end = -1;
      if ('([{'.includes(sign)) depth++;
      else if (')]}'.includes(sign)) depth--;
      else if (sign === '/') end = this.skipSlash(at);
      else if (sign === '`') end = this.nested(() => this.skipTemplateLiteral(at));
      else end = sign === '<' || sign === '@' ? this.skipInCode(at) : matchEnd(QUOTED, text, at);
      if (depth === 0) return at + 1;
      at = this.find(IN_CODE, Math.max(end, at + 1));
    }
    return -1;
  }

  /**
   * Skips the markup that starts at `start` inside code. The markup ends with its first element, at the brace that
   * closes the code around it, or at a given offset.
   */
  protected skipMarkupInCode(start: number, until: 'element' | 'brace' | number): number {
    this.mark(this.codeStart, start);
    const end = this.nested(() =>
      typeof until === 'number'
        ? this.skipMarkup(start, until, 'nothing')
        : this.skipMarkup(start, this.text.length, until),
    );
    return (this.codeStart = end);
  }

  private skipMarkup(from: number, limit: number, endsWith: 'element' | 'brace' | 'nothing'): number {
    const { text } = this;
    let outermost: string | undefined;
    let openCount = 0;
    let braces = 0;
    let at = from;
    for (let start; (start = this.find(IN_TEXT, at)) < limit;) {
      at = IN_TEXT.lastIndex;
      const token = text.slice(start, at);
      if (token === this.sign) at = this.enterCode(start);
      else if (token === '{') braces++;
      else if (token === '}' && --braces < 0 && endsWith !== 'nothing') return start;
      else if (token === '<!--') at = this.skipPast('-->', at);
      else if (token.startsWith('<')) {
        const isEnd = token[1] === '/';
        const name = token.slice(isEnd ? 2 : 1);
        const markCount = this.marks.length;
        at = this.skipAttributes(at);
        if (name === this.groupTag && this.marks.length === markCount) this.mark(start, at);
        const opens = !isEnd && text[at - 2] !== '/' && !VOID_ELEMENTS.has(name);
        if (opens && CODE_ELEMENTS.has(name)) at = endOfCode(text, name, at);
        if (name === (outermost ??= name)) openCount += isEnd ? -1 : Number(opens);
        if (endsWith === 'element' && openCount <= 0) return at;
      }
    }
    return Math.max(at, limit);
  }

  private skipAttributes(from: number): number {
    const { text } = this;
    let quote: string | undefined;
    for (let at = this.find(IN_TAG, from); at < text.length;) {
      const sign = text[at];
      let end = at + 1;
      if (sign === '>' && !quote) return end;
      if (sign === this.sign && (!quote || this.hasCodeInQuotes)) end = this.enterCode(at);
      else if (sign === quote) quote = undefined;
      else if (sign === '"' || sign === "'") quote ??= sign;
      at = this.find(IN_TAG, end);
    }
    return text.length;
  }

  /** Marks the code that a sign in markup begins, and gives the offset at which markup goes on. */
  private enterCode(start: number): number {
    if (this.unclosed >= MOST_UNCLOSED) return start + 1;
    const markCount = this.marks.length;
    this.codeStart = start;
    const end = this.skipCode(start);
    if (end > start) this.mark(this.codeStart, end);
    else if (end < 0) {
      this.unclosed++;
      this.marks.length = markCount;
    }
    return Math.max(end, start + 1);
  }

  private skipSlash(start: number): number {
    const { text } = this;
    if (text[start + 1] === '/') return lineEnd(text, start);
    if (text[start + 1] !== '*') return matchEnd(REGULAR_EXPRESSION, text, start);
    return this.skipPast('*/', start + 2);
  }

  private skipTemplateLiteral(start: number): number {
    const { text } = this;
    for (let at = start + 1; at >= 0 && (at = this.find(IN_TEMPLATE_LITERAL, at)) < text.length;) {
      if (text[at] === '`') return at + 1;
      at = text[at] === '$' ? this.skipToClosingBracket(at + 2) : at + 2;
    }
    return text.length;
  }

  /** The offset after the next `closer`, or the length. */
  protected skipPast(closer: string, from: number): number {
    const end = after(this.text, closer, from);
    return end < 0 ? this.text.length : end;
  }

  private nested(skip: () => number): number {
    enforce(LIMITS.codeDepth, ++this.depth);
    const end = skip();
    this.depth--;
    return end;
  }

  private mark(start: number, end: number): void {
    if (end > start) this.marks.push({ start, end, isComment: this.text.startsWith('@*', start) });
  }

  private find(pattern: RegExp, from: number): number {
    pattern.lastIndex = from;
    return pattern.exec(this.text)?.index ?? this.text.length;
  }
}
