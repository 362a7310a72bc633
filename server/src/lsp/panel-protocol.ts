/** The part of the protocol that feeds the panels and the lists. This file holds only types. */
import type { Location } from 'vscode-languageserver';
import type { ProtocolResult } from '../analysis/classification/results';
import type { ComparedPattern } from '../analysis/similarity/compare';
import type { ComparedNode, TreeComparison } from '../analysis/similarity/compared-tree';
import type { Family } from '../analysis/similarity/families';
import type { SimilarSubtree } from '../analysis/similarity/similar-subtrees';
import type { DagOptions, DagVertex, DagView } from '../analysis/views/dag-view';
import type { DocumentMap } from '../analysis/views/map';
import type { Matrix, MatrixGroup, MatrixOptions } from '../analysis/views/matrix';
import type { Report } from '../analysis/views/report';
import type { StoredAnswer } from '../analysis/views/stored-answers';
import type { StoredComparisons } from '../analysis/views/stored-comparisons';
import type { LanguageOverview, StalePage } from '../lint/translation/overview';
import type { Order } from '../syntax/trees/view';

export type { Order };
export type { ComparedNode, ComparedPattern, DagVertex, DagView, DocumentMap, Family, LanguageOverview, StalePage };
export type { Matrix, MatrixGroup, MatrixOptions, Report, StoredAnswer, StoredComparisons, TreeComparison };

/** A near copy, as a list shows it. */
export interface ListedSubtree extends SimilarSubtree {
  /** The start tag of the subtree's example. */
  readonly location: Location;
  /** The start of the example's text, or of its markup if it has no text. */
  readonly snippet: string;
}

/**
 * The requests before `locateNode` wait for the index. The ones about the whole workspace run on a worker, and can be
 * cancelled.
 */
export interface PanelRequests {
  'subtreeLens/compare': { params: { a: string; b: string; exact?: boolean }; result: TreeComparison };
  'subtreeLens/matrix': { params: MatrixOptions; result: Matrix };
  'subtreeLens/dag': { params: DagOptions; result: DagView };
  'subtreeLens/report': { params: Record<string, never>; result: Report };
  'subtreeLens/translations': { params: Record<string, never>; result: LanguageOverview[] };
  'subtreeLens/protocol': { params: { repeats?: number }; result: ProtocolResult };
  /** The start tag of a `ComparedNode`. */
  'subtreeLens/locateNode': { params: { document: string; node: number }; result: Location | null };
  /** The sentence of each document that is a tree of a treebank, and null for any other. */
  'subtreeLens/sentences': { params: { documents: readonly string[] }; result: (string | null)[] };
  /**
   * The view's order if the document is a Newick tree, and otherwise null. Users of phylogenies need to know whether
   * order counts.
   */
  'subtreeLens/siblingOrder': { params: { document: string }; result: Order | null };
  /** Writes the view's order to the configuration. */
  'subtreeLens/setSiblingOrder': { params: { order: Order }; result: null };
}
