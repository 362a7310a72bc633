/** What a format tells of its documents beyond their structure. The rules know a format only by this and its editor. */
import type { Span } from '../edits/edits';
import type { LocatedTree } from '../trees/tree';
import type { Format, SourceText } from './format';

/** A tree, with the text that its offsets refer to. */
export interface ParsedTree {
  readonly format: Format;
  readonly tree: LocatedTree;
  readonly text: SourceText;
}

export interface Page extends ParsedTree {
  /** The page's path from the site's root, with a leading slash. */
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
  /** The address, with its character references decoded. */
  readonly value: string;
  readonly kind: AddressKind;
  readonly node: number;
  /** The attribute that holds the address. An address in a style sheet or a script has none. */
  readonly attribute?: string;
  /** Whether the text only looks like an address, or a script or a template decides what it is relative to. */
  readonly isUnsure?: boolean;
}

/** The address that identifies a link or a resource to a person, such as the `href` of an `<a>`, as it is written. */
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

/**
 * What the index keeps of a document's links and anchors, so that links from and to it can be checked without reading
 * it again.
 */
export interface PageLinks {
  /** Only a `page` and a `source` have addresses and anchors here. */
  readonly kind: PageKind;
  /** The distinct addresses that should lead to a file or an anchor of the site, without their queries. */
  readonly addresses: readonly string[];
  /** The addresses whose file the page shows as text, as in a listing of code. */
  readonly listings?: readonly string[];
  /** The address that the others are relative to, if it is not the document's own. */
  readonly base?: string;
  /** The names that a fragment in a link to this page may have. They are undefined if they cannot be known. */
  readonly anchors?: readonly string[];
  /** The further addresses at which a `source` asks to be published. */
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
 * - `page`: segments of text in an order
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
  /** Identifies the entry. It is the same in every language, and unique in the file. */
  readonly key: string;
  /** The entry's name as its author knows it, for messages to the user. */
  readonly name: string;
  readonly node: number;
  /** The group that holds the entry. An entry at the top level has none. */
  readonly parent?: Entry;
  readonly kind: 'message' | 'array' | 'group';
  /** A message has one text, or one for each of its unnamed variants. An array has one for each item. */
  readonly texts: readonly MessageText[];
  /** In a file that has both languages, the text that was translated. */
  readonly original?: MessageText;
  /**
   * The plural message that this entry may be one form of. That can be unsure, since a key may end in `_one` by chance.
   */
  readonly plural?: { readonly key: string; readonly name: string; readonly form: string; readonly isSure?: boolean };
  /** Why the entry is not to be translated: the file says so, or its value is no text, such as a colour. */
  readonly fixed?: 'marked' | 'no text';
  /** Whether the file says that a translation may lack it. */
  readonly isOptional?: boolean;
}

export interface Catalogue {
  /** The node whose children are the entries at the top. */
  readonly top: number;
  /** All entries in the order of the text. A group comes before the entries in it. */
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
  /** The value's key. The root and the items of a list have none. */
  readonly key?: string;
  /** A `literal` is a number, a truth value or null. An `alias` stands for a value elsewhere in the file. */
  readonly kind: 'map' | 'list' | 'string' | 'literal' | 'alias';
  /** The decoded value, with its line breaks. It is empty for a map or a list. */
  readonly value: string;
}

export interface ContentModel {
  /** All the text in a node, on one line. It may stop once it has `enough` characters. */
  text(page: ParsedTree, node: number, enough?: number, options?: TextOptions): string;
  /** The text directly in a node, without that of its children, on one line. */
  ownText(page: ParsedTree, node: number): string;
  hasOwnText(page: ParsedTree, node: number): boolean;
  /**
   * The key and value of a node. Only a format of keys and values has this method. Its trees are sorted by key, and
   * `segments` gives the order of the text.
   */
  field?(page: ParsedTree, node: number): Field;

  /**
   * The children of a node that are segments. A segment is an element outside running text, such as a paragraph, a list
   * or a table, which a translation should have too.
   */
  segments(page: ParsedTree, node: number, inRunningText: boolean): number[];
  /** Whether a node has words of its own, among which a translator arranges the markup. */
  holdsRunningText(page: ParsedTree, node: number): boolean;

  /** The words of a heading, in a format where a heading's node holds its whole section. Other nodes have no title. */
  title?(page: ParsedTree, node: number): string | undefined;
  /**
   * For a document that is a list of entries, such as a map of topics, gives a function from an entry to a key that is
   * the same in every language.
   */
  entryKeys?(page: ParsedTree): ((node: number) => string | undefined) | undefined;
  /**
   * The kind of a document, which is `page` if a format lacks this method. It must be quick, since indexing calls it
   * for every document.
   */
  kind?(page: ParsedTree): DocumentKind;
  /** The entries of a document that is no `page`. */
  catalogue?(page: ParsedTree): Catalogue | undefined;

  /** The address of a node that is a link or a resource. This must be quick, since indexing calls it for every node. */
  reference(page: Page, node: number): ElementReference | undefined;
  /** Every address that a node spells, without those of its children. */
  addresses(page: WrittenPage, node: number): Address[];
  /** The path from the site's root that the page's addresses are relative to. */
  base(page: Page): string;
  /** The page's local addresses and anchors. This must be quick, since indexing calls it for every document. */
  links(page: Page): PageLinks;

  /**
   * Whether the format's documents hold only their own content, without a menu or another block that other pages
   * repeat.
   */
  readonly lacksLayout?: boolean;
  /**
   * Whether an offset is on prose although it lies in a node's opening or closing span. That happens where a paragraph
   * has no tag.
   */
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
