/** What a format tells of its documents beyond their structure. The rules know a format only by this and its editor. */
import type { Span } from '../edits/edits';
import type { LocatedTree } from '../trees/tree';
import type { Format, SourceText } from './format';

/** A tree with the text that its offsets count in. */
export interface ParsedTree {
  readonly format: Format;
  readonly tree: LocatedTree;
  readonly text: SourceText;
}

export interface Page extends ParsedTree {
  /** From the site's root, with a leading slash. */
  readonly path: string;
}

/** A page whose whole text is at hand, as addresses and edits need it. */
export interface WrittenPage extends Page {
  readonly text: string;
  /** The absolute path of the site's root, without a slash at its end. */
  readonly root: string;
  readonly parents: Int32Array;
}

/** `file` is whatever else a page loads or names, such as a video or a font. */
export type AddressKind = 'link' | 'stylesheet' | 'script' | 'image' | 'icon' | 'file';

/** An address, with the span of the text that spells it. */
export interface Address extends Span {
  /** With its character references decoded. */
  readonly value: string;
  readonly kind: AddressKind;
  readonly node: number;
  /** None for an address in a style sheet or a script. */
  readonly attribute?: string;
  /** Whether it only looks like an address, or a script or a template decides what it is relative to. */
  readonly isUnsure?: boolean;
}

/** The address by which a reader knows an element, as it is written. */
export interface ElementReference {
  readonly kind: Exclude<AddressKind, 'file'>;
  readonly attribute: string;
  readonly value: string;
}

/**
 * - `page`: it is kept by hand, and read as it is written
 * - `generated`: a program wrote it, and will write it again
 * - `template`: it is filled in first, and may then be served at any address
 * - `fragment`: it is a part of other pages
 * - `source`: it is kept by hand, and a generator makes a page of it, with addresses and anchors of its own choice
 */
export const PAGE_KINDS = ['page', 'generated', 'template', 'fragment', 'source'] as const;
export type PageKind = (typeof PAGE_KINDS)[number];

/** What it takes to tell, without reading a document again, whether its links and those to it lead anywhere. */
export interface PageLinks {
  /** Only a `page` and a `source` have addresses and anchors here. */
  readonly kind: PageKind;
  /** The distinct addresses that should lead to a file or an anchor of the site, without their queries. */
  readonly addresses: readonly string[];
  /** Those of them whose file it shows as text, as a listing of code. */
  readonly listings?: readonly string[];
  /** The address that they are relative to, if it is not the document's own. */
  readonly base?: string;
  /** The names that a fragment may have. None if they are not known. */
  readonly anchors?: readonly string[];
  /** For a `source`: the addresses that it asks to be published at. */
  readonly aliases?: readonly string[];
  /** Whether it runs a script, which may add anchors or read the fragment. */
  readonly hasScripts?: boolean;
}

/**
 * - `landmark`: a menu, header, footer or side bar
 * - `pager`: breadcrumbs, and links to the previous and the next page
 * - `metadata`: what a page says of itself, such as its title
 * - `code`: a script or a style sheet that is written in the page
 * - `spacer`: an empty element that only makes room
 */
export type Role = 'landmark' | 'pager' | 'metadata' | 'code' | 'spacer';

/**
 * - `page`: blocks of text in an order
 * - `messages`: a program's texts, by key
 * - `data`: other values by key
 */
export type DocumentKind = 'page' | 'messages' | 'data';

/** A text of a catalogue, decoded. */
export interface MessageText {
  readonly node: number;
  readonly text: string;
  /** The placeholders that are markup and not text, as they are written: `<x id="NAME"/>`. */
  readonly codes?: readonly string[];
}

/** A message, a list of them, or a group of further entries. */
export interface Entry {
  /** The same in every language, and unique in the file. */
  readonly key: string;
  /** As its writer knows it. */
  readonly name: string;
  readonly node: number;
  /** None at the top. */
  readonly parent?: Entry;
  readonly kind: 'message' | 'array' | 'group';
  /** One for a message, or its variants where they have no names. For an array, one for each item. */
  readonly texts: readonly MessageText[];
  /** In a file that has both languages, the text that was translated. */
  readonly original?: MessageText;
  /** The plural that it may be a form of. A key that ends in `_one` need not be. */
  readonly plural?: { readonly key: string; readonly name: string; readonly form: string; readonly isSure?: boolean };
  /** Why it is not for translating: the file says so, or it is no text, such as a colour. */
  readonly fixed?: 'marked' | 'no text';
  /** Whether the file says that a translation may lack it. */
  readonly isOptional?: boolean;
}

export interface Catalogue {
  /** The node whose children are the entries at the top. */
  readonly top: number;
  /** In the order of the text, each group before what it holds. */
  readonly entries: readonly Entry[];
  /** The syntax of placeholders, if the kind of file settles it. */
  readonly placeholders?: 'java' | 'qt' | 'dotnet';
  /** Whether each language's file must have all entries, since none falls back on another. */
  readonly standsAlone?: boolean;
}

export interface TextOptions {
  /** Whether to put a space between two elements that touch, as the fields of a record do. */
  readonly apart?: boolean;
}

/** A value in a file of keys and values. Its span is that of the value as it is written, with its quotes. */
export interface Field extends Span {
  /** None for the root, and for an item of a list. */
  readonly key?: string;
  /** A `literal` is a number, a truth value or null. An `alias` stands for a value elsewhere in the file. */
  readonly kind: 'map' | 'list' | 'string' | 'literal' | 'alias';
  /** Decoded, with its line breaks. Empty for a map or a list. */
  readonly value: string;
}

export interface ContentModel {
  /** All the text in a node, on one line. It may stop once it has `enough` characters. */
  text(page: ParsedTree, node: number, enough?: number, options?: TextOptions): string;
  /** The text directly in a node, without that of its children, on one line. */
  ownText(page: ParsedTree, node: number): string;
  hasOwnText(page: ParsedTree, node: number): boolean;
  /** Only a format of keys and values has it. Its trees are sorted by key, and `blocks` gives the order of the text. */
  field?(page: ParsedTree, node: number): Field;

  /** The children that a translation should have too, which leaves out the markup of running text. */
  blocks(page: ParsedTree, node: number, inRunningText: boolean): number[];
  /** Whether a node has words of its own, among which a translator arranges the markup. */
  holdsRunningText(page: ParsedTree, node: number): boolean;

  /** The words of a heading that holds its section. None for any other node. */
  title?(page: ParsedTree, node: number): string | undefined;
  /** In a list of entries such as a map of topics, what tells each from the others in every language. */
  entryKeys?(page: ParsedTree): ((node: number) => string | undefined) | undefined;
  /** Without it, every document is a `page`. This is quick, since indexing asks it of every document. */
  kind?(page: ParsedTree): DocumentKind;
  /** The entries of a document that is no `page`. */
  catalogue?(page: ParsedTree): Catalogue | undefined;

  /** The link or resource that a node is. This is quick, since indexing asks it of every node. */
  reference(page: Page, node: number): ElementReference | undefined;
  /** Every address that a node spells, without those of its children. */
  addresses(page: WrittenPage, node: number): Address[];
  /** The path from the site's root that the page's addresses are relative to. */
  base(page: Page): string;
  /** This is quick, since indexing asks it of every document. */
  links(page: Page): PageLinks;

  /** Whether a document is all its own content, without a menu or another block that others have a copy of. */
  readonly lacksLayout?: boolean;
  /** Whether an offset in a node's opening or closing is on words all the same, as in a paragraph without a tag. */
  isOnProse?(page: ParsedTree, node: number, offset: number): boolean;
  hasRole(page: ParsedTree, node: number, role: Role): boolean;
  /** Whether a node is marked as a menu's item for the page that it is on. */
  isCurrent(page: ParsedTree, node: number): boolean;
  /** Whether the document is made for a browser. */
  isWebPage(page: ParsedTree): boolean;
  /** Whether a template's code stands in a span of the text. */
  hasTemplateMarks(page: WrittenPage, span: Span): boolean;
  /** Whether a template may leave a node out, or repeat it. */
  isConditional(page: WrittenPage, node: number): boolean;
}
