import { objectList } from '../../trees/object-list';
import { excerpt, Refusal } from '../fault';
import { Forest } from '../forest';
import type { ReadOptions } from '../format';
import { enforce, LIMITS } from '../limits';
import {
  APOSTROPHE,
  BANG,
  EQUALS,
  GREATER_THAN,
  isSpace,
  LESS_THAN,
  matchEnd,
  QUESTION,
  QUOTE,
  skipSpace,
  SLASH,
} from '../scan';
import { frontMatterEnd, isOnlyMarks } from '../templates';
import { attributeValue, describeMarkup, skipMarkup } from './markup';
import { endOfName, isWritten, nameAt, type Name } from './names';
import { Namespaces } from './namespaces';

const BARE_VALUE = /(?:[^\s<>/]|\/(?!>)){0,1000}/y;

/** Finds the elements and jumps over all else. It checks what decides the tree, and no other well-formedness. */
export class XmlReader {
  private readonly forest: Forest;
  private readonly namespaces = new Namespaces();
  private readonly open = objectList<string>();
  /** How many open elements have each name. Only a file whose tags do not match needs to know. */
  private openCounts: Map<string, number> | undefined;
  /** The names and values of the start tag being read, in turn. */
  private attributes: string[] = [];

  constructor(
    private readonly text: string,
    private readonly options: ReadOptions,
    private readonly decodeValue?: (raw: string) => string,
  ) {
    this.forest = new Forest(options);
  }

  read(): Forest {
    const { text, forest, open } = this;
    for (let at = frontMatterEnd(text); at < text.length;) {
      const start = text.indexOf('<', at);
      if (open.length === 0) this.checkOutside(at, start < 0 ? text.length : start);
      if (start < 0) break;
      const next = text.charCodeAt(start + 1);
      if (next === SLASH) at = this.endTag(start);
      else if (next === BANG || next === QUESTION) at = this.otherMarkup(start);
      else at = this.startTag(start);
    }
    while (open.length > 0) this.closeUnclosed(text.length);
    if (forest.trees.length === 0) forest.report('it has no XML elements');
    return forest;
  }

  /** Around the roots there may be only space, and the marks of a template that makes XML. */
  private checkOutside(from: number, to: number): void {
    const { text, forest } = this;
    const start = skipSpace(text, from);
    if (start >= to || forest.fault || isOnlyMarks(text.slice(start, to))) return;
    const isProse = text.lastIndexOf('<', start) < 0 && !text.trimEnd().endsWith('>') && !text.includes('<?xml');
    if (isProse) throw new Refusal('it is not XML: it begins with text, not with a tag');
    forest.report('there is text outside the root element', start);
  }

  private otherMarkup(start: number): number {
    const end = skipMarkup(this.text, start);
    if (end >= 0) return end;
    this.forest.report(`${describeMarkup(this.text, start)} is never closed`, start);
    return this.text.length;
  }

  private startTag(start: number): number {
    const { text, forest } = this;
    const nameEnd = endOfName(text, start + 1);
    if (nameEnd === start + 1) {
      forest.report('a `<` begins no tag; in text, write `&lt;`', start);
      return start + 1;
    }
    const name = nameAt(text, start + 1, nameEnd);
    let end = text.charCodeAt(nameEnd) === GREATER_THAN ? nameEnd : this.readAttributes(nameEnd);
    const isEmpty = text.charCodeAt(end) === SLASH;
    if (isEmpty) end += 2;
    else if (text.charCodeAt(end) === GREATER_THAN) end++;
    else forest.report(`the tag \`<${excerpt(name.written)}\` lacks its \`>\``, start);
    this.openElement(name, start, end);
    if (isEmpty) this.close(end, end);
    return end;
  }

  /** Reads up to `>` or `/>`; in a half-typed tag, up to the next `<` or the end of the text. */
  private readAttributes(from: number): number {
    const { text } = this;
    let at = skipSpace(text, from);
    for (; at < text.length; at = skipSpace(text, at)) {
      const code = text.charCodeAt(at);
      if (code === GREATER_THAN || code === LESS_THAN) break;
      if (code === SLASH && text.charCodeAt(at + 1) === GREATER_THAN) break;
      at = this.readAttribute(at);
    }
    return at;
  }

  private readAttribute(start: number): number {
    const { text, forest } = this;
    const nameEnd = endOfName(text, start);
    const equals = skipSpace(text, nameEnd);
    if (nameEnd === start || text.charCodeAt(equals) !== EQUALS) {
      forest.report('an attribute is not of the form `name="value"`', start);
      return Math.max(nameEnd, start + 1);
    }
    const valueStart = skipSpace(text, equals + 1);
    const quote = text.charCodeAt(valueStart);
    const isQuoted = quote === QUOTE || quote === APOSTROPHE;
    const closingQuote = isQuoted ? text.indexOf(text[valueStart], valueStart + 1) : -1;
    if (closingQuote >= 0 && !this.ranIntoNextTag(valueStart, closingQuote)) {
      this.addAttribute(start, nameEnd, valueStart + 1, closingQuote);
      return closingQuote + 1;
    }
    forest.report(`an attribute's value lacks its ${isQuoted ? 'closing quote' : 'quotes'}`, valueStart);
    const end = matchEnd(BARE_VALUE, text, valueStart);
    this.addAttribute(start, nameEnd, valueStart, end);
    return end;
  }

  /** A quote that is followed by neither space nor the tag's end, after a `<`, opens a value of some later tag. */
  private ranIntoNextTag(openingQuote: number, closingQuote: number): boolean {
    const next = this.text.charCodeAt(closingQuote + 1);
    if (next === GREATER_THAN || next === SLASH || isSpace(next)) return false;
    return this.text.slice(openingQuote, closingQuote).includes('<');
  }

  private addAttribute(start: number, nameEnd: number, valueStart: number, valueEnd: number): void {
    const { text } = this;
    const declares = text.startsWith('xmlns', start) && (nameEnd === start + 5 || text[start + 5] === ':');
    if (!declares && !this.options.attributes) return;
    const raw = text.slice(valueStart, valueEnd);
    const value = attributeValue(this.decodeValue?.(raw) ?? raw);
    if (declares) this.namespaces.declare(text.slice(start + 6, nameEnd), value, this.open.length);
    else enforce(LIMITS.attributesOfNode, this.attributes.push(text.slice(start, nameEnd), value) / 2);
  }

  private endTag(start: number): number {
    const { text, open } = this;
    const nameEnd = endOfName(text, start + 2);
    const closesInnermost = open.length > 0 && isWritten(open[open.length - 1], text, start + 2, nameEnd);
    if (!closesInnermost || text.charCodeAt(nameEnd) !== GREATER_THAN) return this.unusualEndTag(start, nameEnd);
    this.close(start, nameEnd + 1);
    return nameEnd + 1;
  }

  private unusualEndTag(start: number, nameEnd: number): number {
    const { text, forest, open } = this;
    const written = text.slice(start + 2, nameEnd);
    let end = skipSpace(text, nameEnd);
    if (text.charCodeAt(end) === GREATER_THAN) end++;
    else forest.report(`the tag \`</${excerpt(written)}\` lacks its \`>\``, start);

    if (open.at(-1) !== written && this.countOpen(written) === 0) {
      forest.report(`\`</${excerpt(written)}>\` closes nothing that is open`, start);
      return end;
    }
    while (open.at(-1) !== written) this.closeUnclosed(start);
    this.close(start, end);
    return end;
  }

  private countOpen(written: string): number {
    if (!this.openCounts) {
      const counts = (this.openCounts = new Map<string, number>());
      for (const name of this.open) counts.set(name, (counts.get(name) ?? 0) + 1);
    }
    return this.openCounts.get(written) ?? 0;
  }

  private openElement(name: Name, start: number, end: number): void {
    const { forest, namespaces, attributes } = this;
    if (name.version !== namespaces.version) {
      name.tagId = forest.tagId(namespaces.expand(name.written));
      name.version = namespaces.version;
    }
    this.open.push(name.written);
    this.openCounts?.set(name.written, this.countOpen(name.written) + 1);
    forest.open(name.tagId, start, end);
    if (attributes.length === 0) return;
    for (let at = 0; at < attributes.length; at += 2) forest.attribute(attributes[at], attributes[at + 1]);
    this.attributes = [];
  }

  private closeUnclosed(offset: number): void {
    const written = this.open[this.open.length - 1];
    this.forest.report(`\`<${excerpt(written)}>\` is never closed`, this.forest.currentStart);
    this.close(offset, offset);
  }

  private close(closeStart: number, end: number): void {
    const { open } = this;
    const written = open.pop() ?? '';
    this.openCounts?.set(written, this.countOpen(written) - 1);
    this.namespaces.leave(open.length);
    this.forest.close(closeStart, end);
  }
}
