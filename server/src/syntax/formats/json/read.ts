/** JSON with comments and trailing commas. Several values in a row, as in JSON Lines, are several trees. */
import { createScanner, type JSONScanner } from 'jsonc-parser';
import { finishMap, introduce, labelOfKey, scalarDraft, UNKEYED } from '../data/values';
import { addDraft, leafDraft, type Draft } from '../drafts';
import { excerpt, WrongFormat } from '../fault';
import { Forest } from '../forest';
import type { ReadOptions } from '../format';
import { enforce, LIMITS } from '../limits';

/** The scanner's kinds of token and of error. It declares them as constant enums, which cannot be imported. */
const TOKEN = {
  openBrace: 1,
  closeBrace: 2,
  openBracket: 3,
  closeBracket: 4,
  comma: 5,
  colon: 6,
  string: 10,
  number: 11,
  end: 17,
};
const LITERALS = new Set([7, 8, 9, TOKEN.number]);
const SCAN_ERRORS = [
  '',
  'a comment is never closed',
  'a string is not closed on its line',
  'a number is cut short',
  'a string has a broken `\\u` escape',
  'a string has an unknown escape',
  'a string holds a control character, such as a tab',
];

interface Open {
  readonly draft: Draft;
  readonly isMap: boolean;
  /** The key of the entry whose value comes next. */
  key?: { readonly label: string; readonly start: number; readonly end: number };
}

export function readJson(text: string, options: ReadOptions, extension: string): Forest {
  const forest = new Forest(options);
  const reader = new JsonReader(text, forest);
  // A file whose first line only opens a value is plain JSON, whatever its name.
  const hasLines = (extension === 'jsonl' || extension === 'ndjson') && !/^\s*[[{]\s*\n/.test(text);
  for (let at = 0; at < text.length;) {
    // A record ends with its line, so a fault spoils no other.
    const end = hasLines ? text.indexOf('\n', at) + 1 || text.length : text.length;
    reader.read(at, end);
    at = end;
  }
  if (forest.trees.length > 0) return forest;
  throw new WrongFormat(forest.fault?.reason ?? 'it has only comments', forest.fault?.offset);
}

class JsonReader {
  private scanner!: JSONScanner;
  private token = 0;
  /** The offset in the whole text at which the scanner's text starts. */
  private base = 0;
  /** Where the token before the current one ends. */
  private lastEnd = 0;
  private isBroken = false;
  private count = 0;
  private readonly open: Open[] = [];

  constructor(
    private readonly text: string,
    private readonly forest: Forest,
  ) {}

  /** Reads the values between two offsets. It stops at the first fault, and keeps what it has read. */
  read(start: number, end: number): void {
    this.scanner = createScanner(this.text.slice(start, end), true);
    this.base = start;
    this.isBroken = false;
    this.advance();
    while (!this.isBroken && (this.token !== TOKEN.end || this.open.length > 0)) this.readMember();
    while (this.open.length > 0) this.close(this.lastEnd, this.lastEnd);
  }

  private readMember(): void {
    const parent = this.open.at(-1);
    if (parent && this.token === (parent.isMap ? TOKEN.closeBrace : TOKEN.closeBracket)) {
      this.close(this.start, this.end);
      return this.finishValue();
    }
    if (parent?.isMap && !this.readKey(parent)) return;
    const { token, start, end } = this;
    enforce(LIMITS.drafts, ++this.count);
    if (token === TOKEN.openBrace || token === TOKEN.openBracket) {
      const isMap = token === TOKEN.openBrace;
      this.open.push({ draft: leafDraft(isMap ? UNKEYED.map : UNKEYED.list, start, end), isMap });
      return this.advance();
    }
    if (token !== TOKEN.string && !LITERALS.has(token)) return this.expected('a value');
    this.add(scalarDraft(this.scanner.getTokenValue(), start, end));
    this.finishValue();
  }

  private readKey(map: Open): boolean {
    if (this.token !== TOKEN.string) this.expected('a key in double quotes');
    map.key = { label: labelOfKey(this.scanner.getTokenValue()), start: this.start, end: this.end };
    if (!this.isBroken) this.advance();
    if (this.token !== TOKEN.colon) this.expected('`:`');
    if (!this.isBroken) this.advance();
    return !this.isBroken;
  }

  private finishValue(): void {
    this.advance();
    const parent = this.open.at(-1);
    if (!parent) return;
    if (this.token === TOKEN.comma) this.advance();
    else if (this.token !== (parent.isMap ? TOKEN.closeBrace : TOKEN.closeBracket))
      this.expected(`\`,\` or \`${parent.isMap ? '}' : ']'}\``);
  }

  private close(closeStart: number, end: number): void {
    const [{ draft, isMap }] = this.open.splice(-1);
    Object.assign(draft, { closeStart: draft.children.length > 0 ? closeStart : end, end });
    if (draft.children.length === 0) draft.openEnd = end;
    if (isMap) finishMap(draft);
    this.add(draft);
  }

  private add(value: Draft): void {
    const parent = this.open.at(-1);
    if (!parent) {
      this.count = 0;
      return addDraft(this.forest, value);
    }
    const { key, draft } = parent;
    draft.children.push(
      key ? introduce(value, key.label, key.start, key.end) : Object.assign(value, { label: UNKEYED.item }),
    );
  }

  private advance(): void {
    this.lastEnd = this.end;
    this.token = this.scanner.scan();
    const error = SCAN_ERRORS[this.scanner.getTokenError()];
    if (error) this.fail(error, this.start);
  }

  private expected(what: string): void {
    const unclosed = this.token === TOKEN.end ? this.open.at(-1) : undefined;
    if (unclosed) this.fail(`\`${unclosed.isMap ? '{' : '['}\` is never closed`, unclosed.draft.start);
    else this.fail(`${what} should stand before \`${excerpt(this.text.slice(this.start, this.end))}\``, this.start);
  }

  private fail(reason: string, offset: number): void {
    if (!this.isBroken) this.forest.report(reason, offset);
    this.isBroken = true;
  }

  private get start(): number {
    return this.base + this.scanner.getTokenOffset();
  }

  private get end(): number {
    return this.base + this.scanner.getPosition();
  }
}
