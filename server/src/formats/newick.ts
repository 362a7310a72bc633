import { skipTitle, startsComment } from './between-trees';
import { Forest, Refusal } from './forest';
import type { ReadOptions, Syntax } from './format';
import { after, matchEnd, skipSpace } from './scan';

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
const ONE_NODE_TREE = /[^\s()[\]{}<>;,=]+;[ \t]*(?:[\r\n]|$)/y;
/** A field of `[&&NHX:S=human:B=90]` or of BEAST's `[&rate=0.1,range={1,2}]`. */
const NHX_FIELD = /:([^:=]+)=([^:]*)/g;
const BEAST_FIELD = /[&,]([^&,=]+)=(\{[^{}]*\}|"[^"]*"|[^,]*)/g;

/** Follows Olsen's grammar for the "Newick's 8:45" standard. */
class NewickReader {
  private readonly forest: Forest;
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly options: ReadOptions,
  ) {
    this.forest = new Forest(options);
  }

  read(): Forest {
    const { text, forest } = this;
    for (this.skipBlank(); this.at < text.length; this.skipBlank()) {
      const next = text[this.at];
      if (next === ';') this.at++;
      else if (next === ')' || next === ',') forest.report(`a \`${next}\` is outside any tree`, this.at++);
      else if (next === '(' || this.atOneNodeTree()) this.readTree();
      else this.at = skipTitle(text, this.at);
    }
    if (forest.trees.length === 0) throw new Refusal('it has no Newick tree, such as `((A,B),C);`');
    return forest;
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
    forest.open(forest.tagId(name), start, end);
    this.closeNode(fields, end, end);
  }

  private closeNode(fields: readonly Field[], closeStart: number, end: number): void {
    for (const [name, value] of fields) this.forest.attribute(name, value);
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
        const length = this.readLength(fields);
        // Extended Newick puts support and probability after further colons.
        if (!hasLength && length) fields.push(['length', length]);
        hasLength = true;
      } else name = next === "'" || next === '"' ? this.readQuotedName(next) : this.readBareName();
    }
  }

  private leavesTree(from: number, to: number): boolean {
    return to > from && this.text[to] !== ':' && /[\r\n]/.test(this.text.slice(from, to));
  }

  private readLength(fields: Field[]): string {
    const { text } = this;
    this.at = skipSpace(text, this.at + 1);
    while (text[this.at] === '[') {
      this.readComment(fields);
      this.at = skipSpace(text, this.at);
    }
    const start = this.at;
    this.at = matchEnd(LENGTH, text, start);
    return text.slice(start, this.at);
  }

  /** An underscore in a name without quotes stands for a space. */
  private readBareName(): string {
    const name = this.text.slice(this.at, matchEnd(BARE_NAME, this.text, this.at)).trimEnd();
    this.at += name.length;
    return name.replaceAll('_', ' ');
  }

  private readQuotedName(quote: string): string {
    const { text, at: start } = this;
    let end = after(text, quote, start + 1);
    while (end >= 0 && text[end] === quote) end = after(text, quote, end + 1);
    if (end < 0) {
      this.forest.report('a quoted name is never closed', start);
      return this.readBareName();
    }
    this.at = end;
    return text.slice(start + 1, end - 1).replaceAll(quote + quote, quote);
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
        fields.push([name.trim(), value.replace(/^"|"$/g, '')]);
      }
    }
  }
}

type Field = readonly [name: string, value: string];

const SAMPLE_LENGTH = 4096;

/** Tells Newick from bracket trees, which share the extension `.tree`, by how the first tree begins. */
export function looksLikeNewick(text: string): boolean {
  let start = skipSpace(text, 0);
  while (start < text.length && text[start] !== '(') {
    if (matchEnd(/\[&|#nexus/iy, text, start) >= 0) return true;
    const commentEnd = text[start] === '[' ? after(text, ']', start) : 0;
    if (commentEnd < 0) return false;
    start = commentEnd > 0 ? skipSpace(text, commentEnd) : skipTitle(text, start);
  }
  const sample = text.slice(start, start + SAMPLE_LENGTH).replace(/(?<=[(,)]\s*)'[^']*'|\[[^[\]]*\]/g, '');
  const end = firstTreeEnd(sample);
  const tree = sample.slice(0, end);
  // In Newick a bracket opens only after a comma or another bracket.
  if (/[^\s(,]\s*\(/.test(tree)) return false;
  if (/^[^()\r\n]*;/.test(sample.slice(end)) || /;\s*$/.test(tree)) return true;
  return tree.includes(',') && !/[^\s(,:]\s+[^\s),:]/.test(tree);
}

function firstTreeEnd(text: string): number {
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '(') depth++;
    else if (text[at] === ')' && --depth === 0) return at + 1;
  }
  return text.length;
}
