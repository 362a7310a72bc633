import { keyOf, NO_VERTEX } from '../../method/dag/vertices';
import type { Edit } from '../../syntax/edits/edits';
import type { RangedEdit } from '../../syntax/edits/fixes';
import type { ParsedTree } from '../../syntax/formats/content-model';
import { nodeAt, offsetAt, positionAt, treeAt, type Position, type Range } from '../../syntax/trees/positions';
import { NO_NODE, rootOf, type LocatedTree } from '../../syntax/trees/tree';
import type { Corpus } from '../corpus/corpus';
import type { Document } from '../corpus/document';
import type { Reference } from './reference';

/** A file with its attributes and positions, which the index does not keep. */
export interface ParsedFile {
  readonly trees: readonly LocatedTree[];
  /** The decoded text without a byte-order mark, which the trees' offsets refer to. */
  readonly text: string;
  readonly lineStarts: Int32Array;
}

/** Where features get text from: the editor's buffer, the disk, or a test's fixture. The corpus may change meanwhile. */
export interface Sources {
  parse(fileId: string): Promise<ParsedFile | undefined>;
}

/**
 * An outline joins a document as it is written to the DAG. It is valid only until the corpus changes, so never keep it
 * across an `await`.
 */
export interface Outline extends ParsedTree {
  readonly document: Document;
  /** Each node's vertex. */
  readonly vertices: Int32Array;
  /** The text of the whole file. */
  readonly text: string;
  readonly lineStarts: Int32Array;
}

export interface FileRange {
  readonly file: string;
  readonly range: Range;
}

const outlines = new WeakMap<LocatedTree, Outline>();

/** The outline of a document. It is undefined if the file has changed and the index has not caught up yet. */
export function outlineOf(corpus: Corpus, document: Document, parsed: ParsedFile): Outline | undefined {
  const tree = parsed.trees.at(document.index);
  if (!tree) return undefined;
  const known = outlines.get(tree);
  if (known?.document === document) return known;
  const vertices = corpus.verticesOf(tree);
  if (vertices[rootOf(tree)] !== document.root) return undefined;
  const outline = {
    document,
    format: document.format,
    tree,
    vertices,
    text: parsed.text,
    lineStarts: parsed.lineStarts,
  };
  outlines.set(tree, outline);
  return outline;
}

export async function loadOutline(corpus: Corpus, sources: Sources, documentId: string): Promise<Outline | undefined> {
  const file = corpus.document(documentId)?.file;
  const parsed = file && (await sources.parse(file.id));
  const document = corpus.document(documentId);
  return parsed && document && outlineOf(corpus, document, parsed);
}

export interface Cursor {
  readonly outline: Outline;
  readonly node: number;
  readonly offset: number;
}

export function cursorAt(corpus: Corpus, fileId: string, parsed: ParsedFile, position: Position): Cursor | undefined {
  const offset = offsetAt(parsed.lineStarts, position);
  const document = corpus.file(fileId)?.documents[treeAt(parsed.trees, offset)];
  const outline = document && outlineOf(corpus, document, parsed);
  const node = outline ? nodeAt(outline.tree, offset) : NO_NODE;
  return outline && node !== NO_NODE ? { outline, node, offset } : undefined;
}

export function rangeOf({ lineStarts }: Outline, start: number, end: number): Range {
  return { start: positionAt(lineStarts, start), end: positionAt(lineStarts, end) };
}

export function rangedEdit(outline: Outline, edit: Edit): RangedEdit {
  return { ...edit, range: rangeOf(outline, edit.start, edit.end) };
}

export function startTagOf(outline: Outline, node: number): Range {
  return rangeOf(outline, outline.tree.spans.start[node], outline.tree.spans.openEnd[node]);
}

/** The range of an element, from the start of its start tag to the end of its end tag. */
export function extentOf(outline: Outline, node: number): Range {
  return rangeOf(outline, outline.tree.spans.start[node], outline.tree.spans.end[node]);
}

export function referenceTo(corpus: Corpus, document: Document, vertex: number): Reference {
  return { document: document.id, key: keyOf(corpus.dag, vertex) };
}

/** The vertex that a reference names, or `NO_VERTEX` if it has been edited away. */
export function vertexOf(corpus: Corpus, { document: id, key }: Reference): number {
  const document = corpus.document(id);
  if (!document || key === undefined) return document?.root ?? NO_VERTEX;
  return document.vertices.find((vertex) => keyOf(corpus.dag, vertex) === key) ?? NO_VERTEX;
}

/** The start tag that a reference names, or the document's own if the subtree is gone. */
export async function locate(corpus: Corpus, sources: Sources, reference: Reference): Promise<FileRange | undefined> {
  const outline = await loadOutline(corpus, sources, reference.document);
  if (!outline) return undefined;
  const node = outline.vertices.indexOf(vertexOf(corpus, reference));
  return { file: outline.document.file.id, range: startTagOf(outline, node === -1 ? rootOf(outline.tree) : node) };
}
