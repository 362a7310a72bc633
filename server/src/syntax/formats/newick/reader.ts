import type { Tree } from '../../trees/tree';
import { skipTitle, startsComment } from '../between-trees';
import { WrongFormat } from '../fault';
import { Forest } from '../forest';
import type { ReadOptions } from '../format';
import { enforce, LIMITS } from '../limits';
import { after, matchEnd, skipSpace } from '../scan';
import { addFields, addSupport, splitSupport, type Field } from './annotations';

/**
 * Matches a name without quotes. It admits spaces and apostrophes, since people leave them in names without quoting.
 */
const BARE_NAME = /[^()[:;,\r\n]*/y;
const LENGTH = /[^()[:;,\s]*/y;
const WRAP = /(?:\r\n?|\n)(?=[^\s()[:;,'])/y;
const LINE_BREAKS = /[\r\n]/g;
const ROOTING = /\[&[RU]\]/iy;
const ONE_NODE_TREE = /[^\s()[\]{}<>;,=]+;[ \t]*(?:[\r\n]|$)/y;

/** Reads Newick trees, following Olsen's grammar for the "Newick's 8:45" standard. */
export class NewickReader {
  private readonly forest: Forest;
  protected at = 0;
  /** Whether the mark `[&U]` has stood since the last tree. */
  protected isUnrooted = false;

  constructor(
    protected readonly text: string,
    private readonly options: ReadOptions,
  ) {
    this.forest = new Forest(options);
  }

  read(): Forest {
    this.readTrees();
    if (this.forest.trees.length === 0) throw new WrongFormat('it has no Newick tree, such as `((A,B),C);`');
    return this.forest;
  }

  protected readTrees(): void {
    const { text, forest } = this;
    let hasProse = false;
    for (this.skipBlank(); this.at < text.length; this.skipBlank()) {
      const next = text[this.at];
      if (next === ';') this.at++;
      else if (next === ')' || next === ',') forest.report(`a \`${next}\` is outside any tree`, this.at++);
      else if (next === '(' || (!hasProse && this.atOneNodeTree())) this.readTree();
      else {
        hasProse ||= !startsComment(text, this.at);
        this.at = skipTitle(text, this.at);
      }
    }
  }

  /** The label of a leaf that has this name. */
  protected taxonOf(name: string): string {
    return name;
  }

  private atOneNodeTree(): boolean {
    return !startsComment(this.text, this.at) && matchEnd(ONE_NODE_TREE, this.text, this.at) >= 0;
  }

  protected readTree(): void {
    const { text, forest } = this;
    this.skipBlank();
    const rooting: Tree['rooting'] = this.isUnrooted ? 'unrooted' : 'as written';
    this.readDownToLeaf();
    while (forest.depth > 0) {
      this.skipBlank();
      const next = text.charAt(this.at);
      if (next === ')') {
        const closeStart = this.at++;
        const { name, isQuoted, end, fields } = this.readSuffix(forest.depth === 1);
        const { label, support } = splitSupport(name, isQuoted);
        forest.rename(forest.tagId(label));
        addSupport(fields, support);
        this.closeNode(fields, closeStart, end);
      } else if (next === ';' || next === '') {
        forest.report('a `(` is never closed', forest.currentStart);
        forest.closeAll(this.at);
      } else {
        if (next === ',') this.at++;
        else forest.report('a comma is missing between two nodes', this.at);
        this.readDownToLeaf();
      }
    }
    Object.assign(forest.trees[forest.trees.length - 1], { rooting });
    this.isUnrooted = false;
  }

  private readDownToLeaf(): void {
    const { text, forest } = this;
    for (this.skipBlank(); text[this.at] === '('; this.skipBlank()) forest.open(forest.tagId(''), this.at, ++this.at);
    const start = this.at;
    const { name, end, fields } = this.readSuffix(forest.depth === 0);
    forest.open(forest.tagId(this.taxonOf(name)), start, end);
    this.closeNode(fields, end, end);
  }

  private closeNode(fields: readonly Field[], closeStart: number, end: number): void {
    if (this.options.attributes) for (const [name, value] of fields) this.forest.attribute(name, value);
    this.forest.close(closeStart, end);
  }

  /** A node's name, branch length and annotations, any of which may be missing. */
  private readSuffix(isRoot: boolean): { name: string; isQuoted: boolean; end: number; fields: Field[] } {
    const { text } = this;
    const fields: Field[] = [];
    let name: string | undefined;
    let isQuoted = false;
    let hasLength = false;
    for (;;) {
      const end = this.at;
      const start = skipSpace(text, end);
      const next = text.charAt(start);
      // Without its semicolon, a tree ends with the line of its last bracket.
      const isPastTree = isRoot && this.leavesTree(end, start);
      const isName = name === undefined && !hasLength;
      if (isPastTree || next === '' || '(),;'.includes(next) || (next !== '[' && next !== ':' && !isName)) {
        return { name: name ?? '', isQuoted, end, fields };
      }
      this.at = start;
      if (next === '[') this.readComment(fields);
      else if (next === ':') {
        const length = this.readLength(fields, isRoot);
        // Extended Newick puts support and probability after further colons.
        if (!hasLength && length) fields.push(['length', length]);
        hasLength = true;
      } else {
        isQuoted = next === "'" || next === '"';
        name = isQuoted ? this.readQuotedName(next) : this.readBareName(isRoot);
      }
    }
  }

  private leavesTree(from: number, to: number): boolean {
    return to > from && this.text[to] !== ':' && /[\r\n]/.test(this.text.slice(from, to));
  }

  private readLength(fields: Field[], isRoot: boolean): string {
    const { text } = this;
    this.at = skipSpace(text, this.at + 1);
    while (text[this.at] === '[') {
      this.readComment(fields);
      this.at = skipSpace(text, this.at);
    }
    return this.readWord(LENGTH, isRoot);
  }

  /** Reads a name without quotes, in which an underscore stands for a space. */
  private readBareName(isRoot: boolean): string {
    return this.readWord(BARE_NAME, isRoot).replaceAll('_', ' ');
  }

  /** Reads a name or a number. It may go on past a line break, since some programs wrap lines at a fixed width. */
  private readWord(pattern: RegExp, isRoot: boolean): string {
    const { text, at: start } = this;
    let end = matchEnd(pattern, text, start);
    while (!isRoot && matchEnd(WRAP, text, end) >= 0) end = matchEnd(pattern, text, WRAP.lastIndex);
    enforce(LIMITS.name, end - start);
    const word = text.slice(start, end).trimEnd();
    this.at += word.length;
    return word.replace(LINE_BREAKS, '');
  }

  protected readQuotedName(quote: string): string {
    const { text, at: start } = this;
    let end = after(text, quote, start + 1);
    while (end >= 0 && text[end] === quote) end = after(text, quote, end + 1);
    if (end < 0) {
      this.forest.report('a quoted name is never closed', start);
      return this.readBareName(true);
    }
    enforce(LIMITS.name, end - start);
    this.at = end;
    return text
      .slice(start + 1, end - 1)
      .replaceAll(quote + quote, quote)
      .replace(LINE_BREAKS, '');
  }

  protected skipBlank(): void {
    this.at = skipSpace(this.text, this.at);
    while (this.text[this.at] === '[') {
      if (matchEnd(ROOTING, this.text, this.at) >= 0) this.isUnrooted = /u/i.test(this.text[this.at + 2]);
      this.readComment();
      this.at = skipSpace(this.text, this.at);
    }
  }

  /** Skips a comment, which may have others nested in it, and adds the fields that it holds to `fields`. */
  private readComment(fields?: Field[]): void {
    const { text, at: start } = this;
    let depth = 0;
    do {
      const next = text[this.at++];
      if (next === '[') depth++;
      else if (next === ']') depth--;
    } while (depth > 0 && this.at < text.length);
    if (depth > 0) this.forest.report('a comment is never closed', start);
    else if (fields && this.options.attributes) addFields(text.slice(start + 1, this.at - 1), fields);
  }
}
