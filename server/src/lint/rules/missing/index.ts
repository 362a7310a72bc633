import {
  exampleOf,
  firstMembersOf,
  prevalencesOf,
  isException,
  MIN_STRUCTURE_NODES,
  significanceFor,
} from '../../../analysis/explanation/marks';
import type { Corpus } from '../../../index/corpus/corpus';
import type { Document } from '../../../index/corpus/document';
import { memoized } from '../../../index/corpus/memo';
import { describeNode, describeTag } from '../../../index/outlines/node-names';
import type { Outline } from '../../../index/outlines/outline';
import {
  isNamed,
  MOST_LIKE_SIBLINGS,
  NO_ROW,
  placeAt,
  rowCountOf,
  rowOf,
  stepsOf,
  vertexAt,
} from '../../../index/places/places';
import { childVertices, compareVertices, keyOf, type Vertices } from '../../../method/dag/vertices';
import { chanceOfExcess, type Prevalence } from '../../../method/learn/significance';
import { contentOf, haveSameFormat } from '../../../syntax/formats/content';
import { nameOf, stemOf } from '../../../syntax/trees/element-names';
import { NO_NODE, parentsOf, rootOf, tagOf, type Tree } from '../../../syntax/trees/tree';
import { MIN_USUAL_DOCUMENTS, placeNodesOf } from '../../blocks/structure/layout';
import { hasNearCopy } from '../../blocks/structure/likeness';
import { isHeldToClass, mostWarningsOn } from '../class-limits';
import type { DocumentRule } from '../rule';
import { exampleAt, highlightRangeOf, singularFor } from '../wording';
import { describeLack } from './messages';
import { lackedTitlesIn } from './titles';

/** At most this many absent subtrees are looked at for one document, the largest first. The limit only bounds time. */
const MOST_SUBTREES_TRIED = 24;
/**
 * An example is parsed for at most this many of them. That is three times as many as are reported, since the parsed
 * text rules some out.
 */
const MOST_EXAMPLES_PARSED = 6;
/**
 * Only this many members of a class are searched for common subtrees. A subtree that nearly all members have is very
 * unlikely to be in none of three.
 */
const MEMBERS_SEARCHED = 3;
/**
 * A subtree of one or two nodes must be in this many members before its absence is reported. Files often share such
 * details by chance, so the bar is set, by judgement, at nearly four times that for larger structures.
 */
const MIN_HOLDERS_OF_DETAIL = 30;
/**
 * A subtree with this share of the common one's parent-child pairs is a changed copy of it. With half of it there,
 * "lacks" would be untrue.
 */
const LEAST_SHARED = 0.5;

/** A subtree that all but a few members of a class have. */
interface CommonSubtree {
  readonly vertex: number;
  readonly inside: Prevalence;
  readonly outside: Prevalence;
}

export const missing: DocumentRule = {
  meta: {
    code: 'missing',
    description: 'Nearly every other file of this class has a structure that this one lacks.',
    help: 'Add the structure as the other files of the class have it, or ignore the finding in .subtree-lens.json.',
    severity: 'warning',
    needs: 'classes',
  },
  judges: isHeldToClass,
  findCandidate(context, document) {
    const { corpus } = context;
    const byTitle = lackedTitlesIn(context, document);
    if (byTitle || !isHeldToClass(context, document)) return byTitle;
    const { className } = document;
    // A detail is worth a warning only in a class that the user has declared.
    const leastNodes = document.classSource === 'folder' ? MIN_STRUCTURE_NODES : 1;
    const lacked = lackedBy(corpus, document, className)
      .filter(({ vertex }) => corpus.dag.size[vertex] >= leastNodes)
      .slice(0, MOST_EXAMPLES_PARSED);
    if (lacked.length === 0) return undefined;
    return {
      examples: lacked.map(({ vertex }) => exampleOf(corpus, vertex, className, document)),
      check: (outline, examples) =>
        lacked
          .flatMap(({ vertex, inside }, at) => {
            const example = examples[at];
            if (!example) return [];
            const node = example.vertices.indexOf(vertex);
            const what = describeLacked(corpus, example, node, inside.holders);
            if (!what || isListItem(example, node) || hasNamesake(outline, example, node)) return [];
            return {
              range: highlightRangeOf(outline, counterpartAround(outline, example, node)),
              message: describeLack(document, what, inside.holders, inside.size - 1),
              key: keyOf(corpus.dag, vertex),
              example: exampleAt(example, node, `A typical ${singularFor(document)} of "${className}" has it here.`),
            };
          })
          .filter(({ message }, at, all) => all.findIndex((other) => other.message === message) === at)
          .slice(0, mostWarningsOn(context, document)),
    };
  },
};

/** The subtrees that all but a few members of a class have, the largest first. */
const commonSubtreesOf = memoized((corpus, className: string): CommonSubtree[] => {
  const { size } = corpus.classes.membersOf(className);
  const vertices = new Set<number>();
  for (const member of firstMembersOf(corpus, className).slice(0, MEMBERS_SEARCHED)) {
    for (const vertex of member.vertices) if (2 * corpus.origins.holderCount(vertex) > size) vertices.add(vertex);
  }
  return [...vertices]
    .map((vertex) => ({ vertex, ...prevalencesOf(corpus, vertex, className) }))
    .filter(({ inside }) => inside.holders < size && isException({ holders: size - inside.holders, size }))
    .filter(
      ({ vertex, inside }) =>
        inside.holders >= (corpus.dag.size[vertex] < MIN_STRUCTURE_NODES ? MIN_HOLDERS_OF_DETAIL : MIN_USUAL_DOCUMENTS),
    )
    .sort((a, b) => compareVertices(corpus.dag, a.vertex, b.vertex));
});

function lackedBy(corpus: Corpus, document: Document, className: string): CommonSubtree[] {
  const common = commonSubtreesOf(corpus, className);
  const held = new Set(common.length > 0 ? document.vertices : []);
  const absent = common.filter(({ vertex }) => !held.has(vertex));
  if (absent.length === 0) return [];
  const level = significanceFor(
    corpus,
    firstMembersOf(corpus, className).find((member) => member !== document) ?? document,
  );
  const significant = absent.filter(
    ({ inside, outside }) => chanceOfExcess({ ...inside, size: inside.size - 1 }, outside) <= level,
  );

  const lacked: CommonSubtree[] = [];
  const parts = new Set<number>();
  for (const subtree of significant.slice(0, MOST_SUBTREES_TRIED)) {
    if (parts.has(subtree.vertex)) continue;
    const example = exampleOf(corpus, subtree.vertex, className, document);
    if (!example || !haveSameFormat(example, document) || hasCounterpart(corpus.dag, document, example, subtree.vertex))
      continue;
    lacked.push(subtree);
    parts.add(subtree.vertex);
    for (const part of parts) for (const child of childVertices(corpus.dag, part)) parts.add(child);
  }
  return lacked;
}

/**
 * Whether the document has a changed form of the subtree, which is then not missing: something else fills its place, or
 * is much like it.
 */
function hasCounterpart(dag: Vertices, document: Document, { places, frequencies }: Document, vertex: number): boolean {
  for (let row = 0; row < rowCountOf(places); row++) {
    const place = placeAt(places, row);
    if (vertexAt(places, row) === vertex && isNamed(place) && rowOf(document.places, place) !== NO_ROW) return true;
  }
  const usual = new Set(frequencies.vertices);
  return hasNearCopy(
    dag,
    vertex,
    document.vertices.filter((other) => !usual.has(other)),
    LEAST_SHARED,
  );
}

/**
 * Names the lacked subtree for the message. Its holders share its structure, but its name and its parent may be
 * peculiar to the example. So those are given only if most holders have the same place. A detail without such a place
 * gets no name, and is not reported.
 */
function describeLacked(corpus: Corpus, example: Outline, node: number, holders: number): string | undefined {
  const { document, tree } = example;
  const isUsual = (at: number): boolean => {
    const row = placeNodesOf(example).indexOf(at);
    return row >= 0 && 2 * corpus.places.documentsAt(placeAt(document.places, row)) > holders;
  };
  if (isUsual(node) && nameOf(tree, node)) return describeNode(example, node);
  const bare = describeTag(example, node);
  const parent = parentsOf(tree)[node];
  if (isUsual(parent) && parent === rootOf(tree) && contentOf(example).lacksLayout) return bare;
  if (isUsual(parent)) return `${bare} in ${describeNode(example, parent)}`;
  return tree.size[node] < MIN_STRUCTURE_NODES ? undefined : bare;
}

/**
 * Whether a node is an entry of a list. Entries are content, and a message could not say which of the like entries is
 * lacking.
 */
function isListItem({ tree }: Outline, node: number): boolean {
  const parent = parentsOf(tree)[node];
  const steps = parent === NO_NODE ? [] : stepsOf(tree, parent);
  const own = steps.find((step) => step.node === node);
  return own?.tag === 'li' || steps.filter(({ key }) => key === own?.key).length > MOST_LIKE_SIBLINGS;
}

/** Whether a document has an element of the same tag and name as the example's, wherever and however filled. */
function hasNamesake({ tree }: Outline, example: Outline, node: number): boolean {
  const [tag, stem] = [tagOf(example.tree, node), stemOf(nameOf(example.tree, node))];
  const count = (within: Tree): number =>
    within.tag.filter((_, at) => tagOf(within, at) === tag && stemOf(nameOf(within, at)) === stem).length;
  return stem !== '' && count(tree) >= Math.min(count(example.tree), MOST_LIKE_SIBLINGS);
}

/**
 * Finds where to show the finding: the checked document's node for the innermost place around the example's `node` that
 * both documents have.
 */
function counterpartAround(checked: Outline, example: Outline, node: number): number {
  const exampleNodes = placeNodesOf(example);
  for (let at = exampleNodes.length - 1; at >= 0; at--) {
    const around = exampleNodes[at];
    if (around <= node || around - example.tree.size[around] >= node) continue;
    const row = rowOf(checked.document.places, placeAt(example.document.places, at));
    if (row !== NO_ROW) return placeNodesOf(checked).at(row) ?? rootOf(checked.tree);
  }
  return rootOf(checked.tree);
}
