import { foreignContent, html, type Token, type TreeAdapter, type TreeAdapterTypeMap } from 'parse5';
import { withCapacity } from '../../../base/int-list';
import { Refusal } from '../fault';
import type { Forest } from '../forest';
import { enforce, LIMITS } from '../limits';
import { withoutRepeats, type AttributeScanner } from './tags';

/** To parse5, each kind of node is a number. */
export type NodeTypes = TreeAdapterTypeMap<
  number,
  number,
  number,
  number,
  number,
  number,
  number,
  number,
  number,
  number
>;

const NONE = 0;
const DOCUMENT = 1;

/** The fields of an element's record. `NAME_END` is where its attributes begin, and 0 if no tag gives it any. */
const enum Field {
  PARENT,
  FIRST,
  LAST,
  PREVIOUS,
  NEXT,
  TAG,
  NAMESPACE,
  NAME_END,
  START,
  OPEN_END,
  CLOSE_START,
  END,
  COUNT,
}

/**
 * The most attributes that may be copied to other elements. This bounds the memory that misnested tags can take, and is
 * far above what a real page needs.
 */
const MAX_ADOPTED = 1_000_000;
/**
 * The zeroed records of the last finished page, for the next to reuse. A new array for each page would keep the garbage
 * collector busy.
 */
let spareRecords: Int32Array | undefined;
/**
 * A longer array than this, which is 4 MB, is not kept for reuse, so that one huge page does not hold its memory for
 * good.
 */
const LARGEST_SPARE = 1 << 20;
const NAMESPACES = [html.NS.HTML, html.NS.SVG, html.NS.MATHML];

/**
 * The part of a DOM that parse5's tree builder needs, with nothing but elements, as linked records in one array.
 * The builder moves nodes about, so their post-order is known only at the end.
 */
export class Elements implements Partial<TreeAdapter<NodeTypes>> {
  private records: Int32Array;
  private length = DOCUMENT + 1;
  private adoptedCount = 0;
  private mode = html.DOCUMENT_MODE.NO_QUIRKS;
  private readonly names: string[] = [];
  /** Attributes that are not in the element's own tag, but in a second `<body>`, say. */
  private readonly adopted = new Map<number, Token.Attribute[]>();

  constructor(
    private readonly forest: Forest,
    private readonly scanner: AttributeScanner,
    private readonly byteLength: number,
  ) {
    this.records = spareRecords ?? new Int32Array(Field.COUNT * 1024);
    spareRecords = undefined;
  }

  /** Creates an element with an empty span at `offset`. `setStartTag` and `setEndTag` later give it its real extent. */
  create(name: string, namespace: html.NS, offset: number, nameEnd: number): number {
    const node = this.length++;
    enforce(LIMITS.htmlElements, node - DOCUMENT);
    // Each paragraph gets a copy of every formatting element that was left open before it, so a page could make
    // quadratically many elements. A real page has far fewer elements than bytes.
    if (node > 10_000 + this.byteLength) throw new Refusal('it leaves too many formatting tags open');
    this.records = withCapacity(this.records, this.length * Field.COUNT);
    const tag = this.forest.tagId(name);
    this.set(node, Field.TAG, tag);
    this.names[tag] = name;
    if (namespace !== html.NS.HTML) this.set(node, Field.NAMESPACE, NAMESPACES.indexOf(namespace));
    this.set(node, Field.NAME_END, nameEnd);
    this.setStartTag(node, offset, offset);
    return node;
  }

  setStartTag(node: number, start: number, end: number): void {
    this.set(node, Field.START, start);
    this.set(node, Field.OPEN_END, end);
    this.setEndTag(node, end, end);
  }

  setEndTag(node: number, start: number, end: number): void {
    const openEnd = this.get(node, Field.OPEN_END);
    this.set(node, Field.CLOSE_START, Math.max(start, openEnd));
    this.set(node, Field.END, Math.max(end, openEnd));
  }

  hasStartTag(node: number): boolean {
    return this.get(node, Field.START) < this.get(node, Field.OPEN_END);
  }

  hasEndTag(node: number): boolean {
    return this.get(node, Field.CLOSE_START) < this.get(node, Field.END);
  }

  /** The last step: writes the document to the forest, with each offset in bytes passed through `convert`. */
  flatten(withAttributes: boolean, convert: (offset: number) => number): void {
    const { forest } = this;
    for (let node = this.get(DOCUMENT, Field.FIRST); node !== NONE;) {
      forest.open(
        this.get(node, Field.TAG),
        convert(this.get(node, Field.START)),
        convert(this.get(node, Field.OPEN_END)),
      );
      if (withAttributes) for (const { name, value } of this.getAttrList(node)) forest.attribute(name, value);
      let next = this.get(node, Field.FIRST);
      for (; next === NONE && node !== DOCUMENT; node = this.get(node, Field.PARENT)) {
        forest.close(convert(this.get(node, Field.CLOSE_START)), convert(this.get(node, Field.END)));
        next = this.get(node, Field.NEXT);
      }
      node = next;
    }
    if (this.records.length <= LARGEST_SPARE) spareRecords = this.records.fill(0, 0, this.length * Field.COUNT);
  }

  // The rest is parse5's `TreeAdapter`.

  createDocument(): number {
    return DOCUMENT;
  }

  getDocumentMode(): html.DOCUMENT_MODE {
    return this.mode;
  }

  setDocumentMode(_document: number, mode: html.DOCUMENT_MODE): void {
    this.mode = mode;
  }

  getTagName(node: number): string {
    return this.names[this.get(node, Field.TAG)];
  }

  getNamespaceURI(node: number): html.NS {
    return NAMESPACES[this.get(node, Field.NAMESPACE)];
  }

  getAttrList(node: number): Token.Attribute[] {
    const nameEnd = this.get(node, Field.NAME_END);
    const attrs = nameEnd > 0 ? this.scanner.read(nameEnd) : [];
    const namespace = this.getNamespaceURI(node);
    // These restore the capitals of names such as `viewBox`, and look at nothing else of a token.
    if (namespace === html.NS.SVG) foreignContent.adjustTokenSVGAttrs({ attrs } as Token.TagToken);
    if (namespace === html.NS.MATHML) foreignContent.adjustTokenMathMLAttrs({ attrs } as Token.TagToken);
    const adopted = this.adopted.get(node);
    return adopted ? withoutRepeats([...attrs, ...adopted]) : attrs;
  }

  adoptAttributes(node: number, attrs: Token.Attribute[]): void {
    if (attrs.length === 0) return;
    const adopted = this.adopted.get(node) ?? [];
    for (const attribute of attrs) adopted.push(attribute);
    this.adopted.set(node, adopted);
    this.adoptedCount += attrs.length;
    if (this.adoptedCount > MAX_ADOPTED) throw new Refusal('it has too many misplaced or misnested tags');
  }

  /** A template's content counts as its children. */
  getTemplateContent(node: number): number {
    return node;
  }

  getParentNode(node: number): number | null {
    return this.get(node, Field.PARENT) || null;
  }

  getChildNodes(node: number): number[] {
    const children: number[] = [];
    for (let child = this.get(node, Field.FIRST); child !== NONE; child = this.get(child, Field.NEXT))
      children.push(child);
    return children;
  }

  appendChild(parent: number, node: number): void {
    this.insertBefore(parent, node, NONE);
  }

  insertBefore(parent: number, node: number, next: number): void {
    const previous = next === NONE ? this.get(parent, Field.LAST) : this.get(next, Field.PREVIOUS);
    this.set(node, Field.PARENT, parent);
    this.link(parent, previous, node);
    this.link(parent, node, next);
  }

  detachNode(node: number): void {
    const parent = this.get(node, Field.PARENT);
    if (parent !== NONE) this.link(parent, this.get(node, Field.PREVIOUS), this.get(node, Field.NEXT));
    this.set(node, Field.PARENT, NONE);
  }

  private link(parent: number, left: number, right: number): void {
    if (left === NONE) this.set(parent, Field.FIRST, right);
    else this.set(left, Field.NEXT, right);
    if (right === NONE) this.set(parent, Field.LAST, left);
    else this.set(right, Field.PREVIOUS, left);
  }

  private get(node: number, field: Field): number {
    return this.records[node * Field.COUNT + field];
  }

  private set(node: number, field: Field, value: number): void {
    this.records[node * Field.COUNT + field] = value;
  }
}
