import { IntList } from '../../base/int-list';
import { UserError } from '../../base/user-error';
import type { Reference } from '../../index/outlines/reference';
import { childVertices, compareVertices, keyOf, shapeOf, vertexLabel } from '../../method/dag/vertices';
import { PatternCounts, type FamilyCounts } from '../../method/kernel/counts';
import type { Dataset } from '../../method/kernel/dataset';
import { ClassShares, countHolders } from '../../method/kernel/holders';
import { range, transpose, type SparseRows } from '../../method/kernel/sparse';
import { discriminanceOf } from '../../method/kernel/weights';
import { nameOfNode, writeSubtree } from '../../syntax/formats/notation';
import { expand, neighbours, selectHeaviest, type Graph } from './dag-selection';
import { writeIndented } from './indented-subtree';
import { NO_DOCUMENTS } from './matrix';
import { weighingSample } from './weighing-sample';

export interface DagOptions {
  /** The whole workspace, unless given. */
  readonly document?: string;
  /** The keys of the vertices whose neighbours to add, in turn. Each repeat adds more of them. */
  readonly expanded?: readonly string[];
}

export interface DagVertex {
  readonly example: Required<Reference>;
  /** The name of the subtree's root, as a sentence would give it. */
  readonly name: string;
  /** In the file's own notation, cut short if long. */
  readonly subtree: string;
  /** The same, a node a line and indented, with equal siblings in a row counted. */
  readonly indented: string;
  readonly size: number;
  readonly height: number;
  /** Its discriminance, or without two classes its number of `occurrences`. */
  readonly weight: number;
  /** Missing where the discriminance is 0. */
  readonly marks?: { readonly classIndex: number; readonly by: 'presence' | 'absence' };
  /** The share of each class that holds it. */
  readonly shares: readonly number[];
  /** How often it occurs in the document that is drawn, or else in the workspace. */
  readonly occurrences: number;
  /** How many of the workspace's documents hold it. */
  readonly documents: number;
  /** How many of its children and parents are not drawn. */
  readonly hidden: number;
}

/** The paper's picture of a DAG (section 5.2), or the part of it that weighs most. */
export interface DagView {
  readonly document?: string;
  readonly documents: number;
  /** Present if the workspace is too large to weigh whole. Its figures are then the sample's. */
  readonly sample?: { readonly size: number; readonly of: number };
  readonly nodes: number;
  /** How many distinct subtrees there are, whether they are drawn or not. */
  readonly vertexCount: number;
  /** The classes' names. The list is empty if there are fewer than two. */
  readonly classes: readonly string[];
  /** Children come before their parents. */
  readonly vertices: readonly DagVertex[];
  /** Places in `vertices`, and how many times the child occurs in the parent. */
  readonly edges: readonly { readonly parent: number; readonly child: number; readonly count: number }[];
}

/** A subtree is written out up to this many nodes, which fit in the card beside the picture. */
const WRITTEN_NODES = 40;

export function dagViewOf(dataset: Dataset, { document, expanded = [] }: DagOptions): DagView {
  const { ids, dag, roots } = dataset;
  if (ids.length === 0) throw new UserError(NO_DOCUMENTS);
  const sample = weighingSample(dataset);
  const scope = document === undefined ? sample : [numberOf(dataset, document)];
  const subtrees = new WeighedSubtrees(dataset, scope, [...new Set([...sample, ...scope])]);
  const { graph } = subtrees;
  const root = document === undefined ? undefined : subtrees.count - 1;
  const shown = selectHeaviest(graph, (subtree) => subtrees.classOf(subtree), subtrees.classSizes, root);
  for (const subtree of subtrees.find(expanded)) expand(graph, shown, subtree);

  const drawn = [...shown].sort((a, b) => a - b);
  const examples = subtrees.examplesOf(drawn);
  return {
    document,
    documents: scope.length,
    sample: sample.length < ids.length ? { size: sample.length, of: ids.length } : undefined,
    nodes: scope.reduce((sum, member) => sum + dag.size[roots[member]], 0),
    vertexCount: subtrees.count,
    classes: dataset.classes.length > 1 ? dataset.classes : [],
    vertices: drawn.map((subtree, place) => subtrees.describe(subtree, examples[place], shown)),
    edges: edgesAmong(drawn, graph.children),
  };
}

function numberOf({ ids }: Dataset, id: string): number {
  if (!ids.includes(id)) throw new UserError(`${id} is no longer among the documents.`);
  return ids.indexOf(id);
}

function edgesAmong(drawn: readonly number[], children: SparseRows): DagView['edges'] {
  const places = new Map(drawn.map((subtree, place) => [subtree, place]));
  return drawn.flatMap((subtree, parent) =>
    [...neighbours(children, subtree)].flatMap((below, at) => {
      const child = places.get(below);
      return child === undefined ? [] : { parent, child, count: children.values[children.starts[subtree] + at] };
    }),
  );
}

/** The subtrees of some documents, weighed against others. Each goes by its pattern's number, which is below `count`. */
class WeighedSubtrees {
  readonly count: number;
  readonly graph: Graph;
  private readonly counts: FamilyCounts;
  private readonly vertices: Int32Array;
  private readonly holders: Int32Array;
  private readonly occurrences: Float64Array;
  private readonly shares: ClassShares | undefined;
  private readonly discriminances: Float64Array | undefined;
  /**
   * What ranks the subtrees. With classes it is the discriminance times the logarithm of its support, since by
   * discriminance alone any subtree of a class with one member would be perfect. Without classes it is the number of
   * nodes that a subtree's repeats add.
   */
  private readonly importance: Float64Array;

  constructor(
    private readonly dataset: Dataset,
    private readonly scope: readonly number[],
    weighed: readonly number[],
  ) {
    const { dag, classes, classOf } = dataset;
    // Patterns are numbered by first sight, so those in scope come first.
    const counts = (this.counts = new PatternCounts(dataset).of('subtrees').count(scope));
    this.count = counts.source.size;
    const vertices = (this.vertices = Int32Array.from(range(this.count), (subtree) => counts.source.vertexOf(subtree)));
    this.occurrences = new Float64Array(this.count);
    const {
      pairs: { items },
      from,
      to,
    } = counts;
    for (const document of scope) {
      for (let at = from[document]; at < to[document]; at += 2) this.occurrences[items[at]] += items[at + 1];
    }

    this.holders = countHolders(counts, weighed);
    this.shares = classes.length > 1 ? new ClassShares(counts, weighed, classOf) : undefined;
    this.discriminances = this.shares?.map((shares) => discriminanceOf(shares).weight).subarray(0, this.count);
    const supported = this.discriminances?.map((weight, subtree) =>
      weight > 0 && this.holders[subtree] > 1 ? weight * Math.log(this.supportOf(subtree)) : 0,
    );
    const importance = (this.importance =
      // Where no mark has two holders, those with one are all that there is to show.
      (supported?.some((weight) => weight > 0) ? supported : this.discriminances) ??
      this.occurrences.map((occurrences, subtree) => (occurrences - 1) * dag.size[vertices[subtree]]));

    const ranked = range(this.count).sort(
      (a, b) => importance[b] - importance[a] || compareVertices(dag, vertices[a], vertices[b]),
    );
    const rankOf = new Int32Array(this.count);
    ranked.forEach((subtree, rank) => (rankOf[subtree] = rank));
    const children = this.distinctChildren();
    this.graph = { children, parents: transpose(children), ranked, rankOf };
  }

  get classSizes(): readonly number[] {
    return [...(this.shares?.sizes ?? [])];
  }

  /**
   * The class that a subtree marks, or 0 if there are no classes. It is undefined for a subtree whose importance is 0.
   */
  classOf(subtree: number): number | undefined {
    return this.importance[subtree] > 0 ? (this.marksOf(subtree)?.classIndex ?? 0) : undefined;
  }

  /** Gives the subtrees with these keys, and skips any key whose subtree an edit has removed. */
  find(keys: readonly string[]): number[] {
    if (keys.length === 0) return [];
    const found = new Map<string, number | undefined>(keys.map((key) => [key, undefined]));
    for (const subtree of this.graph.ranked) {
      const key = keyOf(this.dataset.dag, this.vertices[subtree]);
      if (found.has(key)) found.set(key, found.get(key) ?? subtree);
    }
    return keys.flatMap((key) => found.get(key) ?? []);
  }

  /** Finds for each subtree the first document in scope that holds it, and prefers one of the class that it marks. */
  examplesOf(subtrees: readonly number[]): number[] {
    const { pairs, from, to } = this.counts;
    const { classOf } = this.dataset;
    const wanted = new Map(subtrees.map((subtree) => [subtree, this.marksOf(subtree)]));
    const examples = new Map<number, number>();
    for (const document of this.scope) {
      for (let at = from[document]; at < to[document]; at += 2) {
        const subtree = pairs.items[at];
        if (!wanted.has(subtree)) continue;
        const marks = wanted.get(subtree);
        const typical = marks?.by !== 'presence' || marks.classIndex === classOf[document];
        if (typical || !examples.has(subtree)) examples.set(subtree, document);
        if (typical) wanted.delete(subtree);
      }
    }
    return subtrees.map((subtree) => examples.get(subtree) ?? this.scope[0]);
  }

  describe(subtree: number, example: number, shown: ReadonlySet<number>): DagVertex {
    const { dag, ids, formats } = this.dataset;
    const vertex = this.vertices[subtree];
    const hiddenAmong = (edges: SparseRows): number => neighbours(edges, subtree).filter((at) => !shown.has(at)).length;
    return {
      example: { document: ids[example], key: keyOf(dag, vertex) },
      name: nameOfNode(formats[example], vertexLabel(dag, vertex)),
      subtree: writeSubtree(formats[example], vertex, shapeOf(dag), WRITTEN_NODES),
      indented: writeIndented(dag, formats[example], vertex),
      size: dag.size[vertex],
      height: dag.height[vertex],
      weight: (this.discriminances ?? this.occurrences)[subtree],
      marks: this.marksOf(subtree),
      shares: [...(this.shares?.of(subtree) ?? [])],
      occurrences: this.occurrences[subtree],
      documents: this.holders[subtree],
      hidden: hiddenAmong(this.graph.children) + hiddenAmong(this.graph.parents),
    };
  }

  /** How many documents of the class that a subtree marks bear that out, by holding it or by lacking it. */
  private supportOf(subtree: number): number {
    if (!this.shares) return 0;
    const shares = this.shares.of(subtree);
    const { classIndex, by } = discriminanceOf(shares);
    const share = by === 'presence' ? shares[classIndex] : 1 - shares[classIndex];
    return Math.max(1, Math.round(share * this.shares.sizes[classIndex]));
  }

  private marksOf(subtree: number): DagVertex['marks'] {
    if (!this.shares || this.importance[subtree] === 0) return undefined;
    const { classIndex, by } = discriminanceOf(this.shares.of(subtree));
    return { classIndex, by };
  }

  /** Each subtree's children in the order of their first sight, with their multiplicities as values. */
  private distinctChildren(): SparseRows {
    const { dag } = this.dataset;
    const subtreeOf = new Int32Array(dag.limit);
    this.vertices.forEach((vertex, subtree) => (subtreeOf[vertex] = subtree));
    const starts = new Int32Array(this.count + 1);
    const [columns, values] = [new IntList(), new IntList()];
    const lastPlace = new Int32Array(this.count).fill(-1);
    this.vertices.forEach((vertex, subtree) => {
      for (const child of childVertices(dag, vertex)) {
        if (lastPlace[subtreeOf[child]] < starts[subtree]) {
          lastPlace[subtreeOf[child]] = columns.length;
          columns.push(subtreeOf[child]);
          values.push(0);
        }
        values.items[lastPlace[subtreeOf[child]]]++;
      }
      starts[subtree + 1] = columns.length;
    });
    return { width: this.count, starts, columns: columns.toArray(), values: Float64Array.from(values.toArray()) };
  }
}
