/**
 * Turns the parser's tree into drafts. That tree also has a node for each sign of Markdown's syntax, such as `#` or
 * `*`, which ours does not keep.
 */
import type { Tree } from '@lezer/common';
import { lineEndAt } from '../../edits/indentation';
import { leafDraft } from '../drafts';
import { enforce, LIMITS } from '../limits';
import { endOfCode } from '../markup/elements';
import { normalLabel } from './grammar';
import { DEFINITION, FOOTNOTE, FORMULA, MODULE_CODE } from './labels';
import { TITLE } from '../../trees/element-names';
import { isVerbatim, markOf, shortcodeEnd, tagEnd } from './marks';
import { finished, withPairsNested, type Piece } from './nesting';
import { unescaped, withoutTitleEnd, type Decoder } from './spelling';

/** A node of the parser's tree, with its signs and the pieces that were made of its children. */
interface Parsed {
  readonly type: string;
  readonly from: number;
  readonly to: number;
  readonly signs: Parsed[];
  readonly pieces: Piece[];
}

const LABELS: Readonly<Partial<Record<string, string>>> = {
  Blockquote: 'blockquote',
  BulletList: 'ul',
  OrderedList: 'ol',
  ListItem: 'li',
  Emphasis: 'em',
  StrongEmphasis: 'strong',
  Strikethrough: 'del',
  InlineCode: 'code',
  HorizontalRule: 'hr',
  HardBreak: 'br',
  TaskMarker: 'input',
  Footnote: FOOTNOTE,
  ModuleCode: MODULE_CODE,
  Formula: FORMULA,
};
const IS_SIGN = /.Mark$|^(?:CodeInfo|LinkLabel|TableDelimiter|Opening)$/;
const HAS_ADDRESS = new Set(['Link', 'Image', 'Autolink', 'LinkReference']);
const EXPLICIT_ID = /\{(?::|\/\*)? ?#([^\s{}*]+)[^{}]*\}\s*$/;

/** The top-level pieces of a whole text. */
export function piecesOf(tree: Tree, text: string, decode: Decoder): Piece[] {
  const maker = new PieceMaker(text, decode);
  if (text.includes(']:')) tree.iterate({ enter: ({ name, node }) => maker.define(name, node) });
  const open: Parsed[] = [{ type: '', from: 0, to: 0, signs: [], pieces: [] }];
  let count = 0;
  tree.iterate({
    enter: ({ name: type, from, to }) => void open.push({ type, from, to, signs: [], pieces: [] }),
    leave() {
      const [parsed] = open.splice(-1);
      const parent = open[open.length - 1];
      const isAddress = parsed.type === 'URL' && HAS_ADDRESS.has(parent.type) && isDestination(parent, text);
      if (isAddress || IS_SIGN.test(parsed.type)) return void parent.signs.push(parsed);
      const pieces = maker.piecesOf(parsed);
      enforce(LIMITS.drafts, parsed.type === 'Document' ? 0 : (count += pieces.length));
      for (const piece of pieces) parent.pieces.push(piece);
    },
  });
  return finished(withPairsNested(open[0].pieces));
}

/** Whether an address is the destination of its link. An address may also stand among the link's words. */
function isDestination({ type, signs }: Parsed, text: string): boolean {
  return type === 'Autolink' || type === 'LinkReference' || text[signs[signs.length - 1].from] === '(';
}

class PieceMaker {
  /** Addresses by their labels. The first definition of a label counts. */
  private readonly definitions = new Map<string, string>();

  constructor(
    private readonly text: string,
    private readonly decode: Decoder,
  ) {}

  /** Records a node if it is a link definition. It returns whether the node may have definitions inside it. */
  define(type: string, node: Tree['topNode']): boolean {
    const [label, address] = type === 'LinkReference' ? [node.getChild('LinkLabel'), node.getChild('URL')] : [];
    const key = label && normalLabel(this.text.slice(label.from + 1, label.to - 1));
    if (key && address && !this.definitions.has(key)) this.definitions.set(key, this.addressAt(address));
    return type !== 'Paragraph' && type !== 'Table';
  }

  piecesOf(parsed: Parsed): Piece[] {
    const { type, from, to, pieces } = parsed;
    switch (type) {
      case 'Document':
      case 'Indented':
        return pieces;
      case 'Paragraph':
      case 'Task':
        return this.paragraph(parsed);
      case 'FencedCode':
      case 'CodeBlock':
        return [this.code(parsed)];
      case 'Link':
      case 'Image':
        return this.link(parsed);
      case 'Autolink':
      case 'URL':
        return [this.autolink(parsed)];
      case 'LinkReference':
        return [this.definition(parsed)];
      case 'HTMLBlock':
        return this.tagsIn(from, to);
      case 'HTMLTag':
      case 'Mark':
        return this.mark(from, to);
      case 'Verbatim':
        return withPairsNested([...this.mark(from, shortcodeEnd(this.text, from)), ...this.lastMark(to)]);
      case 'Table':
        return [this.table(parsed)];
      case 'TableHeader':
      case 'TableRow':
        return [this.row(parsed)];
      case 'TableCell':
        return [this.holder('td', parsed, to)];
      case 'Admonition':
        return [this.container(admonitionLabelOf(this.slice(parsed.signs[0])), parsed)];
    }
    if (type.includes('Heading')) return [this.heading(parsed)];
    const label = LABELS[type];
    if (!label) return [];
    return [/^(?:blockquote|[ou]l|li|foot)/.test(label) ? this.container(label, parsed) : this.marked(label, parsed)];
  }

  /** Makes the piece for a node that has no closing sign. */
  private holder(label: string, { from, to, pieces }: Parsed, openEnd: number): Piece {
    const children = pieces.length > 0 ? finished(withPairsNested(pieces)) : pieces;
    return { label, start: from, openEnd, closeStart: to, end: to, attributes: undefined, children };
  }

  /**
   * Makes the piece for a list, a quotation or the like, from its first sign to the end of its last child. The parser's
   * own span includes the space around them.
   */
  private container(label: string, parsed: Parsed): Piece {
    const { signs, pieces } = parsed;
    const isList = label === 'ul' || label === 'ol';
    const [from, openEnd] = isList ? [pieces[0].start, pieces[0].openEnd] : [signs[0].from, signs[0].to];
    return this.holder(label, { ...parsed, from, to: pieces.at(-1)?.end ?? openEnd }, openEnd);
  }

  /** Makes the piece for a node that stands between two signs, as emphasis does, or for a leaf. */
  private marked(label: string, parsed: Parsed): Piece {
    const signs = parsed.signs.filter(({ type }) => type !== 'QuoteMark');
    const piece = this.holder(label, parsed, signs.at(0)?.to ?? parsed.to);
    piece.closeStart = signs.at(-1)?.from ?? parsed.to;
    return piece;
  }

  /**
   * Makes the piece for a paragraph. It has no opening sign, so its first line serves as its opening span. Closing
   * marks at its end are returned after it, since they may close something around it.
   */
  private paragraph(parsed: Parsed): Piece[] {
    const { from } = parsed;
    const pieces = withPairsNested(parsed.pieces);
    const closings: Piece[] = [];
    const trimmed = (end: number): number => from + this.text.slice(from, end).trimEnd().length;
    let to = trimmed(parsed.to);
    for (let last = pieces.at(-1); last?.mark?.kind === 'closing' && last.end === to; last = pieces.at(-1)) {
      closings.unshift(...pieces.splice(-1));
      to = trimmed(last.start);
    }
    if (from === to) return [this.holder('p', { ...parsed, pieces }, parsed.to)];
    const paragraph = this.holder('p', { ...parsed, to, pieces }, Math.min(to, lineEndAt(this.text, from)));
    return [paragraph, ...closings];
  }

  private heading(parsed: Parsed): Piece {
    const piece = this.holder(`h${parsed.type.slice(-1)}`, parsed, parsed.to);
    const written = this.slice(parsed);
    const title = withoutTitleEnd(written.replace(/^#+/, ''));
    const words = title.replace(/\]\([^)]*\)|<[^<>]*>|[*`[]/g, '').replace(/\s+/g, ' ');
    const id = EXPLICIT_ID.exec(written)?.[1];
    piece.attributes = [[TITLE, unescaped(words, this.decode).trim()]];
    if (id) piece.attributes.push(['id', id]);
    return piece;
  }

  private code(parsed: Parsed): Piece {
    const { from, to, signs } = parsed;
    const piece = this.holder('pre', parsed, Math.min(to, lineEndAt(this.text, from)));
    piece.closeStart = signs.filter(({ type }) => type === 'CodeMark').at(1)?.from ?? to;
    const info = signs.find(({ type }) => type === 'CodeInfo');
    const language = info && /[\w+#-]+/.exec(this.slice(info))?.[0];
    if (language) piece.attributes = [['language', language]];
    return piece;
  }

  /** Makes the piece for a link or an image. A reference link whose label has no definition is only text. */
  private link(parsed: Parsed): Piece[] {
    const { type, to, signs, pieces } = parsed;
    const [opening, closing, parenthesis] = signs.filter((sign) => sign.type === 'LinkMark') as [
      Parsed,
      Parsed,
      Parsed?,
    ];
    const [written, label] = ['URL', 'LinkLabel'].map((wanted) => signs.find((sign) => sign.type === wanted));
    const words = this.text.slice(opening.to, closing.from);
    const key = (label && this.slice(label).slice(1, -1)) || words;
    const address = written ? this.addressAt(written) : parenthesis ? '' : this.definitions.get(normalLabel(key));
    if (address === undefined) return pieces;
    const isImage = type === 'Image';
    // GFM finds addresses in text, but a link cannot hold another.
    const inner = isImage ? [] : pieces.filter((piece) => piece.label !== 'a' || piece.mark);
    const piece = this.holder(isImage ? 'img' : 'a', { ...parsed, to, pieces: inner }, opening.to);
    piece.closeStart = closing.from;
    piece.attributes = isImage
      ? [
          ['src', address],
          ['alt', words],
        ]
      : [['href', address]];
    return [piece];
  }

  private autolink(parsed: Parsed): Piece {
    const piece = this.marked('a', parsed);
    const address = this.slice(parsed).replace(/^<|>$/g, '');
    const scheme = /^[a-z][\w+.-]+:/i.test(address) ? '' : address.startsWith('www.') ? 'http://' : 'mailto:';
    piece.attributes = [['href', scheme + address]];
    return piece;
  }

  private definition(parsed: Parsed): Piece {
    const colon = parsed.signs.find(({ type }) => type === 'LinkMark');
    const address = parsed.signs.find(({ type }) => type === 'URL');
    const piece = this.holder(DEFINITION, parsed, colon?.to ?? parsed.to);
    piece.attributes = [['href', address ? this.addressAt(address) : '']];
    return piece;
  }

  /**
   * Makes the piece for a table. The line of dashes counts as part of the first row, so that no edit inserts anything
   * between the two.
   */
  private table(parsed: Parsed): Piece {
    const [head] = parsed.pieces;
    head.end = parsed.signs.find(({ type }) => type === 'TableDelimiter')?.to ?? head.end;
    for (const cell of head.children) cell.label = 'th';
    const width = head.children.length;
    enforce(LIMITS.drafts, width * parsed.pieces.length);
    for (const row of parsed.pieces) {
      row.children.splice(width);
      while (row.children.length < width) row.children.push(leafDraft('td', row.closeStart, row.closeStart));
    }
    return this.holder('table', parsed, head.openEnd);
  }

  /** Makes the piece for a row, and adds the empty cells that the parser leaves out. */
  private row(parsed: Parsed): Piece {
    const bars = parsed.signs.filter(({ type }) => type === 'TableDelimiter');
    const empty = bars.filter((bar, at) => at > 0 && this.text.slice(bars[at - 1].to, bar.from).trim() === '');
    const cells = [...parsed.pieces, ...empty.map(({ from }) => leafDraft('td', from, from))];
    return this.holder('tr', { ...parsed, pieces: cells.sort((a, b) => a.start - b.start) }, parsed.from + 1);
  }

  private tagsIn(from: number, to: number): Piece[] {
    const html = this.text.slice(from, to);
    const pieces: Piece[] = [];
    for (let at = html.indexOf('<'), end; at >= 0; at = html.indexOf('<', Math.max(end, at + 1))) {
      const isComment = html.startsWith('<!--', at);
      end = isComment ? html.indexOf('-->', at) + 1 || html.length : tagEnd(html, at);
      const [piece] = isComment || end < 0 ? [] : this.mark(from + at, from + end);
      if (piece) pieces.push(piece);
      if (piece?.mark?.kind === 'opening' && isVerbatim(piece.label)) end = endOfCode(html, piece.label, end);
    }
    return pieces;
  }

  private mark(from: number, to: number): Piece[] {
    const mark = markOf(this.text.slice(from, to));
    if (!mark) return [];
    const attributes = mark.attributes?.map(([name, value]): [string, string] => [name, this.decode(value)]);
    return [{ ...leafDraft(mark.label, from, to), attributes, mark }];
  }

  /** The shortcode or Liquid tag that ends at an offset. */
  private lastMark(end: number): Piece[] {
    const brace = this.text.lastIndexOf('{', end - 1);
    return this.mark(this.text[brace - 1] === '{' ? brace - 1 : brace, end);
  }

  private addressAt(node: Pick<Parsed, 'from' | 'to'>): string {
    return unescaped(this.slice(node).replace(/^<(.*)>$/s, '$1'), this.decode);
  }

  private slice({ from, to }: Pick<Parsed, 'from' | 'to'>): string {
    return this.text.slice(from, to);
  }
}

/**
 * The label of an admonition or a tab. A foldable `???` gets the same label as `!!!`, since only their looks differ.
 */
function admonitionLabelOf(opening: string): string {
  return opening.startsWith('=') ? '===' : `!!! ${/[\w-]+/.exec(opening)?.[0].toLowerCase() ?? 'note'}`;
}
