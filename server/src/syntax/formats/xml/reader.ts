import type { Buffer } from 'node:buffer';
import { objectList } from '../../../base/object-list';
import { excerpt, WrongFormat } from '../fault';
import { Forest } from '../forest';
import type { ReadOptions } from '../format';
import { enforce, LIMITS } from '../limits';
import { isSpelledAt } from '../markup/name-cache';
import { afterSpace, findByte, standsAt } from '../markup/utf8';
import { APOSTROPHE, BANG, EQUALS, GREATER_THAN, LESS_THAN, QUESTION, QUOTE, SLASH } from '../scan';
import { frontMatterEnd } from '../templates/front-matter';
import { attributeValue, describeMarkup, endOfBareValue, skipMarkup } from './markup';
import { endOfName, names, type Name } from './names';
import { Namespaces } from './namespaces';

/**
 * Finds the elements in valid UTF-8 and jumps over all else. It checks what decides the tree, and no other
 * well-formedness. Its offsets count bytes.
 */
export class XmlReader {
  private readonly forest: Forest;
  private readonly namespaces = new Namespaces();
  private readonly open = objectList<Name>();
  /** How many open elements have each name. It is counted only once a file's tags fail to match. */
  private openCounts: Map<string, number> | undefined;
  /** The names and values of the start tag being read, in turn. */
  private attributes: string[] = [];

  constructor(
    private readonly bytes: Buffer,
    private readonly options: ReadOptions,
  ) {
    this.forest = new Forest(options);
  }

  read(): Forest {
    const { bytes, forest, open } = this;
    for (let at = frontMatterEnd(bytes); at < bytes.length;) {
      const start = findByte(bytes, LESS_THAN, at);
      if (open.length === 0) this.checkOutside(at, start);
      if (start === bytes.length) break;
      const next = bytes[start + 1];
      if (next === SLASH) at = this.endTag(start);
      else if (next === BANG || next === QUESTION) at = this.otherMarkup(start);
      else at = this.startTag(start);
    }
    while (open.length > 0) this.closeUnclosed(bytes.length);
    if (forest.trees.length === 0 && !forest.fault) throw new WrongFormat('it has no XML elements');
    return forest;
  }

  /** Reports text before, between or after the root elements, where only white space may stand. */
  private checkOutside(from: number, to: number): void {
    const { bytes, forest } = this;
    const start = afterSpace(bytes, from);
    if (start >= to) return;
    const isProse =
      !forest.fault &&
      bytes.lastIndexOf(LESS_THAN, start) < 0 &&
      !bytes.toString().trimEnd().endsWith('>') &&
      !bytes.includes('<?xml');
    if (isProse) throw new WrongFormat('it is not XML: it begins with text, not with a tag');
    forest.report('there is text outside the root element', start);
  }

  private otherMarkup(start: number): number {
    const end = skipMarkup(this.bytes, start);
    if (end >= 0) return end;
    this.forest.report(`${describeMarkup(this.bytes, start)} is never closed`, start);
    return this.bytes.length;
  }

  private startTag(start: number): number {
    const { bytes, forest } = this;
    const nameEnd = endOfName(bytes, start + 1);
    if (nameEnd === start + 1) {
      forest.report('a `<` begins no tag; in text, write `&lt;`', start);
      return start + 1;
    }
    const name = names.at(bytes, start + 1, nameEnd);
    let end = bytes[nameEnd] === GREATER_THAN ? nameEnd : this.readAttributes(nameEnd);
    const isEmpty = bytes[end] === SLASH;
    if (isEmpty) end += 2;
    else if (bytes[end] === GREATER_THAN) end++;
    else forest.report(`the tag \`<${excerpt(name.written)}\` lacks its \`>\``, start);
    this.openElement(name, start, end);
    if (isEmpty) this.close(end, end);
    return end;
  }

  /** Reads up to `>` or `/>`; in a half-typed tag, up to the next `<` or the end of the text. */
  private readAttributes(from: number): number {
    const { bytes } = this;
    let at = afterSpace(bytes, from);
    for (; at < bytes.length; at = afterSpace(bytes, at)) {
      const byte = bytes[at];
      if (byte === GREATER_THAN || byte === LESS_THAN) break;
      if (byte === SLASH && bytes[at + 1] === GREATER_THAN) break;
      at = this.readAttribute(at);
    }
    return at;
  }

  private readAttribute(start: number): number {
    const { bytes, forest } = this;
    const nameEnd = endOfName(bytes, start);
    const equals = afterSpace(bytes, nameEnd);
    if (nameEnd === start || bytes[equals] !== EQUALS) {
      forest.report('an attribute is not of the form `name="value"`', start);
      return Math.max(nameEnd, start + 1);
    }
    const valueStart = afterSpace(bytes, equals + 1);
    const quote = bytes[valueStart];
    const isQuoted = quote === QUOTE || quote === APOSTROPHE;
    const closingQuote = isQuoted ? findByte(bytes, quote, valueStart + 1) : bytes.length;
    if (closingQuote < bytes.length && !this.ranIntoNextTag(valueStart, closingQuote)) {
      this.addAttribute(start, nameEnd, valueStart + 1, closingQuote);
      return closingQuote + 1;
    }
    forest.report(`an attribute's value lacks its ${isQuoted ? 'closing quote' : 'quotes'}`, valueStart);
    const end = endOfBareValue(bytes, valueStart);
    this.addAttribute(start, nameEnd, valueStart, end);
    return end;
  }

  /**
   * Whether a value lacks its closing quote, so that the quote which was found opens a value of a later tag. The signs
   * are a `<` in the value, and neither space nor the tag's end after the quote.
   */
  private ranIntoNextTag(openingQuote: number, closingQuote: number): boolean {
    const { bytes } = this;
    const next = closingQuote + 1;
    if (bytes[next] === GREATER_THAN || bytes[next] === SLASH || afterSpace(bytes, next) > next) return false;
    return bytes.subarray(openingQuote, closingQuote).includes(LESS_THAN);
  }

  private addAttribute(start: number, nameEnd: number, valueStart: number, valueEnd: number): void {
    const { bytes } = this;
    const declares = standsAt(bytes, start, nameEnd === start + 5 ? 'xmlns' : 'xmlns:');
    if (!declares && !this.options.attributes) return;
    const name = names.at(bytes, start, nameEnd).written;
    const value = attributeValue(bytes.toString('utf8', valueStart, valueEnd));
    if (declares) this.namespaces.declare(name.slice('xmlns:'.length), value, this.open.length);
    else enforce(LIMITS.attributesOfNode, this.attributes.push(name, value) / 2);
  }

  private endTag(start: number): number {
    const { bytes, open } = this;
    if (open.length === 0) return this.unusualEndTag(start);
    const innermost = open[open.length - 1];
    const end = start + innermost.spelling.length + '</>'.length;
    if (!isSpelledAt(bytes, start + 2, innermost) || bytes[end - 1] !== GREATER_THAN) return this.unusualEndTag(start);
    this.close(start, end);
    return end;
  }

  private unusualEndTag(start: number): number {
    const { bytes, forest, open } = this;
    const nameEnd = endOfName(bytes, start + 2);
    const { written } = names.at(bytes, start + 2, nameEnd);
    let end = afterSpace(bytes, nameEnd);
    if (bytes[end] === GREATER_THAN) end++;
    else forest.report(`the tag \`</${excerpt(written)}\` lacks its \`>\``, start);

    if (open.at(-1)?.written !== written && this.countOpen(written) === 0) {
      forest.report(`\`</${excerpt(written)}>\` closes nothing that is open`, start);
      return end;
    }
    while (open.at(-1)?.written !== written) this.closeUnclosed(start);
    this.close(start, end);
    return end;
  }

  private countOpen(name: string): number {
    if (!this.openCounts) {
      const counts = (this.openCounts = new Map<string, number>());
      for (const { written } of this.open) counts.set(written, (counts.get(written) ?? 0) + 1);
    }
    return this.openCounts.get(name) ?? 0;
  }

  private openElement(name: Name, start: number, end: number): void {
    const { forest, namespaces, attributes } = this;
    if (name.version !== namespaces.version) {
      name.tagId = forest.tagId(namespaces.expand(name.written));
      name.version = namespaces.version;
    }
    this.openCounts?.set(name.written, this.countOpen(name.written) + 1);
    this.open.push(name);
    forest.open(name.tagId, start, end);
    if (attributes.length === 0) return;
    for (let at = 0; at < attributes.length; at += 2) forest.attribute(attributes[at], attributes[at + 1]);
    this.attributes = [];
  }

  private closeUnclosed(offset: number): void {
    const { written } = this.open[this.open.length - 1];
    this.forest.report(`\`<${excerpt(written)}>\` is never closed`, this.forest.currentStart);
    this.close(offset, offset);
  }

  private close(closeStart: number, end: number): void {
    const { open } = this;
    const { written } = open[open.length - 1];
    this.openCounts?.set(written, this.countOpen(written) - 1);
    open.pop();
    this.namespaces.leave(open.length);
    this.forest.close(closeStart, end);
  }
}
