import type { Buffer } from 'node:buffer';
import { html, Token, Tokenizer, type TokenHandler } from 'parse5';
import { Refusal } from '../fault';
import { enforce, LIMITS } from '../limits';
import { findByte } from '../markup/utf8';
import { APOSTROPHE, CR, EQUALS, GREATER_THAN, LF, QUOTE, SLASH, SPACE } from '../scan';
import { names, type Name } from './names';
import { valueAt } from './values';

const { END_TAG, CHARACTER, WHITESPACE_CHARACTER, COMMENT } = Token.TokenType;

// The tree builder asks what kind of text there is, never what it says.
export const SOME_TEXT: Token.CharacterToken = { type: CHARACTER, chars: 'x', location: null };
export const SOME_SPACE: Token.CharacterToken = { type: WHITESPACE_CHARACTER, chars: ' ', location: null };
export const SOME_COMMENT: Token.CommentToken = { type: COMMENT, data: '', location: null };

function isHtmlSpace(code: number): boolean {
  return code <= SPACE && (code === SPACE || code === LF || code === 0x09 || code === CR || code === 0x0c);
}

export function endsName(code: number): boolean {
  return code <= GREATER_THAN && (code === GREATER_THAN || code === SLASH || isHtmlSpace(code));
}

export function skipHtmlSpace(bytes: Buffer, from: number): number {
  let at = from;
  while (at < bytes.length && isHtmlSpace(bytes[at])) at++;
  return at;
}

/** Goes through the attributes of tags: the HTML standard's sections 13.2.5.32 to 13.2.5.40. */
export class AttributeScanner {
  /** Whether the last tag that was scanned ends in `/>`. */
  selfClosing = false;
  private bytesRead = 0;

  constructor(private readonly bytes: Buffer) {}

  /** The offset after the tag whose name ends at `from`, or -1 if the text ends first. */
  scan(from: number, found?: Token.Attribute[]): number {
    const { bytes } = this;
    this.selfClosing = false;
    for (let at = from; at < bytes.length;) {
      const code = bytes[at++];
      if (code === GREATER_THAN) return at;
      this.selfClosing = code === SLASH;
      if (code === SLASH || isHtmlSpace(code)) continue;

      const nameStart = at - 1;
      while (at < bytes.length && !endsAttributeName(bytes[at])) at++;
      const nameEnd = at;
      let valueStart = (at = skipHtmlSpace(bytes, at));
      let valueEnd = at;
      if (bytes[at] === EQUALS) {
        at = skipHtmlSpace(bytes, at + 1);
        const quote = bytes[at];
        if (quote === QUOTE || quote === APOSTROPHE) {
          valueStart = at + 1;
          valueEnd = findByte(bytes, quote, valueStart);
          at = valueEnd + 1;
        } else {
          valueStart = at;
          while (at < bytes.length && !endsBareValue(bytes[at])) at++;
          valueEnd = at;
        }
      }
      if (!found) continue;
      const value = valueStart === valueEnd ? '' : valueAt(bytes, valueStart, valueEnd);
      enforce(LIMITS.attributesOfNode, found.push({ name: names.at(bytes, nameStart, nameEnd).name, value }));
    }
    return -1;
  }

  /** The attributes of the tag whose name ends at `from`. Of two with one name, the first counts. */
  read(from: number): Token.Attribute[] {
    const found: Token.Attribute[] = [];
    this.bytesRead += this.scan(from, found) - from;
    // Every copy of an unclosed formatting element reads the same tag again, which could take quadratic time. A real
    // page reads each tag about once.
    if (this.bytesRead > 10 * (this.bytes.length + 1_000_000))
      throw new Refusal('it leaves too many formatting tags open');
    return withoutRepeats(found);
  }
}

function endsAttributeName(code: number): boolean {
  return code === EQUALS || endsName(code);
}

function endsBareValue(code: number): boolean {
  return code === GREATER_THAN || isHtmlSpace(code);
}

export function withoutRepeats(attributes: Token.Attribute[]): Token.Attribute[] {
  if (attributes.length < 16 && !hasRepeats(attributes)) return attributes;
  const seen = new Set<string>();
  return attributes.filter(({ name }) => !seen.has(name) && seen.add(name));
}

function hasRepeats(attributes: readonly Token.Attribute[]): boolean {
  for (let later = 1; later < attributes.length; later++) {
    for (let at = 0; at < later; at++) if (attributes[at].name === attributes[later].name) return true;
  }
  return false;
}

const ignore = (): void => undefined;

/**
 * Runs parse5's own tokenizer on a piece of text. This serves the cases that are too rare and intricate to implement
 * again.
 */
export function tokenize(piece: string, handler: Partial<TokenHandler>): void {
  new Tokenizer(
    {},
    {
      onComment: ignore,
      onDoctype: ignore,
      onStartTag: ignore,
      onEndTag: ignore,
      onEof: ignore,
      onCharacter: ignore,
      onNullCharacter: ignore,
      onWhitespaceCharacter: ignore,
      ...handler,
    },
  ).write(piece, true);
}

/**
 * The tags whose attributes the tree builder tests, or gives to another element. It also mends the names of those in
 * SVG and MathML, but `Elements` does that itself.
 */
const ATTRIBUTES_MATTER = new Set(
  'html body input a b big code em font i nobr s small strike strong tt u'.split(' ').map(html.getTagID),
);

/** A token for parse5 that reads its attributes only if the tree builder asks for them, which it seldom does. */
export class Tag implements Token.TagToken {
  tagName: string;
  tagID: html.TAG_ID;
  selfClosing: boolean;
  ackSelfClosing = false;
  location = null;
  /** Whether an element has this tag as its own. The tree builder reuses a tag for copies of a misnested element. */
  isTaken = false;
  private read?: Token.Attribute[] = undefined;

  constructor(
    readonly type: Token.TagToken['type'],
    readonly name: Name,
    readonly start: number,
    readonly nameEnd: number,
    readonly end: number,
    private readonly scanner: AttributeScanner,
  ) {
    this.tagName = name.name;
    this.tagID = name.tagID;
    this.selfClosing = scanner.selfClosing;
  }

  /** The end tag, of no length, that `/>` stands for. */
  impliedEndTag(): Tag {
    const { name, end, scanner, tagName, tagID } = this;
    return Object.assign(new Tag(END_TAG, name, end, end, end, scanner), { tagName, tagID });
  }

  get attrs(): Token.Attribute[] {
    return (this.read ??= ATTRIBUTES_MATTER.has(this.tagID) ? this.scanner.read(this.nameEnd) : []);
  }
}
