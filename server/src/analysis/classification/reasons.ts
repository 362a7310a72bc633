import { keyOf, NO_VERTEX, shapeOf } from '../../method/dag/vertices';
import { isTitleWord, titleOfWord } from '../../method/kernel/attribute-words';
import type { PatternCounts } from '../../method/kernel/counts';
import { embed } from '../../method/kernel/embedding';
import { columnOf } from '../../method/kernel/feature-space';
import { END_MARK, START_MARK } from '../../method/kernel/patterns/local';
import { parseEntry, type BagWord } from '../../method/kernel/patterns/word-bags';
import { familyOf, type Bag } from '../../method/kernel/recipe';
import { marginPerUnit, type Decision, type TrainedModel } from '../../method/learn/model';
import type { Format } from '../../syntax/formats/format';
import { nameOfNode, writeSubtree, type Shape } from '../../syntax/formats/notation';
import type { Reason } from './results';

const MOST_REASONS = 3;
const NODES_SHOWN = 12;

/** A pattern where a document first holds it, and what it added to the margin. */
interface Contribution {
  readonly bag: Bag;
  readonly pattern: number;
  readonly vertex: number;
  gain: number;
}

/** The few structures of a document that did most to put the best class ahead of the runner-up. */
export function reasonsFor(counts: PatternCounts, model: TrainedModel, document: number, decision: Decision): Reason[] {
  const { dag, ids, formats } = counts.dataset;
  const contributions = contributionsOf(counts, model, document, decision).filter(({ gain }) => gain > 0);
  const total = contributions.reduce((sum, { gain }) => sum + gain, 0);
  const reasons: Reason[] = [];
  const places = new Set<number>();
  for (const one of contributions.sort((a, b) => b.gain - a.gain)) {
    // Several patterns of one node would say the same thing in other words.
    if (one.vertex !== NO_VERTEX && places.has(one.vertex)) continue;
    places.add(one.vertex);
    reasons.push({
      patterns: familyOf(one.bag),
      structure: writePattern(counts, formats[document], one),
      share: one.gain / total,
      example: { document: ids[document], key: one.vertex === NO_VERTEX ? undefined : keyOf(dag, one.vertex) },
    });
    if (reasons.length === MOST_REASONS) break;
  }
  return reasons;
}

function contributionsOf(
  counts: PatternCounts,
  model: TrainedModel,
  document: number,
  decision: Decision,
): Contribution[] {
  const { columns, values } = embed(counts, model.space, [document]);
  const byColumn = new Map<number, Contribution>();
  for (const block of model.space.blocks) {
    const { bag } = block;
    counts.of(bag).source.walk(document, (pattern, _count, vertex) => {
      const column = columnOf(block, pattern);
      if (column !== undefined && !byColumn.has(column)) byColumn.set(column, { bag, pattern, vertex, gain: 0 });
    });
  }
  const perUnit = marginPerUnit(model, decision);
  let current: Contribution | undefined;
  columns.forEach((column, at) => {
    // With the `min` κ, a pattern's further columns follow its first.
    current = byColumn.get(column) ?? current;
    if (current) current.gain += values[at] * perUnit(column);
  });
  return [...byColumn.values()];
}

export function writePattern(
  counts: PatternCounts,
  format: Format,
  { bag, pattern, vertex }: Omit<Contribution, 'gain'>,
): string {
  const { dag } = counts.dataset;
  const shape = shapeOf(dag);
  switch (bag) {
    case 'subtrees':
      return writeSubtree(format, vertex, shape, NODES_SHOWN);
    case 'crowns':
      return writeSubtree(format, 0, cut(shape, vertex, counts.of(bag).source.depthOf(pattern)), NODES_SHOWN);
    case 'runs':
      return writeRun(format, dag.labels, counts.of(bag).source.spellingOf(pattern));
    case 'paths': {
      const labels = counts.of(bag).source.spellingOf(pattern);
      return `path ${Array.from(labels, (label) => nameOfNode(format, dag.labels[label])).join(' › ')}`;
    }
    case 'leaves':
      return writeLeaves(format, dag.labels, counts.of(bag).source.spellingOf(pattern));
    case 'attributes': {
      const word = counts.of(bag).source.wordOf(pattern);
      if (isTitleWord(word)) return `title "${titleOfWord(word)}"`;
      const at = word.indexOf('@');
      return at < 0
        ? `attribute word "${word}"`
        : `${nameOfNode(format, word.slice(0, at))} with ${word.slice(at + 1)}`;
    }
    default:
      return writeWord(format, parseEntry(counts.of(bag).source.wordOf(pattern)));
  }
}

function writeWord(format: Format, { bag, context, word }: BagWord): string {
  const places = {
    text: 'the text',
    headings: nameOfNode(format, context),
    prose: `the attribute ${context}`,
    values: `the attribute ${context}`,
    metadata: `the metadata ${context}`,
  };
  return `word "${word}" in ${places[bag]}`;
}

/** The top of a subtree. Its root is node 0, and the others are numbered as they are asked for. */
function cut(shape: Shape, root: number, depth: number): Shape {
  const nodes = [{ vertex: root, depth }];
  return {
    label: (node) => shape.label(nodes[node].vertex),
    children(node) {
      const { vertex, depth: left } = nodes[node];
      const shown = left === 0 ? [] : Array.from(shape.children(vertex)).slice(0, NODES_SHOWN);
      return shown.map((child) => nodes.push({ vertex: child, depth: left - 1 }) - 1);
    },
  };
}

function writeRun(format: Format, labels: readonly string[], [parent, ...run]: Int32Array): string {
  const name = (label: number): string => nameOfNode(format, labels[label]);
  const children = run
    .filter((label) => label !== START_MARK && label !== END_MARK)
    .map(name)
    .join(', ');
  const [starts, ends] = [run.includes(START_MARK), run.includes(END_MARK)];
  if (starts && ends) return `${name(parent)} with ${children ? `only ${children}` : 'no children'}`;
  return `${name(parent)} ${starts ? 'starting with' : ends ? 'ending with' : 'with'} ${children}${starts || ends ? '' : ' in a row'}`;
}

function writeLeaves(format: Format, labels: readonly string[], leaves: Int32Array): string {
  const name = (at: number): string => nameOfNode(format, labels[leaves[at]]);
  if (leaves.length === 1) return `leaf ${name(0)}`;
  if (leaves[0] === START_MARK) return `first leaf ${name(1)}`;
  return leaves[1] === END_MARK ? `last leaf ${name(0)}` : `leaves ${name(0)}, ${name(1)} in a row`;
}
