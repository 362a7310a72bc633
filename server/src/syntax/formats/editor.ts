/** How a format changes its documents. An editor only plans: `editing/check.ts` reads the result before it is offered. */
import { byOffset, type Edit, type Span } from '../edits/edits';
import { nodesUnder } from '../trees/lineage';
import { NO_NODE } from '../trees/tree';
import type { Address, ParsedTree, WrittenPage } from './content-model';

/** A child of an element: another element, or a run of text, whose `node` is `NO_NODE`. */
export interface Part extends Span {
  readonly node: number;
  readonly parent: number;
}

/** A place beside a part, or as the `first` or `last` thing inside it. */
export interface Anchor {
  readonly part: Part;
  readonly side: 'before' | 'after' | 'first' | 'last';
}

/** Some edits, with what they are meant to achieve. */
export interface PlannedEdit {
  /** The edits, in the order of the text. */
  readonly edits: readonly Edit[];
  /** The stretch of the text that holds all the edits. */
  readonly span: Span;
  /** What `Editor.meaning` must give for that stretch afterwards. */
  readonly meaning: string;
  /** The start offset of the element that must be the parent of the new elements. */
  readonly parentStart?: number;
  /** The ids that the new markup has, which must be unique in the page afterwards. */
  readonly ids?: readonly string[];
}

/** The reason why an edit cannot be made, worded as a clause for the user. */
export type Obstacle = string;

export interface CopyOptions {
  /** Chooses another value for a copied address. By default, the copy leads where the original does. */
  readonly readdress?: (address: Address) => string | undefined;
  /** A link of the source that is marked as current. A copied link to the target page is marked in the same way. */
  readonly currentLink?: number;
}

/** Parts are copied `from` one page `into` another, with that page's layout, addresses and encoding. */
export interface Editor {
  /**
   * An element's children in the order of the text, without the punctuation and line breaks that only separate them.
   */
  parts(page: WrittenPage, node: number): Part[];
  /** An element as a part of its parent. */
  partOf(page: WrittenPage, node: number): Part;

  /** Whether the parts of one `insert` may have others between them. */
  readonly insertsScatteredParts?: boolean;
  /** Copies `parts`, which are consecutive siblings, to the anchor. */
  insert(
    from: WrittenPage,
    parts: readonly Part[],
    into: WrittenPage,
    anchor: Anchor,
    options?: CopyOptions,
  ): PlannedEdit | Obstacle;
  replace(
    from: WrittenPage,
    parts: readonly Part[],
    into: WrittenPage,
    old: readonly Part[],
    options?: CopyOptions,
  ): PlannedEdit | Obstacle;
  remove(page: WrittenPage, parts: readonly Part[]): PlannedEdit | Obstacle;
  /** Puts one of a page's own parts in the place of another, as one step of changing their order. */
  move(page: WrittenPage, part: Part, place: Part): PlannedEdit | Obstacle;
  /** Gives an element the named attributes as another has or lacks them. A name such as `.wide` is one class. */
  copyAttributes(
    from: WrittenPage,
    node: number,
    into: WrittenPage,
    target: number,
    names: readonly string[],
    options?: CopyOptions,
  ): PlannedEdit | Obstacle;
  /** Changes an address. `value` is the new address, before any escaping that the format needs. */
  setAddress(page: WrittenPage, address: Address, value: string): PlannedEdit | Obstacle;

  /**
   * An element's attributes and classes by the names that `copyAttributes` takes, regardless of how they are spelt.
   * Those that mark a menu's current item are left out.
   */
  attributes(page: WrittenPage, node: number): Map<string, string>;
  /** What a stretch says to whoever reads it: elements, attributes, destinations, decoded text and template marks. */
  meaning(page: WrittenPage, span: Span): string;
  /** The template marks of the whole file. */
  templateMarks(page: WrittenPage): readonly Span[];
  /** The reason to doubt where an element ends, if there is any. */
  doubtAboutExtent(page: WrittenPage, node: number): Obstacle | undefined;
}

/** The elements among some parts, with all their descendants. */
export function elementsIn(page: ParsedTree, parts: readonly Part[]): number[] {
  return parts.flatMap(({ node }) => (node === NO_NODE ? [] : nodesUnder(page, node)));
}

/** The edits of several plans, in the order of the text. */
export function editsOf(planned: readonly PlannedEdit[]): Edit[] {
  return planned.toSorted((a, b) => byOffset(a.span, b.span)).flatMap(({ edits }) => edits);
}

/** Returns the plans if all of them succeeded, and otherwise the first obstacle. */
export function allOrObstacle(plans: readonly (PlannedEdit | Obstacle)[]): PlannedEdit[] | Obstacle {
  return plans.find((plan) => typeof plan === 'string') ?? plans.filter((plan) => typeof plan !== 'string');
}
