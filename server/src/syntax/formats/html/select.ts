import { html, InsertionMode, Parser, Token, type TreeAdapterTypeMap } from 'parse5';

const { TAG_ID } = html;

/**
 * In today's standard, an open `<select>` bounds scopes and has no insertion mode. The same holds for `<applet>`, so a
 * `<select>` goes on parse5's stack under that id.
 */
const STACKED_SELECT = TAG_ID.APPLET;

const TABLE_MODES = new Set([InsertionMode.IN_TABLE, InsertionMode.IN_TABLE_BODY, InsertionMode.IN_ROW]);

/**
 * parse5 8 drops most elements inside a `<select>`, as browsers did until 2025.
 * This adds what the HTML standard's "in body" insertion mode (section 13.2.6.4.7) now says instead.
 */
export class SelectAwareParser<T extends TreeAdapterTypeMap> extends Parser<T> {
  override _startTagOutsideForeignContent(token: Token.TagToken): void {
    const { openElements } = this;
    switch (token.tagID) {
      case TAG_ID.SELECT:
        if (this.hasSelectInScope()) return openElements.popUntilTagNamePopped(STACKED_SELECT);
        token.tagID = TAG_ID.UNKNOWN;
        break;
      case TAG_ID.INPUT:
        if (this.hasSelectInScope() && !this.staysInTable(token)) openElements.popUntilTagNamePopped(STACKED_SELECT);
        break;
      case TAG_ID.OPTION:
        if (this.hasSelectInScope()) openElements.generateImpliedEndTagsWithExclusion(TAG_ID.OPTGROUP);
        break;
      case TAG_ID.OPTGROUP:
      case TAG_ID.HR:
        if (!this.hasSelectInScope()) break;
        if (token.tagID === TAG_ID.HR && openElements.hasInButtonScope(TAG_ID.P)) this._closePElement();
        openElements.generateImpliedEndTags();
        break;
      default:
    }
    super._startTagOutsideForeignContent(token);
  }

  override _endTagOutsideForeignContent(token: Token.TagToken): void {
    const { tagID } = token;
    if ((tagID !== TAG_ID.SELECT && tagID !== STACKED_SELECT) || !this.hasSelectInScope()) {
      super._endTagOutsideForeignContent(token);
    } else if (tagID === TAG_ID.SELECT) this.openElements.popUntilTagNamePopped(STACKED_SELECT);
  }

  override _insertElement(token: Token.TagToken, namespace: html.NS): void {
    const isSelect = token.tagName === 'select' && namespace === html.NS.HTML;
    if (isSelect) this.framesetOk = false;
    this.openElement(token, namespace, isSelect ? STACKED_SELECT : token.tagID);
  }

  protected openElement(token: Token.TagToken, namespace: html.NS, tagID: html.TAG_ID): void {
    token.tagID = tagID;
    super._insertElement(token, namespace);
  }

  private hasSelectInScope(): boolean {
    const { openElements } = this;
    if (openElements.stackTop < 0 || !openElements.hasInScope(STACKED_SELECT)) return false;
    return this.treeAdapter.getTagName(openElements.items[openElements.indexOfTopmost(STACKED_SELECT)]) === 'select';
  }

  /** A table's own rule for a hidden input comes before the body's. */
  private staysInTable(token: Token.TagToken): boolean {
    return TABLE_MODES.has(this.insertionMode) && Token.getTokenAttr(token, 'type')?.toLowerCase() === 'hidden';
  }
}
