/** The part of the protocol that feeds the panels. Types only. */
import type { Location } from 'vscode-languageserver';
import type { ComparedPattern } from '../similarity/compare';
import type { ComparedNode, TreeComparison } from '../similarity/compared-tree';
import type { DagOptions, DagVertex, DagView } from '../views/dag-view';
import type { ProtocolResult } from '../classification/results';
import type { DocumentMap } from '../views/map';
import type { Matrix, MatrixGroup, MatrixOptions } from '../views/matrix';
import type { Report } from '../views/report';
import type { StoredAnswer } from '../views/stored-answers';

export type { ComparedNode, ComparedPattern, DagVertex, DagView, DocumentMap };
export type { Matrix, MatrixGroup, MatrixOptions, Report, StoredAnswer, TreeComparison };

/** All but the last wait for the index. Those about the whole workspace run on a worker, and can be cancelled. */
export interface PanelRequests {
  'subtreeLens/compare': { params: { a: string; b: string }; result: TreeComparison };
  'subtreeLens/matrix': { params: MatrixOptions; result: Matrix };
  'subtreeLens/dag': { params: DagOptions; result: DagView };
  'subtreeLens/report': { params: Record<string, never>; result: Report };
  'subtreeLens/protocol': { params: { repeats?: number }; result: ProtocolResult };
  /** The start tag of a `ComparedNode`. */
  'subtreeLens/locateNode': { params: { document: string; node: number }; result: Location | null };
}
