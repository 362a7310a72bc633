import type { Buffer } from 'node:buffer';
import type { Tag } from './tags';

/**
 * How many bytes at a file's start are searched for its declaration and its root. This leaves room for a long licence
 * comment before them.
 */
const HEAD_LENGTH = 16_384;
const XHTML = /<\?xml\s|<[a-z][^<>]{0,2000}\sxmlns\s*=\s*["']http:\/\/www\.w3\.org\/1999\/xhtml["']/i;
const START_TAG = /<!--[^]*?(?:-->|$)|<([a-z][^\s/>]*)/gi;
const PAGE_OR_TABLE = /<(?:!doctype|html|head|body|frameset|table)[\s/>]/i;

/** What kind of HTML a file is. Few files raise these questions, so each is answered when it is first asked. */
export class SourceTraits {
  private xhtml?: boolean = undefined;
  private tablePartial?: boolean = undefined;

  constructor(
    private readonly original: Buffer,
    private readonly prepared: Buffer,
  ) {}

  /** Whether an XML declaration or XHTML's namespace comes before the end of the first start tag. */
  isXhtml(): boolean {
    if (this.xhtml !== undefined) return this.xhtml;
    const head = this.prepared.toString('latin1', 0, HEAD_LENGTH);
    const first = [...head.matchAll(START_TAG)].find(([, name]) => name);
    const end = first ? head.indexOf('>', first.index) : 0;
    return (this.xhtml = XHTML.test(this.original.toString('latin1', 0, end)));
  }

  /** Whether `<br>` stands just before a tag. A `</br>` alone is meant as a line break. */
  followsOpenBreak({ start }: Tag): boolean {
    return /<br(?:\s[^<>]*)?(?<!\/)>\s*$/i.test(this.prepared.toString('latin1', Math.max(0, start - 200), start));
  }

  /** Whether the file is a piece of a table, given the first row, cell or the like that stands outside any. */
  isTablePartial({ tagName, start }: Tag): boolean {
    if (this.tablePartial !== undefined) return this.tablePartial;
    const text = this.prepared.toString('latin1');
    const before = text.slice(0, start).replace(/<!--[^]*?(?:-->|$)/g, '');
    const isFirst = !/<[a-z]/i.test(before);
    return (this.tablePartial = !PAGE_OR_TABLE.test(before) && (isFirst || new RegExp(`</${tagName}`, 'i').test(text)));
  }
}
