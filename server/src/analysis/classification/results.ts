/** What the learning features return: plain data for the command line's JSON and for the panels. */
import type { Reference } from '../../index/outlines/reference';
import type { PatternFamily, Recipe } from '../../method/kernel/recipe';
import type { Metrics } from '../../method/learn/metrics';
import type { Classifier } from '../../method/learn/model';
import type { Method } from '../../method/learn/recipes/plan';
import type { Spread } from '../../method/learn/statistics';

export type { Metrics, Spread };

export interface ClassFigures {
  readonly class: string;
  /** How many of the scored documents have this class. */
  readonly documents: number;
  readonly precision: number;
  readonly recall: number;
  readonly f1: number;
}

/** A document with a known class, as predicted by a model that had not seen it. */
export interface HeldOutPrediction {
  readonly id: string;
  readonly actual: string;
  readonly class: string;
}

export interface Scores extends Metrics {
  /** For people: "5-fold cross-validation on 120 documents". */
  readonly scoredBy: string;
  /** The accuracy of always answering with the largest class of the training side. */
  readonly majorityRate: number;
  readonly perClass: readonly ClassFigures[];
  /** `matrix[actual][predicted]`, in the order of `classes`. */
  readonly confusion: { readonly classes: readonly string[]; readonly matrix: readonly (readonly number[])[] };
  /** A cell's documents are those with its `actual` and `class`. */
  readonly heldOut: readonly HeldOutPrediction[];
}

export interface ModelSummary {
  readonly method: Method;
  readonly classifier: Classifier;
  readonly recipe: Recipe;
  /** For people: "crowns + runs, idf weight, log counts; SVM with C = 3". */
  readonly description: string;
  readonly trainedOn: number;
  /** Sentences to show beside the result: a class too small to check, a training set that was sampled. */
  readonly notes: readonly string[];
}

/** What a saved model says of itself. */
export interface SavedSummary extends ModelSummary {
  /** The largest first. */
  readonly classes: readonly string[];
  readonly validation?: Pick<Scores, 'accuracy' | 'majorityRate' | 'scoredBy'>;
}

export interface Evaluation extends Scores, ModelSummary {}

/** A pattern of the document that counted for the predicted class and against the runner-up. */
export interface Reason {
  readonly patterns: PatternFamily;
  /** In the file's own notation, cut short if long. */
  readonly structure: string;
  /** Its part of all that counted for the class, from 0 to 1. */
  readonly share: number;
  /** In the predicted document. */
  readonly example: Reference;
}

export interface Prediction {
  readonly id: string;
  /** The best guess, even for a document unlike every class. */
  readonly class: string;
  readonly confidence: number;
  readonly unlikeEveryClass: boolean;
  /** Strongest first. Empty past the first few thousand predictions. */
  readonly reasons: readonly Reason[];
}

export interface Classification extends ModelSummary {
  readonly classes: readonly string[];
  readonly predictions: readonly Prediction[];
  /** Missing when no class has two documents, so that none can be held out. */
  readonly validation?: Scores;
}

/** A subtree that marks a class. */
export interface Signature {
  readonly class: string;
  /** In the file's own notation, cut short if long. */
  readonly subtree: string;
  /** Its discriminance. */
  readonly weight: number;
  readonly by: 'presence' | 'absence';
  /** By class name, the share of its documents that hold the subtree. Read it with `Object.entries`. */
  readonly shares: Readonly<Record<string, number>>;
  /** The share of the class's documents that hold it, and that of all the others together. */
  readonly shareInClass: number;
  readonly shareElsewhere: number;
  readonly size: number;
  readonly height: number;
  /** In the class for presence, outside it for absence. */
  readonly example: Reference;
}

/** The whole numbers from `from` to `to`, both included. */
export interface Bin {
  readonly from: number;
  readonly to: number;
  readonly count: number;
  /** In the order of `Description.classes`. Documents without a class make up the rest of `count`. */
  readonly byClass: readonly number[];
  /** One wide bin on each side takes all that lies over 1.5 interquartile ranges from the quartiles. */
  readonly outliers: boolean;
}

export interface Histogram extends Spread {
  readonly bins: readonly Bin[];
}

export interface WeightsByHeight {
  /** The discriminance of the subtrees of each height, rising from the leaves. */
  readonly heights: readonly (Spread & { readonly height: number; readonly vertices: number })[];
  /** The mean weight above the leaves is about `scale * lambda ** height`. Missing with fewer than two such heights. */
  readonly fit?: { readonly scale: number; readonly lambda: number };
}

/** A data set as the paper's section 5.1 describes one. A document's outdegree is the largest of its nodes'. */
export interface Description {
  readonly documents: number;
  readonly nodes: number;
  readonly classes: readonly { readonly name: string; readonly size: number }[];
  readonly unclassified: number;
  readonly size: Histogram;
  readonly height: Histogram;
  readonly outdegree: Histogram;
  /** Missing with fewer than two classes. */
  readonly weights?: WeightsByHeight;
}

export interface ProtocolRun extends Metrics<Spread> {
  readonly weight: 'discriminance' | 'exponential';
  /** `null` for discriminance. */
  readonly lambda: number | null;
}

export interface ProtocolResult {
  readonly repeats: number;
  readonly documents: number;
  /** Discriminance first, then each λ. */
  readonly runs: readonly ProtocolRun[];
  /** RI of the paper's section 6.1: discriminance against the best λ, as a fraction of the latter. */
  readonly improvement: Metrics;
}
