import { html, InsertionMode, type Token, type TreeAdapter } from 'parse5';
import { enforce, LIMITS } from '../limits';
import type { Elements, NodeTypes } from './elements';
import { SelectAwareParser } from './select';
import type { Tag } from './tags';

const { TAG_ID, NUMBERED_HEADERS } = html;

/**
 * parse5's tree builder (the HTML standard, section 13.2.6), which alone decides the tree.
 * Only its last step is ours: it makes elements with their offsets, and makes no text, comment or DOCTYPE.
 */
export class ElementParser extends SelectAwareParser<NodeTypes> {
  /** Where the token that is being handled starts. */
  offset = 0;
  private endTag?: Tag = undefined;
  /** The offset of `</body>` or `</html>`. These tags close nothing at once, since more content may follow. */
  private contentEnd?: number = undefined;

  constructor(protected readonly elements: Elements) {
    super({ treeAdapter: elements as Partial<TreeAdapter<NodeTypes>> as TreeAdapter<NodeTypes> });
  }

  /** Whether white space would now have the same effect on the tree as other text. */
  takesAllTextAlike(): boolean {
    const mode = this.insertionMode;
    return !this.framesetOk && (mode === InsertionMode.IN_BODY || mode === InsertionMode.IN_CELL);
  }

  /** Whether `<![CDATA[` would now begin text, and not a comment. */
  hasCdata(): boolean {
    return this.tokenizer.inForeignNode;
  }

  /**
   * In a table, parse5 queues each run of text until the next tag. The queue is kept short here, since one run has the
   * same effect on the tree as millions.
   */
  override onCharacter(token: Token.CharacterToken): void {
    if (this.pendingCharacterTokens.length > 1) this.pendingCharacterTokens.length = 1;
    super.onCharacter(token);
  }

  override onEndTag(tag: Tag): void {
    this.endTag = tag;
    super.onEndTag(tag);
    if ((tag.tagID === TAG_ID.BODY || tag.tagID === TAG_ID.HTML) && this.isAfterBody()) {
      this.contentEnd = tag.tagID === TAG_ID.BODY ? tag.start : (this.contentEnd ?? tag.start);
      this.takeEndTag(this.openElements.items[tag.tagID === TAG_ID.BODY ? 1 : 0]);
    }
    this.endTag = undefined;
  }

  override onEof(token: Token.EOFToken): void {
    if (this.isAfterBody()) this.offset = this.contentEnd ?? this.offset;
    super.onEof(token);
    while (this.openElements.stackTop >= 0) this.openElements.pop();
  }

  override onItemPop(node: number, isTop: boolean): void {
    const { elements, offset } = this;
    if (!this.takeEndTag(node) && !elements.hasEndTag(node)) elements.setEndTag(node, offset, offset);
    super.onItemPop(node, isTop);
  }

  protected override openElement(tag: Tag, namespace: html.NS, tagID: html.TAG_ID): void {
    enforce(LIMITS.htmlDepth, this.openElements.depth + 1);
    this.openElements.push(this.attach(tag, namespace), tagID);
  }

  override _insertTemplate(tag: Tag): void {
    this._insertElement(tag, html.NS.HTML);
  }

  override _appendElement(tag: Tag, namespace: html.NS): void {
    this.attach(tag, namespace);
  }

  /** Creates an element that has no tag of its own: an implied one, or a copy of a misnested one. */
  override _createElement(name: string, namespace: html.NS, attrs: Token.Attribute[]): number {
    const node = this.elements.create(name, namespace, this.offset, 0);
    this.elements.adoptAttributes(node, attrs);
    return node;
  }

  override _insertCharacters(): void {}

  override _appendCommentNode(): void {}

  override _setDocumentType(): void {}

  private attach(tag: Tag, namespace: html.NS): number {
    const node = this.elements.create(tag.tagName, namespace, this.offset, tag.nameEnd);
    if (!tag.isTaken) this.elements.setStartTag(node, tag.start, tag.end);
    tag.isTaken = true;
    this._attachElementToTree(node, null, this._getInsertionLocation());
    return node;
  }

  private takeEndTag(node: number): boolean {
    const { elements, endTag } = this;
    if (!endTag || endTag.isTaken || !elements.hasStartTag(node)) return false;
    const name = elements.getTagName(node);
    // Any heading's end tag closes any heading.
    if (name !== endTag.tagName && !(NUMBERED_HEADERS.has(endTag.tagID) && NUMBERED_HEADERS.has(html.getTagID(name))))
      return false;
    elements.setEndTag(node, endTag.start, endTag.end);
    return (endTag.isTaken = true);
  }

  private isAfterBody(): boolean {
    return this.insertionMode === InsertionMode.AFTER_BODY || this.insertionMode === InsertionMode.AFTER_AFTER_BODY;
  }
}
