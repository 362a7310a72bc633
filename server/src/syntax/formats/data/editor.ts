/** Copies entries and items between files of JSON, or of YAML. */
import type { Edit, Span } from '../../edits/edits';
import { indentBefore, indentOfLine, lineBreakOf, lineEndAt, lineStartAt, reindenter } from '../../edits/indentation';
import { nodesWithin } from '../../trees/lineage';
import { NO_NODE, rootOf, tagOf } from '../../trees/tree';
import type { WrittenPage } from '../content-model';
import { elementsIn, type Anchor, type Editor, type Obstacle, type Part, type PlannedEdit } from '../editor';
import { LIMITED_EDITOR } from '../limited-editor';
import { childrenAsWritten, fieldOf } from './content';
import { UNKEYED } from './values';

/** The step of indentation that most files use. It serves only where the file itself has no example. */
const USUAL_STEP = '  ';

export const dataEditor: Editor = {
  ...LIMITED_EDITOR,
  parts: partsOf,
  insertsScatteredParts: true,
  insert,
  meaning: meaningOf,
};

function partsOf(page: WrittenPage, node: number): Part[] {
  return childrenAsWritten(page, node).map((child) => LIMITED_EDITOR.partOf(page, child));
}

function meaningOf(page: WrittenPage, { start, end }: Span): string {
  const { tree } = page;
  const nodes = nodesWithin(tree, start, end).filter((node) => node !== rootOf(tree));
  const describe = (node: number): string => {
    const { kind, value } = fieldOf(page, node);
    return `${JSON.stringify([tagOf(tree, node), tree.size[node], kind, value])}\n`;
  };
  return nodes.map(describe).join('');
}

function insert(from: WrittenPage, parts: readonly Part[], into: WrittenPage, anchor: Anchor): PlannedEdit | Obstacle {
  const parent = anchor.side === 'first' || anchor.side === 'last' ? anchor.part.node : anchor.part.parent;
  if (parent === NO_NODE) return 'nothing can stand beside the root';
  const obstacle = obstacleTo(from, parts, into, parent);
  if (obstacle) return obstacle;
  const siblings = partsOf(into, parent);
  const edit =
    siblings.length === 0 ? fill(from, parts, into, parent) : addBeside(from, parts, into, besideOf(anchor, siblings));
  const meaning = parts.map((part) => meaningOf(from, part)).join('');
  return { edits: [edit], span: edit, meaning, parentStart: into.tree.spans.start[parent] };
}

function obstacleTo(
  from: WrittenPage,
  parts: readonly Part[],
  into: WrittenPage,
  parent: number,
): Obstacle | undefined {
  if (from.format !== into.format) return 'the entries to copy are in another format';
  const { kind, value } = fieldOf(into, parent);
  const isEmpty = kind === 'literal' && value === '';
  if (!isEmpty && kind !== fieldOf(from, parts[0].parent).kind) return 'it has another kind of value there';
  const taken = new Set(childrenAsWritten(into, parent).map((node) => tagOf(into.tree, node)));
  const twice = parts.map(({ node }) => tagOf(from.tree, node)).find((key) => key !== UNKEYED.item && taken.has(key));
  if (twice !== undefined) return `it has the key "${twice}" already`;
  const hasAlias = elementsIn(from, parts).some((node) => fieldOf(from, node).kind === 'alias');
  return hasAlias ? 'the entries to copy refer to an anchor' : undefined;
}

/**
 * Turns an anchor into one beside a sibling. It prefers "after the previous sibling", since a comment above a key
 * belongs to that key.
 */
function besideOf({ part, side }: Anchor, siblings: readonly Part[]): Anchor {
  const own = siblings.findIndex(({ node }) => node === part.node);
  const previous = { first: -1, before: own - 1, after: own, last: siblings.length - 1 }[side];
  return previous < 0 ? { part: siblings[0], side: 'before' } : { part: siblings[previous], side: 'after' };
}

function addBeside(from: WrittenPage, parts: readonly Part[], into: WrittenPage, { part, side }: Anchor): Edit {
  const { text } = into;
  const isBracketed = hasBrackets(into, part.parent);
  const indent = indentBefore(text, part.start) ?? (isBracketed ? undefined : columnOf(text, part.start));
  const separator = (isBracketed ? ',' : '') + (indent === undefined ? ' ' : lineBreakOf(text) + indent);
  const copies = parts.map((copied) =>
    isBracketed
      ? reindenter(
          { text: from.text, offset: copied.start },
          { text, offset: part.start },
        )(from.text.slice(copied.start, copied.end))
      : shifted(from, copied, indent ?? '', lineBreakOf(text)),
  );
  if (side === 'before') return { start: part.start, end: part.start, text: copies.join(separator) + separator };
  const at = isBracketed ? part.end : lineEndAt(text, part.end);
  return { start: at, end: at, text: separator + copies.join(separator) };
}

/** Gives an empty map or list its first children. */
function fill(from: WrittenPage, parts: readonly Part[], into: WrittenPage, parent: number): Edit {
  const { text, tree } = into;
  const { start, end } = fieldOf(into, parent);
  const [lineBreak, opening] = [lineBreakOf(text), tree.spans.start[parent]];
  const isRoot = parent === rootOf(tree);
  if (hasBrackets(from, parts[0].parent) && start < end) {
    const outer = indentOfLine(text, opening);
    const indent = outer + (/^[ \t]+/m.exec(text + from.text)?.[0] ?? USUAL_STEP);
    const copies = parts.map((part) => lineBreak + indent + shifted(from, part, indent, lineBreak)).join(',');
    const isBlank = text.slice(start + 1, end - 1).trim() === '';
    return { start: isBlank ? start + 1 : end - 1, end: end - 1, text: copies + lineBreak + outer };
  }
  const indent = isRoot ? '' : columnOf(text, opening) + USUAL_STEP;
  const copies = parts.map((part) => lineBreak + indent + shifted(from, part, indent, lineBreak)).join('');
  if (isRoot) return { start, end, text: copies.slice(lineBreak.length) };
  if (start < end) return { start: text.slice(0, start).trimEnd().length, end, text: copies };
  return { start: lineEndAt(text, end), end: lineEndAt(text, end), text: copies };
}

/**
 * Whether a node is written in brackets, with commas between its children. In YAML's block style, each child has a line
 * instead.
 */
function hasBrackets({ tree, text }: WrittenPage, node: number): boolean {
  const { closeStart, end } = tree.spans;
  return closeStart[node] < end[node] && /[\]}]/.test(text[end[node] - 1]);
}

/**
 * Indents a copied span anew. Every line moves by as much as the first, which keeps the text of a block scalar intact.
 */
function shifted({ text }: WrittenPage, { start, end }: Span, indent: string, lineBreak: string): string {
  const old = new RegExp(`^[ \\t]{0,${(indentBefore(text, start) ?? columnOf(text, start)).length}}`);
  const [first, ...rest] = text.slice(start, end).split(/\r\n?|\n/);
  return [first, ...rest.map((line) => line && line.replace(old, indent))].join(lineBreak);
}

function columnOf(text: string, offset: number): string {
  return ' '.repeat(offset - lineStartAt(text, offset));
}
