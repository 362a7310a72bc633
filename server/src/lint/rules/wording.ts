/** Phrases and ranges that the messages of several rules share. */

import { percent } from '../../base/figures';
import { shorten } from '../../base/shorten';
import { wordsOf } from '../../analysis/snippets/snippets';
import type { Document } from '../../index/corpus/document';
import { describeNode } from '../../index/outlines/node-names';
import { startTagOf, type Outline } from '../../index/outlines/outline';
import type { Prevalence } from '../../method/learn/significance';
import { ratio } from '../../method/learn/statistics';
import { hasContent, textOf } from '../../syntax/formats/content';
import type { Range } from '../../syntax/trees/positions';
import { rootOf } from '../../syntax/trees/tree';
import type { Example } from './rule';

/**
 * A quoted text is cut at this many characters, which is enough to find it in the file, and keeps the message short.
 */
const LONGEST_NAME = 40;

/** The word for several documents: "files", or "documents" where a file holds more than one. */
export function pluralFor({ file }: Document): string {
  return file.documents.length > 1 ? 'documents' : 'files';
}

export function singularFor(document: Document): string {
  return pluralFor(document).slice(0, -1);
}

export function shareOf({ holders, size }: Prevalence): string {
  return percent(ratio(holders, size));
}

/** Describes a node with the start of its text, which tells it from like siblings: `<li> "Shop"`. */
export function describeWithText(outline: Outline, node: number): string {
  const text = textOf(outline, node, LONGEST_NAME);
  return describeNode(outline, node) + (text && ` ${quoted(text)}`);
}

/**
 * Describes a subtree that marks a class. In a parse tree the words are part of the subtree, so they are named too: `DT
 * "a"`.
 */
export function describeMark(outline: Outline, node: number): string {
  const words = hasContent(outline) ? '' : wordsOf(outline, node);
  return describeNode(outline, node) + (words ? ` ${quoted(words)}` : '');
}

export function quoted(text: string): string {
  return `"${shorten(text, LONGEST_NAME)}"`;
}

/**
 * The range to underline for a node, which is its start tag. A node that the text only implies, such as a missing
 * `<body>`, gets the first tag written inside it, or else the nearest one around it.
 */
export function highlightRangeOf(outline: Outline, node: number): Range {
  const { size, spans } = outline.tree;
  const isWritten = (at: number): boolean => spans.openEnd[at] > spans.start[at];
  if (isWritten(node)) return startTagOf(outline, node);
  for (let around = node; around <= rootOf(outline.tree); around++) {
    const first = around - size[around] + 1;
    if (first > node) continue;
    if (isWritten(around)) return startTagOf(outline, around);
    let earliest = around;
    for (let at = first; at < around; at++) {
      if (isWritten(at) && (earliest === around || spans.start[at] < spans.start[earliest])) earliest = at;
    }
    if (earliest !== around) return startTagOf(outline, earliest);
  }
  return startTagOf(outline, node);
}

export function exampleAt(outline: Outline, node: number, message: string): Example {
  const { id, file } = outline.document;
  return { document: id, file: file.id, range: highlightRangeOf(outline, node), message };
}
