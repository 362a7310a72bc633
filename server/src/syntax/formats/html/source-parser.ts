import type { Buffer } from 'node:buffer';
import { html, InsertionMode, TokenizerMode } from 'parse5';
import type { Dialect } from '../templates/dialect';
import type { Elements } from './elements';
import { ElementParser } from './parser';
import { SourceTraits } from './source-traits';
import { SOME_COMMENT, SOME_TEXT, type Tag } from './tags';

const { TAG_ID } = html;
const { IN_HEAD, IN_BODY, IN_TABLE, IN_TABLE_TEXT, IN_COLUMN_GROUP, IN_TABLE_BODY, IN_ROW, IN_TEMPLATE } =
  InsertionMode;

const TABLE_PARTS = new Set('caption colgroup col thead tbody tfoot tr td th'.split(' ').map(html.getTagID));
/** The insertion modes in which a browser moves any element that is no part of a table out of the table. */
const BETWEEN_CELLS = new Set([IN_TABLE, IN_COLUMN_GROUP, IN_TABLE_BODY, IN_ROW]);

/**
 * Reads what is not meant for a browser as it stands: XHTML, components and partials. Tags that close themselves are
 * closed, and what a browser would drop or move stays where it is written. Plain HTML is left to the standard.
 */
export class SourceParser extends ElementParser {
  private readonly traits: SourceTraits;
  private readonly hasComponents: boolean;
  private hasUsedScope = false;

  constructor(elements: Elements, original: Buffer, prepared: Buffer, dialect: Dialect) {
    super(elements);
    this.traits = new SourceTraits(original, prepared);
    this.hasComponents = dialect.hasComponents;
  }

  override hasCdata(): boolean {
    return super.hasCdata() || this.traits.isXhtml();
  }

  override onStartTag(tag: Tag): void {
    const isUsual = !tag.selfClosing && !this.hasComponents && !this.hasUsedScope;
    if (isUsual && (this.insertionMode > IN_BODY || !TABLE_PARTS.has(tag.tagID))) return super.onStartTag(tag);

    this.keepCapitals(tag);
    const isTablePart = TABLE_PARTS.has(tag.tagID);
    this.endTableText();
    // After `<thead>`, a template implies the `<tbody>` of a row.
    if (!isTablePart || this.insertionMode !== IN_TABLE) this.closeScope();
    if (!this.currentNotInHTML && (isTablePart ? this.wouldDrop(tag) : this.wouldMove(tag))) this.openScope();
    super.onStartTag(tag);
    if (tag.selfClosing && !tag.ackSelfClosing && tag.isTaken && this.closesItself(tag)) {
      this.tokenizer.state = TokenizerMode.DATA;
      this.offset = tag.end;
      super.onEndTag(tag.impliedEndTag());
    }
  }

  override onEndTag(tag: Tag): void {
    // To a browser, `<br></br>` is two line breaks.
    if (tag.tagID === TAG_ID.BR && this.traits.followsOpenBreak(tag) && (this.hasComponents || this.traits.isXhtml()))
      return;
    this.keepCapitals(tag);
    if (this.hasUsedScope) {
      this.endTableText();
      this.closeScope();
    }
    super.onEndTag(tag);
  }

  private keepCapitals(tag: Tag): void {
    if (!this.hasComponents || !tag.name.isCapitalized) return;
    tag.tagName = tag.name.written;
    tag.tagID = TAG_ID.UNKNOWN;
  }

  private closesItself({ name }: Tag): boolean {
    return this.hasComponents || name.isCustom || (name.isCapitalized && name.name.length > 1) || this.traits.isXhtml();
  }

  /** Whether a part of a table stands outside any table, in a file that will be put into one. */
  private wouldDrop(tag: Tag): boolean {
    if (this.insertionMode > IN_BODY) return this.hasComponents && this.openElements.currentTagId === TAG_ID.UNKNOWN;
    if (!this.hasComponents && !this.traits.isTablePartial(tag)) return false;
    // Sending some text makes the tree builder open the implied `<body>`.
    if (this.insertionMode < IN_BODY) this.onCharacter(SOME_TEXT);
    return true;
  }

  /** Whether a component stands in a table or in `<head>`, where a browser allows only certain elements. */
  private wouldMove({ name, selfClosing, tagID }: Tag): boolean {
    const isComponent = this.hasComponents ? tagID === TAG_ID.UNKNOWN : selfClosing && name.isCustom;
    if (this.insertionMode === IN_HEAD) return isComponent && this.elements.hasStartTag(this.openElements.items[1]);
    return (isComponent || this.hasComponents) && BETWEEN_CELLS.has(this.insertionMode);
  }

  /**
   * Leaves the insertion mode for text in a table, which lasts until the next token. A comment ends it and has no other
   * effect.
   */
  private endTableText(): void {
    if (this.insertionMode === IN_TABLE_TEXT) this.onComment(SOME_COMMENT);
  }

  /**
   * Lets the current element hold any content. A `<template>` may do so, so the element is pushed on the stack again
   * under that id (the HTML standard, section 13.2.6.4.4).
   */
  private openScope(): void {
    const { openElements } = this;
    openElements.push(openElements.items[openElements.stackTop], TAG_ID.TEMPLATE);
    this.activeFormattingElements.insertMarker();
    this.tmplInsertionModeStack.push((this.insertionMode = IN_TEMPLATE));
    this.hasUsedScope = true;
  }

  /** Undoes `openScope`, once all elements that were opened in the scope have ended. */
  private closeScope(): void {
    const { openElements } = this;
    const { currentTagId, current, items, stackTop } = openElements;
    if (currentTagId !== TAG_ID.TEMPLATE || current !== items[openElements.slotBelow(stackTop)]) return;
    openElements.pop();
    this.activeFormattingElements.clearToLastMarker();
    this.tmplInsertionModeStack.pop();
    this._resetInsertionMode();
  }
}
