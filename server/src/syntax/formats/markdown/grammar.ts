/**
 * The grammar of CommonMark and GFM, with what site generators add. A mark is a tag, a shortcode or a directive. Each
 * opening or closing mark becomes a node of its own, and `nesting.ts` pairs them. "Block" has CommonMark's sense in
 * this file.
 */
import type { Tree } from '@lezer/common';
import { GFM, parser, type BlockContext, type BlockParser, type InlineParser, type Line } from '@lezer/markdown';
import { enforce, LIMITS } from '../limits';
import { closingPatternOf, isDirective, isVerbatim, markOf, shortcodeEnd, tagEnd, type Mark } from './marks';

/** What our extensions need to know of the whole text. The parser passes them only a line or a paragraph. */
interface Parse {
  readonly text: string;
  /** Whether the text is MDX. This turns true in a `.md` file at its first import or component. */
  isMdx: boolean;
  /** The labels of everything that looks like a link definition. */
  readonly labels: ReadonlySet<string>;
  /** The offsets of closing brackets that close no link. */
  readonly plainBrackets: Set<number>;
  /** A cache, by label, of where the next mark stands that closes a shortcode. */
  readonly closings: Map<string, { readonly start: number; readonly end: number } | undefined>;
}

let current: Parse;

/** Parses a text whose lines end in LF. */
export function parseMarkdown(text: string, isMdx: boolean): Tree {
  const labels = new Set([...text.matchAll(LIKE_DEFINITION)].map(([, label]) => normalLabel(label)));
  current = { text, isMdx, labels, plainBrackets: new Set(), closings: new Map() };
  try {
    return grammar.parse(text);
  } catch (error) {
    // The parser recurses on nested inline markup, so a stack overflow means that the text is nested too deeply.
    if (error instanceof RangeError) enforce(LIMITS.nesting, Infinity);
    throw error;
  }
}

/** Normalizes the label of a link for comparison (CommonMark, section 4.7). */
export function normalLabel(label: string): string {
  return label.trim().replace(/\s+/g, ' ').toLowerCase().toUpperCase();
}

const LIKE_DEFINITION = /\[((?:[^[\]\\]|\\.){1,999})\]:/gs;
const BRACKETS = /\[((?:[^[\]\\`<]|\\.|\[[^[\]\\`<]{0,999}\]){0,999})\](?:\[((?:[^[\]\\]|\\.){0,999})\])?/sy;
const MODULE_CODE =
  /^(?:import\s+(?:['"{*]|\w+\s*(?:,|from\s+['"]))|export\s+(?:const|let|var|function|default|async|class|\{))/;
const COMPONENT = /^<\/?[A-Z][A-Z\d]*[a-z]/;
/** MkDocs' admonitions and tabs, which hold what is indented below them. */
const ADMONITION = /^(?:(?:!!!|\?\?\?\+?) *[\w"-]|===[+!]? +")/;
const FOOTNOTE = /^\[\^[^\]\s]+\]:/;
/** The columns of indentation that start a code block in CommonMark, and the content of an admonition or a footnote. */
const INDENT = 4;

const restOf = (line: Line): string => line.text.slice(line.pos);
const offsetOf = (context: BlockContext, line: Line): number => context.lineStart + line.pos;

function continuesIndented(_: BlockContext, line: Line, indent: number): boolean {
  if (line.next >= 0 && line.indent < line.baseIndent + indent) return false;
  line.moveBaseColumn(line.baseIndent + indent);
  return true;
}

/** Adds a node, and goes on after it, which may be in the middle of a later line. */
function consume(context: BlockContext, line: Line, type: string, end: number): true | null {
  context.addElement(context.elt(type, offsetOf(context, line), end));
  while (context.lineStart + line.text.length < end && context.nextLine());
  const next = line.skipSpace(end - context.lineStart);
  if (next >= line.text.length) return context.nextLine() || true;
  line.moveBase(next);
  return null;
}

function closingOf(mark: Mark, from: number): { start: number; end: number } | undefined {
  const { closings, text } = current;
  const known = closings.get(mark.label);
  if (closings.has(mark.label) && (!known || known.start >= from)) return known;
  const pattern = closingPatternOf(mark);
  pattern.lastIndex = from;
  const found = pattern.exec(text);
  return closings.set(mark.label, found ? { start: found.index, end: pattern.lastIndex } : undefined).get(mark.label);
}

/** The mark that starts a line, if it stands for a block and not for a word of a paragraph. */
function blockMarkAt(context: BlockContext, line: Line): { type: string; end: number } | undefined {
  const { text, isMdx } = current;
  const [start, first] = [offsetOf(context, line), line.text[line.pos]];
  const endsLine = (offset: number): boolean => /^[ \t]*(?:\n|$)/.test(text.slice(offset, offset + 80));
  const lineEnd = context.lineStart + line.text.length;
  if (first === ':' || first === '/') return isDirective(restOf(line)) ? { type: 'Mark', end: lineEnd } : undefined;
  if (first === '<' && (isMdx || COMPONENT.test(restOf(line)))) {
    const end = tagEnd(text, start);
    const mark = end < 0 ? undefined : markOf(text.slice(start, end));
    if (!mark || /^(?:script|style|pre|textarea)$/.test(mark.label)) return undefined;
    const isClosedOnLine = text.slice(end, lineEnd).includes(`</${mark.label}>`);
    const opensBlock = mark.kind === 'opening' && !isClosedOnLine && COMPONENT.test(restOf(line));
    return endsLine(end) || opensBlock || (mark.kind === 'closing' && text[end] === '<')
      ? { type: 'Mark', end }
      : undefined;
  }
  if (first !== '{') return undefined;
  const commentEnd = text.startsWith('{/*', start) ? text.indexOf('*/}', start) : -1;
  if (commentEnd >= 0) return { type: 'CommentBlock', end: commentEnd + '*/}'.length };
  const end = shortcodeEnd(text, start);
  const mark = end < 0 ? undefined : markOf(text.slice(start, end));
  if (!mark) return undefined;
  const closing = mark.kind === 'opening' ? closingOf(mark, end) : undefined;
  if (closing && isVerbatim(mark.label)) return { type: 'Verbatim', end: closing.end };
  const holdsBlocks = closing && (closing.start > lineEnd || endsLine(closing.end));
  return endsLine(end) || holdsBlocks || mark.kind === 'closing' ? { type: 'Mark', end } : undefined;
}

const blockMarks: BlockParser = {
  name: 'BlockMarks',
  before: 'FencedCode',
  parse(context, line) {
    const mark = blockMarkAt(context, line);
    if (!mark) return false;
    current.isMdx ||= COMPONENT.test(restOf(line));
    return consume(context, line, mark.type, mark.end);
  },
  // Decides whether a mark at the start of a line ends the paragraph above. An inline tag or an unpaired shortcode does
  // not, since it may be a word that was wrapped to this line.
  endLeaf(context, line) {
    const found = blockMarkAt(context, line);
    const mark = found && markOf(current.text.slice(offsetOf(context, line), found.end));
    if (!found || !mark) return found !== undefined;
    if (mark.label.startsWith('{')) return mark.kind === 'closing' || closingOf(mark, found.end) !== undefined;
    return mark.kind !== 'alone' && !/^(?:a|b|i|em|strong|code|span|kbd|sub|sup)$/.test(mark.label);
  },
};

/**
 * Parses indented lines in MDX as ordinary content. MDX has no indented code, and authors indent what a component
 * holds.
 */
const indentation: BlockParser = {
  name: 'Indentation',
  before: 'IndentedCode',
  parse(context, line) {
    enforce(LIMITS.nesting, context.depth);
    if (!current.isMdx || line.next < 0 || line.indent < line.baseIndent + INDENT) return false;
    context.startComposite('Indented', line.pos, INDENT);
    line.moveBaseColumn(line.baseIndent + INDENT);
    return null;
  },
};

const containers: BlockParser = {
  name: 'Containers',
  before: 'FencedCode',
  parse(context, line) {
    const opening = containerOpeningOf(line);
    if (!opening) return false;
    const start = offsetOf(context, line);
    context.startComposite(line.text[line.pos] === '[' ? 'Footnote' : 'Admonition', line.pos, INDENT);
    context.addElement(context.elt('Opening', start, start + opening.length));
    line.moveBase(line.skipSpace(line.pos + opening.length));
    return null;
  },
  endLeaf: (_, line) => containerOpeningOf(line) !== undefined,
};

function containerOpeningOf(line: Line): string | undefined {
  if (!'[!?='.includes(line.text[line.pos])) return undefined;
  const rest = restOf(line);
  return ADMONITION.test(rest) ? rest : FOOTNOTE.exec(rest)?.[0];
}

/** Parses MDX's imports and exports, which end at a blank line, and `$$` formulas, which must close before one. */
const code: BlockParser = {
  name: 'Code',
  before: 'FencedCode',
  parse(context, line) {
    const rest = restOf(line);
    const isModule = line.pos === 0 && MODULE_CODE.test(rest) && (current.isMdx || /from\s+['"][.@]/.test(rest));
    if (!isModule && rest.trimEnd() !== '$$') return false;
    const start = offsetOf(context, line);
    const ending = isModule ? /\n[ \t]*(?:\n(?![ \t})\]])|$)|$/g : /\$\$|\n[ \t]*\n|$/g;
    ending.lastIndex = start + 2;
    const { index = start, 0: found = '' } = ending.exec(current.text) ?? {};
    if (!isModule && found !== '$$') return false;
    current.isMdx ||= isModule;
    return consume(context, line, isModule ? 'ModuleCode' : 'Formula', isModule ? index : index + found.length);
  },
};

const inlineMarks: InlineParser = {
  name: 'InlineMarks',
  after: 'HTMLTag',
  parse(context, next, start) {
    if (next !== 0x7b && (next !== 0x3c || !current.isMdx)) return -1;
    const end = (next === 0x7b ? shortcodeEnd : tagEnd)(context.text, start - context.offset);
    return end < 0 ? -1 : context.addElement(context.elt('Mark', start, end + context.offset));
  },
};

/**
 * Keeps text in brackets from becoming a link unless its label is defined. The parser would take any such text for a
 * link.
 */
const plainBrackets: InlineParser = {
  name: 'PlainBrackets',
  before: 'Link',
  parse(context, next, start) {
    if (next === 0x5d) return current.plainBrackets.has(start) ? start + 1 : -1;
    const bracket = next === 0x21 ? start + 1 : start;
    if (context.char(bracket) !== 0x5b) return -1;
    BRACKETS.lastIndex = bracket - context.offset;
    const [whole, own = '', label] = BRACKETS.exec(context.text) ?? [];
    const closing = bracket + own.length + 1;
    if (!whole || context.char(closing + 1) === 0x28 || current.labels.has(normalLabel(label || own))) return -1;
    current.plainBrackets.add(closing);
    return bracket + 1;
  },
};

/** Keeps the parser from quadratic time: it would go through a run of spaces again from each of them. */
const guard: InlineParser = {
  name: 'Guard',
  before: 'Escape',
  parse(context, next, start) {
    const { text, offset } = context;
    if (start === offset && text.length > LIMITS.signs.most) enforce(LIMITS.signs, text.match(/[[*_]/g)?.length ?? 0);
    if (next !== 0x20 || context.char(start + 1) !== 0x20) return -1;
    let end = start;
    while (context.char(end) === 0x20) end++;
    return context.char(end) === 0x0a ? -1 : end;
  },
};

const grammar = parser.configure([
  GFM,
  {
    defineNodes: [
      ...['Mark', 'Opening', 'Verbatim', 'ModuleCode', 'Formula'],
      ...['Indented', 'Admonition', 'Footnote'].map((name) => ({ name, block: true, composite: continuesIndented })),
    ],
    parseBlock: [indentation, blockMarks, containers, code],
    parseInline: [guard, inlineMarks, plainBrackets],
  },
]);
