import { skipTitle, startsComment } from '../between-trees';
import { Refusal } from '../fault';
import { Forest } from '../forest';
import type { ReadOptions, Syntax } from '../format';
import { enforce, LIMITS } from '../limits';
import { after, matchEnd, skipSpace } from '../scan';
import { isNexus } from './sniff';

function writeName(label: string): string {
  return /[()[\]':;,_]/.test(label) ? `'${label.replaceAll("'", "''")}'` : label.replaceAll(' ', '_');
}

export const newick: Syntax = {
  extensions: ['nwk', 'newick', 'tre', 'nhx', 'treefile'],
  languages: ['newick'],
  notation: {
    leaf: (label) => writeName(label) || '*',
    open: () => '(',
    close: (label) => `)${writeName(label)}`,
    separator: ',',
    name: (label) => label || 'unnamed node',
  },
  read: (text, options) => new NewickReader(text, options).read(),
};

/** People leave spaces in names, and apostrophes inside them, without quoting. */
const BARE_NAME = /[^()[:;,\r\n]*/y;
const LENGTH = /[^()[:;,\s]*/y;
const WRAP = /(?:\r\n?|\n)(?=[^\s()[:;,'])/y;
const LINE_BREAKS = /[\r\n]/g;
const NEXUS_TOKEN = /[^\s[;,=]+|[;,=]|/y;
const ONE_NODE_TREE = /[^\s()[\]{}<>;,=]+;[ \t]*(?:[\r\n]|$)/y;
/** A field of `[&&NHX:S=human:B=90]` or of BEAST's `[&rate=0.1,range={1,2}]`. */
const NHX_FIELD = /:([^:=]+)=([^:]*)/g;
const BEAST_FIELD = /[&,]([^&,=]+)=(\{[^{}]*\}|"[^"]*"|[^,]*)/g;

/** Follows Olsen's grammar for the "Newick's 8:45" standard. */
class NewickReader {
  private readonly forest: Forest;
  private at = 0;
  /** What a NEXUS file's `translate` command says the leaves' names stand for. */
  private readonly taxa = new Map<string, string>();

  constructor(
    private readonly text: string,
    private readonly options: ReadOptions,
  ) {
    this.forest = new Forest(options);
  }

  read(): Forest {
    if (isNexus(this.text)) this.readNexus();
    else this.readTrees();
    if (this.forest.trees.length === 0) throw new Refusal('it has no Newick tree, such as `((A,B),C);`');
    return this.forest;
  }

  private readTrees(): void {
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

  /** MrBayes, BEAST and FigTree save Newick trees as the `tree` commands of a NEXUS file, often named `.tre`. */
  private readNexus(): void {
    while (this.at < this.text.length) {
      const command = this.readToken().toLowerCase();
      let token = command;
      if (command === 'tree' || command === 'utree') {
        while (token !== '=' && !this.endsCommand(token)) token = this.readToken();
        if (token === '=') this.readTree();
      } else if (command === 'translate') {
        do enforce(LIMITS.tags, this.taxa.set(this.readToken(), this.readToken()).size);
        while ((token = this.readToken()) === ',');
      }
      while (!this.endsCommand(token)) token = this.readToken();
    }
  }

  private endsCommand(token: string): boolean {
    return token === ';' || this.at >= this.text.length;
  }

  private readToken(): string {
    this.skipBlank();
    const { text, at: start } = this;
    if (text[start] === "'") return this.readQuotedName("'");
    this.at = matchEnd(NEXUS_TOKEN, text, start);
    enforce(LIMITS.name, this.at - start);
    return text.slice(start, this.at).replaceAll('_', ' ');
  }

  private atOneNodeTree(): boolean {
    return !startsComment(this.text, this.at) && matchEnd(ONE_NODE_TREE, this.text, this.at) >= 0;
  }

  private readTree(): void {
    const { text, forest } = this;
    this.readDownToLeaf();
    while (forest.depth > 0) {
      this.skipBlank();
      const next = text.charAt(this.at);
      if (next === ')') {
        const closeStart = this.at++;
        const { name, end, fields } = this.readSuffix(forest.depth === 1);
        forest.rename(forest.tagId(name));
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
  }

  private readDownToLeaf(): void {
    const { text, forest } = this;
    for (this.skipBlank(); text[this.at] === '('; this.skipBlank()) forest.open(forest.tagId(''), this.at, ++this.at);
    const start = this.at;
    const { name, end, fields } = this.readSuffix(forest.depth === 0);
    forest.open(forest.tagId(this.taxa.get(name) ?? name), start, end);
    this.closeNode(fields, end, end);
  }

  private closeNode(fields: readonly Field[], closeStart: number, end: number): void {
    if (this.options.attributes) for (const [name, value] of fields) this.forest.attribute(name, value);
    this.forest.close(closeStart, end);
  }

  /** A node's name, branch length and annotations, any of which may be missing. */
  private readSuffix(isRoot: boolean): { name: string; end: number; fields: Field[] } {
    const { text } = this;
    const fields: Field[] = [];
    let name: string | undefined;
    let hasLength = false;
    for (;;) {
      const end = this.at;
      const start = skipSpace(text, end);
      const next = text.charAt(start);
      // Without its semicolon, a tree ends with the line of its last bracket.
      const isPastTree = isRoot && this.leavesTree(end, start);
      const isName = name === undefined && !hasLength;
      if (isPastTree || next === '' || '(),;'.includes(next) || (next !== '[' && next !== ':' && !isName)) {
        return { name: name ?? '', end, fields };
      }
      this.at = start;
      if (next === '[') this.readComment(fields);
      else if (next === ':') {
        const length = this.readLength(fields, isRoot);
        // Extended Newick puts support and probability after further colons.
        if (!hasLength && length) fields.push(['length', length]);
        hasLength = true;
      } else name = next === "'" || next === '"' ? this.readQuotedName(next) : this.readBareName(isRoot);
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

  /** An underscore in a name without quotes stands for a space. */
  private readBareName(isRoot: boolean): string {
    return this.readWord(BARE_NAME, isRoot).replaceAll('_', ' ');
  }

  /** Some programs wrap lines at a fixed width, in the middle of a name or a number. */
  private readWord(pattern: RegExp, isRoot: boolean): string {
    const { text, at: start } = this;
    let end = matchEnd(pattern, text, start);
    while (!isRoot && matchEnd(WRAP, text, end) >= 0) end = matchEnd(pattern, text, WRAP.lastIndex);
    enforce(LIMITS.name, end - start);
    const word = text.slice(start, end).trimEnd();
    this.at += word.length;
    return word.replace(LINE_BREAKS, '');
  }

  private readQuotedName(quote: string): string {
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

  private skipBlank(): void {
    this.at = skipSpace(this.text, this.at);
    while (this.text[this.at] === '[') {
      this.readComment();
      this.at = skipSpace(this.text, this.at);
    }
  }

  /** Comments nest. One that begins with `&` holds fields of its node. */
  private readComment(fields?: Field[]): void {
    const { text, at: start } = this;
    let depth = 0;
    do {
      const next = text[this.at++];
      if (next === '[') depth++;
      else if (next === ']') depth--;
    } while (depth > 0 && this.at < text.length);
    if (depth > 0) this.forest.report('a comment is never closed', start);
    else if (fields && this.options.attributes && text[start + 1] === '&') {
      const body = text.slice(start + 1, this.at - 1);
      for (const [, name, value] of body.matchAll(body.startsWith('&&NHX') ? NHX_FIELD : BEAST_FIELD)) {
        enforce(LIMITS.attributesOfNode, fields.push([name.trim(), value.replace(/^"|"$/g, '')]));
      }
    }
  }
}

type Field = readonly [name: string, value: string];
