import { Buffer } from 'node:buffer';
import { UserError } from '../../base/user-error';
import { NO_CLASS, type Dataset } from '../../method/kernel/dataset';
import { gram } from '../../method/kernel/gram';
import { SIMILARITY_RECIPE, tolerantRecipe } from '../../method/kernel/recipe';
import { range } from '../../method/kernel/sparse';
import { needsClasses, type Weight } from '../../method/kernel/weights';
import { groupByClass } from '../../method/learn/folds';
import { DEFAULT_SEED, seededRandom, shuffle } from '../../method/learn/random';
import type { SiblingOrder } from '../../syntax/trees/view';
import type { Family } from '../similarity/families';
import { mapOf, type DocumentMap } from './map';
import { withoutOrder } from './reorder';
import { orderByCluster } from './seriation';
import { weighingSample } from './weighing-sample';

export interface MatrixOptions {
  /** Whether to go by exact subtrees, and not by patterns that survive small edits. */
  readonly exact?: boolean;
  readonly weight?: Weight;
  readonly lambda?: number;
  readonly order?: SiblingOrder;
  /** By class where there are two or more, unless given. */
  readonly groupBy?: 'class' | 'family';
  /** Only the documents whose id or group holds this text, in any case. */
  readonly filter?: string;
  /** Only the documents of the groups with these names. */
  readonly groups?: readonly string[];
}

export interface MatrixInput extends MatrixOptions {
  /** If given, these are the groups, and not the classes. */
  readonly families?: readonly Family[];
  /** The most rows. */
  readonly limit?: number;
}

export interface MatrixGroup {
  readonly name: string;
  /** Its place among the classes or families, which picks its colour, or -1 for the documents left over. */
  readonly colour: number;
  readonly size: number;
  /** How many rows it has. They follow those of the group before. */
  readonly shown: number;
}

export interface Matrix {
  readonly exact: boolean;
  readonly weight: Weight;
  readonly order: SiblingOrder;
  readonly groupBy: 'class' | 'family';
  readonly classCount: number;
  readonly documents: number;
  /** How many documents pass `filter` and `groups`. If there are more than rows, the rows are a sample. */
  readonly chosen: number;
  readonly groups: readonly MatrixGroup[];
  /** The rows' documents, sorted by group and within a group by cluster. */
  readonly ids: readonly string[];
  /**
   * Base 64 of the lower triangle with its diagonal, row by row, a byte a score: below 100 it is tenths of a per cent,
   * and from there whole per cent plus 90. Unrelated documents differ only in those tenths.
   */
  readonly scores: string;
  readonly map: DocumentMap;
  /**
   * Among the rows that have a group, the share whose most similar row is of the same group. It is missing with fewer
   * than two groups.
   */
  readonly agreement?: number;
}

/**
 * A larger workspace is sampled. Time and memory grow with the square of the rows, and at this many a row is already
 * thinner than a pixel.
 */
const MOST_ROWS = 2000;
/**
 * Only this many of the largest groups are shown, and the others are joined into one. That leaves each about ten of
 * `MOST_ROWS`.
 */
const MOST_GROUPS = 200;

interface RowGroup extends Omit<MatrixGroup, 'shown'> {
  readonly members: readonly number[];
}

export const NO_DOCUMENTS = 'There are no documents yet. Open a folder of XML, HTML, Markdown or tree files.';

export function groupsByFamily(classes: readonly string[], { groupBy }: MatrixOptions = {}): boolean {
  return classes.length === 0 || (groupBy === undefined ? classes.length === 1 : groupBy === 'family');
}

/** The dataset must be ordered if the ordered view is asked for. */
export function matrixOf(dataset: Dataset, input: MatrixInput): Matrix {
  if (dataset.ids.length === 0) throw new UserError(NO_DOCUMENTS);

  const { ids, classes } = dataset;
  const asked = input.weight ?? SIMILARITY_RECIPE.weight;
  const weight = needsClasses(asked) && classes.length < 2 ? SIMILARITY_RECIPE.weight : asked;
  const { exact = false } = input;
  const { patterns } = exact ? SIMILARITY_RECIPE : tolerantRecipe(dataset.formats);
  const recipe = { ...SIMILARITY_RECIPE, patterns, weight, lambda: input.lambda ?? SIMILARITY_RECIPE.lambda };

  const chosen = groupsOf(dataset, input).map((group) => narrow(group, ids, input));
  const groups = sample(chosen, input.limit ?? MOST_ROWS);
  const rows = groups.flatMap(({ members }) => members);
  const learnFrom = weighingSample(dataset, patterns.length);
  const viewed = input.order === 'unordered' ? withoutOrder(dataset, rows.concat(learnFrom)) : dataset;
  const kernel = [...gram(viewed, recipe, { rows, learnFrom })];
  const order = orderRows(groups, kernel);
  const map = mapOf(kernel);
  return {
    exact,
    weight,
    order: viewed.dag.order,
    groupBy: input.families ? 'family' : 'class',
    classCount: classes.length,
    documents: ids.length,
    chosen: countMembers(chosen),
    groups: groups.map(({ members, ...group }) => ({ ...group, shown: members.length })),
    ids: order.map((row) => ids[rows[row]]),
    scores: packScores(kernel, order),
    map: { ...map, x: order.map((row) => map.x[row]), y: order.map((row) => map.y[row]) },
    agreement: agreementOf(groups, kernel),
  };
}

function groupsOf({ ids, classes, classOf }: Dataset, { families }: MatrixInput): RowGroup[] {
  const familyOf = new Map(families?.flatMap(({ members }, family) => members.map((id) => [id, family])));
  const groupOf = families ? Int32Array.from(ids, (id) => familyOf.get(id) ?? NO_CLASS) : classOf;
  const names = families?.map(({ name }) => name) ?? classes;
  const grouped = range(ids.length).filter((document) => groupOf[document] !== NO_CLASS);
  const all = groupByClass(grouped, groupOf);
  const kept = new Set(all.toSorted((a, b) => b.length - a.length).slice(0, MOST_GROUPS));
  const groups = all
    .filter((members) => kept.has(members))
    .map((members) => ({
      name: names[groupOf[members[0]]],
      colour: groupOf[members[0]],
      size: members.length,
      members,
    }));

  const colours = new Set(groups.map(({ colour }) => colour));
  const members = range(ids.length).filter((document) => !colours.has(groupOf[document]));
  const name = kept.size < all.length ? '(all others)' : families ? '(no family)' : '(no class)';
  return members.length > 0 ? [...groups, { name, colour: NO_CLASS, size: members.length, members }] : groups;
}

function narrow(group: RowGroup, ids: readonly string[], { filter = '', groups }: MatrixOptions): RowGroup {
  if (groups && !groups.includes(group.name)) return { ...group, members: [] };
  const matches = (text: string): boolean => text.toLowerCase().includes(filter.toLowerCase());
  return matches(group.name) ? group : { ...group, members: group.members.filter((member) => matches(ids[member])) };
}

function countMembers(groups: readonly RowGroup[]): number {
  return groups.reduce((sum, { members }) => sum + members.length, 0);
}

/**
 * Draws at most `limit` documents. Small groups are kept whole, and large ones get equal shares of the rest, so that
 * every group's mean is about equally reliable.
 */
function sample(groups: readonly RowGroup[], limit: number): RowGroup[] {
  const quotas = new Map<RowGroup, number>();
  let room = limit;
  for (const group of groups.toSorted((a, b) => a.members.length - b.members.length)) {
    const quota = Math.min(group.members.length, Math.floor(room / (groups.length - quotas.size)));
    quotas.set(group, quota);
    room -= quota;
  }
  return groups.map((group) => {
    const drawn = shuffle([...group.members], seededRandom(DEFAULT_SEED)).slice(0, quotas.get(group));
    return { ...group, members: drawn.sort((a, b) => a - b) };
  });
}

function orderRows(groups: readonly RowGroup[], kernel: readonly Float64Array[]): number[] {
  let end = 0;
  return groups.flatMap(({ members }) => {
    const start = end;
    end += members.length;
    return orderByCluster(members.length, (a, b) => kernel[start + a][start + b]).map((row) => start + row);
  });
}

/**
 * Encodes the scores as `Matrix.scores` describes. Nothing is rounded up to 100%, which is kept for documents that the
 * kernel cannot tell apart.
 */
function packScores(kernel: readonly Float64Array[], order: readonly number[]): string {
  const bytes = Buffer.alloc((order.length * (order.length + 1)) / 2);
  for (let row = 0, at = 0; row < order.length; row++) {
    for (let column = 0; column <= row; column++) {
      const score = kernel[order[row]][order[column]];
      bytes[at++] =
        score < 0.1 ? Math.round(1000 * score) : 90 + (score === 1 ? 100 : Math.min(99, Math.round(100 * score)));
    }
  }
  return bytes.toString('base64');
}

/** A row with several equally near neighbours counts by the share of them that are of its group. */
function agreementOf(groups: readonly RowGroup[], kernel: readonly Float64Array[]): number | undefined {
  if (groups.filter(({ colour, members }) => colour !== NO_CLASS && members.length > 0).length < 2) return undefined;
  const groupOf = groups.flatMap(({ colour, members }) => members.map(() => colour));
  const rows = range(groupOf.length).filter((row) => groupOf[row] !== NO_CLASS);
  let agreeing = 0;
  for (const row of rows) {
    let [best, nearest, own] = [0, 0, 0];
    for (const other of rows) {
      const score = kernel[row][other];
      if (other === row || score === 0 || score < best) continue;
      if (score > best) [best, nearest, own] = [score, 0, 0];
      nearest++;
      if (groupOf[other] === groupOf[row]) own++;
    }
    if (nearest > 0) agreeing += own / nearest;
  }
  return agreeing / rows.length;
}
