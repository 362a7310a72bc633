import type { Buffer } from 'node:buffer';
import { Token, TokenizerMode } from 'parse5';
import type { Fault } from '../fault';
import { findByte, standsAt, standsInAnyCase } from '../markup/utf8';
import { BANG, GREATER_THAN, LESS_THAN, QUESTION, SLASH } from '../scan';
import { names } from './names';
import type { ElementParser } from './parser';
import {
  endsName,
  skipHtmlSpace,
  SOME_COMMENT,
  SOME_SPACE,
  SOME_TEXT,
  Tag,
  tokenize,
  type AttributeScanner,
} from './tags';

const { START_TAG, END_TAG, EOF } = Token.TokenType;

/**
 * Feeds parse5's tree builder the tokens that parse5's own tokenizer would (the HTML standard, section 13.2.5),
 * but jumps over text, comments, scripts and attribute values, which are most of a page and none of its structure.
 */
export class SkippingTokenizer {
  /** Tells of the tag or comment that the text ends in the middle of, if there is one. */
  fault?: Fault;

  constructor(
    private readonly bytes: Buffer,
    private readonly attributes: AttributeScanner,
    private readonly parser: ElementParser,
  ) {}

  run(): void {
    const { bytes, parser } = this;
    for (let at = 0; at < bytes.length;) {
      const start = this.nextMarkup(at);
      if (start > at) this.characters(at, start);
      if (start === bytes.length) break;
      parser.offset = start;
      const next = bytes[start + 1];
      if (isLetter(next)) at = this.tag(START_TAG, start, start + 1);
      else if (next === SLASH && isLetter(bytes[start + 2])) at = this.tag(END_TAG, start, start + 2);
      else at = this.otherMarkup(start);
    }
    parser.offset = bytes.length;
    parser.onEof({ type: EOF, location: null });
  }

  private nextMarkup(from: number): number {
    const { bytes } = this;
    for (let at = findByte(bytes, LESS_THAN, from); at + 1 < bytes.length; at = findByte(bytes, LESS_THAN, at + 1)) {
      const next = bytes[at + 1];
      if (isLetter(next) || next === BANG || next === QUESTION || (next === SLASH && at + 2 < bytes.length)) return at;
    }
    return bytes.length;
  }

  private characters(start: number, end: number): void {
    const { bytes, parser } = this;
    parser.offset = start;
    if (!parser.skipNextNewLine) {
      if (parser.takesAllTextAlike() && bytes[start] !== 0) return parser.onCharacter(SOME_TEXT);
      if (skipHtmlSpace(bytes, start) === end) return parser.onWhitespaceCharacter(SOME_SPACE);
    }
    tokenize(bytes.toString('utf8', start, end), {
      onCharacter: () => parser.onCharacter(SOME_TEXT),
      onNullCharacter: (token) => parser.onNullCharacter(token),
      onWhitespaceCharacter: (token) => parser.onWhitespaceCharacter(parser.skipNextNewLine ? token : SOME_SPACE),
    });
  }

  private tag(type: Tag['type'], start: number, nameStart: number): number {
    const { bytes, parser, attributes } = this;
    let nameEnd = nameStart + 1;
    while (nameEnd < bytes.length && !endsName(bytes[nameEnd])) nameEnd++;
    const end = attributes.scan(nameEnd);
    if (end < 0) return this.endsInside('a tag', start);
    const tag = new Tag(type, names.at(bytes, nameStart, nameEnd), start, nameEnd, end, attributes);
    if (type === END_TAG) parser.onEndTag(tag);
    else parser.onStartTag(tag);
    return parser.tokenizer.state === TokenizerMode.DATA ? end : this.rawText(tag);
  }

  /** Skips the content of `<script>`, `<style>`, `<textarea>` and their like, up to the end tag. */
  private rawText({ tagName, start, end }: Tag): number {
    const { bytes, parser } = this;
    const { state } = parser.tokenizer;
    parser.tokenizer.state = TokenizerMode.DATA;
    if (state === TokenizerMode.PLAINTEXT) {
      parser.offset = end;
      if (end < bytes.length) parser.onCharacter(SOME_TEXT);
      return bytes.length;
    }
    for (let at = findByte(bytes, LESS_THAN, end); at < bytes.length; at = findByte(bytes, LESS_THAN, at + 1)) {
      if (isTagAt(bytes, at, '</', tagName)) return at;
      if (state === TokenizerMode.SCRIPT_DATA && standsAt(bytes, at, '<!--')) at = escapedScriptEnd(bytes, at + 2) - 1;
    }
    return this.endsInside(`\`<${tagName}>\``, start);
  }

  private otherMarkup(start: number): number {
    const { bytes, parser } = this;
    if (standsAt(bytes, start, '</>')) return start + 3;
    if (standsAt(bytes, start, '<![CDATA[') && parser.hasCdata()) return this.cdata(start);
    const last = standsAt(bytes, start, '<!--') ? commentEnd(bytes, start) : findByte(bytes, GREATER_THAN, start);
    if (bytes[start + 1] === BANG && standsInAnyCase(bytes, start + 2, 'doctype')) {
      tokenize(bytes.toString('utf8', start, last + 1), { onDoctype: (token) => parser.onDoctype(token) });
    } else parser.onComment(SOME_COMMENT);
    return last < bytes.length ? last + 1 : this.endsInside('a comment', start);
  }

  private cdata(start: number): number {
    const { bytes, parser } = this;
    const close = bytes.indexOf(']]>', start);
    const content = bytes.toString('latin1', start + '<![CDATA['.length, close < 0 ? bytes.length : close);
    if (/[^\t\n\f\r \0]/.test(content)) parser.onCharacter(SOME_TEXT);
    return close < 0 ? this.endsInside('a CDATA section', start) : close + 3;
  }

  private endsInside(what: string, offset: number): number {
    this.fault = { reason: `${what} is never closed`, offset };
    return this.bytes.length;
  }
}

function isLetter(code: number): boolean {
  return (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;
}

function isTagAt(bytes: Buffer, start: number, opener: '<' | '</', name: string): boolean {
  const nameStart = start + opener.length;
  return (
    standsAt(bytes, start, opener) &&
    standsInAnyCase(bytes, nameStart, name) &&
    endsName(bytes[nameStart + name.length])
  );
}

/** Between `<!--` and `-->`, a script may hold a `<script>` whose end tag is not its own (13.2.5.20 to 31). */
function escapedScriptEnd(bytes: Buffer, from: number): number {
  let isNested = false;
  for (let at = from; at < bytes.length; at++) {
    if (standsAt(bytes, at, '-->')) return at;
    if (isTagAt(bytes, at, '<', 'script')) isNested = true;
    else if (isTagAt(bytes, at, '</', 'script')) {
      if (!isNested) return at;
      isNested = false;
    }
  }
  return bytes.length;
}

/** The offset of a comment's last `>`. The dashes of `<!--` may be those of `-->` too, but not those of `--!>`. */
function commentEnd(bytes: Buffer, start: number): number {
  let at = findByte(bytes, GREATER_THAN, start);
  while (at < bytes.length && !standsAt(bytes, at - 2, '--') && !(at >= start + 7 && standsAt(bytes, at - 3, '--!'))) {
    at = findByte(bytes, GREATER_THAN, at + 1);
  }
  return at;
}
