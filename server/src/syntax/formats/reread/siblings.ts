/**
 * Reads again the siblings that a change in XML or HTML touches. Their excerpt has the tags of their ancestors around
 * them, and ends with the tags of the next sibling. If those all come out where they were, the reader would go on from
 * there as it did before, and the rest of the tree stands.
 */
import type { Edit } from '../../edits/edits';
import { areSameNodes, locatedSliceOf, replaceSiblings, type NodeRange } from '../../trees/splice';
import { hasEndTag, hasStartTag, NO_NODE, rootOf, tagOf, type LocatedTree } from '../../trees/tree';
import {
  growthOf,
  problemAfter,
  readExcerpt,
  type Excerpt,
  type ExcerptReading,
  type PlacedProblem,
  type Reader,
  type ReadText,
  type Revision,
} from './excerpt';
import { hasFarReach, isPlainHtmlContext, leavesHtmlStateBehind } from './reach';

interface Siblings extends NodeRange, Pick<Excerpt, 'start'> {
  /** The ancestors of the siblings, from the root to their parent. */
  readonly ancestors: readonly number[];
  /** Where their text ends. */
  readonly textEnd: number;
  /** The sibling after them, or `NO_NODE`. */
  readonly next: number;
}

/**
 * How many levels of ancestors are tried before the file is read whole. A tag that is left open takes in the next
 * sibling, so the parent is then tried as a whole. Each try costs two readings, so there are few.
 */
const LEVELS_TRIED = 3;
/**
 * A change under more ancestors than this is not reread in part, since the work grows with their number. No ordinary
 * document is so deep.
 */
const DEEPEST = 1000;
/**
 * Ends each excerpt with both kinds of quotation mark, because in the whole text a quote that is left open would find a
 * later one.
 */
const LATER_QUOTES = `<!-- " ' -->`;

export function rereadSiblings(file: ReadText, change: Edit, read: Reader): Revision | undefined {
  const [tree] = file.trees;
  const lineage = lineageOf(tree, change);
  if (lineage.length > DEEPEST) return undefined;
  for (let depth = lineage.length, tries = 0; depth > 0 && tries < LEVELS_TRIED; depth--) {
    const siblings = siblingsAt(file, lineage.slice(0, depth), change);
    if (!siblings) continue;
    const revision = reread(file, siblings, change, read);
    if (revision) return revision;
    tries++;
  }
  return undefined;
}

/** The elements whose content holds the change, from the root down. */
function lineageOf(tree: LocatedTree, { start, end }: Edit): number[] {
  const { openEnd, closeStart } = tree.spans;
  const lineage: number[] = [];
  for (let node = rootOf(tree), first = 0; node >= first;) {
    if (openEnd[node] <= start && end <= closeStart[node]) {
      first = node - tree.size[node] + 1;
      lineage.push(node--);
    } else node -= tree.size[node];
  }
  return lineage;
}

/**
 * The children of the last ancestor that a change touches. The result is undefined unless their text begins and ends at
 * tags that the change leaves alone.
 */
function siblingsAt(
  { trees: [tree], text }: ReadText,
  ancestors: readonly number[],
  change: Edit,
): Siblings | undefined {
  const { size, spans } = tree;
  const parent = ancestors[ancestors.length - 1];
  const lowest = parent - size[parent] + 1;
  let [child, next] = [parent - 1, NO_NODE];
  for (; child >= lowest && spans.start[child] >= change.end; child -= size[child]) {
    if (hasStartTag(tree, child)) next = child;
  }
  while (child >= lowest && !(hasStartTag(tree, child) && spans.openEnd[child] <= change.start)) child -= size[child];
  if (next === NO_NODE && !hasEndTag(tree, parent)) return undefined;
  if (hasStartTag(tree, parent) ? text[spans.openEnd[parent] - 1] !== '>' : child < lowest) return undefined;

  const [end, textEnd] =
    next === NO_NODE ? [parent, spans.closeStart[parent]] : [next - size[next] + 1, spans.start[next]];
  const rest = { ancestors, next, end, textEnd };
  if (child < lowest) return { ...rest, first: lowest, start: spans.openEnd[parent] };
  // An implied parent needs a child to imply it in the excerpt too.
  const isClosed = hasEndTag(tree, child) && spans.end[child] <= change.start && text[spans.end[child] - 1] === '>';
  if (isClosed && hasStartTag(tree, parent)) return { ...rest, first: child + 1, start: spans.end[child] };
  return { ...rest, first: child - size[child] + 1, start: spans.start[child] };
}

function reread(file: ReadText, siblings: Siblings, change: Edit, read: Reader): Revision | undefined {
  const [tree] = file.trees;
  const { ancestors, first, end } = siblings;
  const isHtml = file.format === 'html';
  if (isHtml && !(isPlainHtmlContext(file, ancestors) && standApart(tree, siblings))) return undefined;
  // `</form>` leaves open what is in the form.
  if (isHtml && siblings.next === NO_NODE && tagOf(tree, end) === 'form') return undefined;
  const excerpt = excerptOf(file, siblings);
  const [before, after] = readExcerpt(file, excerpt, change, read) ?? [];
  if (!before || !after || hasFarReach(before.text, isHtml) || hasFarReach(after.text, isHtml)) return undefined;

  const [old, nodes] = [before, after].map((reading) => nodesIn(reading, tree, siblings));
  if (!old || !nodes || !areSameNodes(old, locatedSliceOf(tree, siblings))) return undefined;
  if (isHtml && (leavesHtmlStateBehind(tree, siblings.textEnd) || leavesHtmlStateBehind(nodes))) return undefined;

  const hasFault = Boolean(before.problem ?? after.problem);
  // Only a file's first fault is known, so the excerpt must have them all.
  if (hasFault && (faultsOf(before.problem) !== faultsOf(file.problem) || !hasOwnFault(after, excerpt)))
    return undefined;
  return {
    trees: [replaceSiblings(tree, siblings, ancestors, nodes, growthOf(change))],
    problem: hasFault ? after.problem : problemAfter(file, change),
    replaced: { tree: 0, first, end, added: nodes.size.length },
  };
}

/**
 * Whether the siblings' text holds no other nodes, and lies between the nodes before and after them. In HTML, an
 * element may lie elsewhere in the tree than in the text.
 */
function standApart({ spans }: LocatedTree, { ancestors, first, end, start, textEnd }: Siblings): boolean {
  for (let node = 0; node < first; node++) if (spans.end[node] > start) return false;
  for (let node = end; node < spans.start.length; node++) {
    if (spans.start[node] < textEnd && !(ancestors.includes(node) && spans.closeStart[node] >= textEnd)) return false;
  }
  return true;
}

function excerptOf({ trees: [tree], text, format }: ReadText, { ancestors, next, start, textEnd }: Siblings): Excerpt {
  const { spans } = tree;
  const startTag = (node: number): string => text.slice(spans.start[node], spans.openEnd[node]);
  const endTag = (node: number): string => text.slice(spans.closeStart[node], spans.end[node]);
  const prefix = text.slice(0, spans.start[ancestors[0]]) + ancestors.map(startTag).join('');
  const endTags = ancestors.map(endTag).reverse().join('') + LATER_QUOTES;
  if (next !== NO_NODE) return { prefix, start, end: textEnd, suffix: startTag(next) + endTag(next) + endTags };
  // `</body>` closes nothing, so what follows it counts.
  const isBody = format === 'html' && ancestors.length === 2 && tagOf(tree, ancestors[1]) === 'body';
  return { prefix, start, end: textEnd, suffix: isBody ? text.slice(textEnd) : endTags };
}

/** The nodes of the stretch, if the ancestors and the next sibling are all that the excerpt has besides. */
function nodesIn(
  { tree: excerptTree, text, shift }: ExcerptReading,
  tree: LocatedTree,
  { ancestors, next, start }: Siblings,
): LocatedTree | undefined {
  // HTML implies the `<head>` or `<body>` that the excerpt lacks.
  const isImplied = (node: number, tag: string): boolean =>
    tagOf(excerptTree, node) === tag && !hasStartTag(excerptTree, node);
  let parent = rootOf(excerptTree) + 1;
  let offset = tree.spans.start[ancestors[0]];
  for (const ancestor of ancestors) {
    parent -= tagOf(tree, ancestor) === 'head' && isImplied(parent - 1, 'body') ? 2 : 1;
    const tagLength = tree.spans.openEnd[ancestor] - tree.spans.start[ancestor];
    if (parent < 0 || tagOf(excerptTree, parent) !== tagOf(tree, ancestor)) return undefined;
    if (tagLength > 0 ? excerptTree.spans.start[parent] !== offset : hasStartTag(excerptTree, parent)) return undefined;
    offset += tagLength;
  }
  const first = parent - excerptTree.size[parent] + 1;
  if (first > (isImplied(0, 'head') ? 1 : 0)) return undefined;

  const textEnd = start - shift + text.length;
  const isInPlace =
    next === NO_NODE
      ? hasEndTag(excerptTree, parent) && excerptTree.spans.closeStart[parent] === textEnd
      : parent > first &&
        excerptTree.spans.start[parent - 1] === textEnd &&
        isSameElement(excerptTree, parent - 1, tree, next);
  return isInPlace
    ? locatedSliceOf(excerptTree, { first, end: next === NO_NODE ? parent : parent - 1 }, shift)
    : undefined;
}

function isSameElement(excerptTree: LocatedTree, node: number, tree: LocatedTree, other: number): boolean {
  return (
    excerptTree.size[node] === 1 && hasStartTag(excerptTree, node) && tagOf(excerptTree, node) === tagOf(tree, other)
  );
}

function faultsOf(problem: PlacedProblem | undefined): number {
  return problem ? 1 + (problem.laterFaults ?? 0) : 0;
}

/** Whether the first fault of an excerpt, if it has any, lies in the stretch and not in its prefix or suffix. */
function hasOwnFault({ problem, text }: ExcerptReading, { start }: Excerpt): boolean {
  const offset = problem?.offset ?? -1;
  return !problem || (offset >= start && offset < start + text.length);
}
