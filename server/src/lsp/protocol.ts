/**
 * What the server offers beyond standard LSP. This file holds only types, which are what the client imports of the
 * server.
 */
import type { Location, Position, Range, TextEdit } from 'vscode-languageserver';
import type { Classification, SavedSummary, Signature } from '../analysis/classification/results';
import type { Tint } from '../analysis/explanation/tint';
import type { SimilarSubtree } from '../analysis/similarity/similar-subtrees';
import type { PredictionRecord } from '../api/records';
import type { FolderClassStatus } from '../host/workspace/class-checks';
import type { ClassSourceStatus } from '../host/workspace/class-finder';
import type { Limits } from '../index/config/config';
import type { Reference } from '../index/outlines/reference';
import type { Family, ListedSubtree, PanelRequests } from './panel-protocol';

export type * from '../analysis/classification/results';
export type * from './panel-protocol';
export type { ClassSourceStatus, FolderClassStatus, Reference, SimilarSubtree, Tint };

/**
 * The client sends these as `initializationOptions`, and as `subtreeLens` in `workspace/didChangeConfiguration`. All
 * are optional.
 */
export interface Settings {
  /** Globs of files to leave out, relative to each workspace folder, such as the editor's `files.exclude`. */
  readonly exclude?: readonly string[];
  readonly limits?: Partial<Limits>;
  /** Where the cache goes. The default is the user's cache folder. */
  readonly cacheFolder?: string;
  /** Whether hovers may hold links to the `subtreeLens.showOccurrences` command, which takes a `Reference`. */
  readonly commandLinks?: boolean;
  /** Whether the editor shows diagnostics in the hover's box. The hover then leaves out what a signature says. */
  readonly hoverShowsDiagnostics?: boolean;
  /** Whether the user has not trusted the workspace. The server then runs no git. */
  readonly untrusted?: boolean;
}

/**
 * The parameters and result of each request, by its method. Documents are named by their ids, and long requests can be
 * cancelled.
 */
export interface Requests extends PanelRequests {
  'subtreeLens/overview': { params: NoParams; result: Overview };
  /**
   * Lists documents in the order of their ids: those of a class, those without one if `className` is null, or all if it
   * is left out.
   */
  'subtreeLens/documents': {
    params: { className?: string | null; limit?: number };
    result: { ids: string[]; predictions: (Required<DocumentInfo>['prediction'] | null)[]; total: number };
  };
  /** The document at a position, else the file's first. It never waits for the model. */
  'subtreeLens/document': { params: { uri: string; position?: Position }; result: DocumentInfo | null };
  /**
   * Finds similar documents by patterns that survive small edits, after waiting for the crawl. With `exact`, it
   * compares exact subtrees, and does not wait.
   */
  'subtreeLens/similar': { params: { document: string; top?: number; exact?: boolean }; result: SimilarDocument[] };
  'subtreeLens/similarSubtrees': { params: { uri: string; position: Position }; result: ListedSubtree[] };
  'subtreeLens/locate': { params: Reference; result: Location | null };
  'subtreeLens/occurrences': { params: Reference; result: Location[] };
  'subtreeLens/tint': { params: { uri: string }; result: Tint[] };
  /** The edits that would make the edit of the block at a position in the other pages. Nothing is written. */
  'subtreeLens/syncBlock': { params: { uri: string; position: Position }; result: BlockSync };
  /** Predicts every document without a class. It waits for the index, and for training if anything has changed. */
  'subtreeLens/classify': { params: NoParams; result: Classification };
  /** Trains on the files as they are on disk, and writes the model to `uri`. */
  'subtreeLens/saveModel': { params: { uri: string }; result: SavedSummary };
  /** Predicts the files and folders `uris`, as they are on disk, with the model at the URI `model`. */
  'subtreeLens/classifyWithModel': {
    params: { model: string; uris: string[] };
    result: { predictions: SavedPrediction[]; skipped: readonly { path: string; reason: string }[] };
  };
  'subtreeLens/signatures': { params: { className?: string }; result: Signature[] };
  'subtreeLens/families': { params: NoParams; result: readonly Family[] };
  /** The languages that there are translations into. It parses nothing. */
  'subtreeLens/languages': { params: NoParams; result: string[] };
  /** The id of the page that a document was translated from. */
  'subtreeLens/translationSource': { params: { document: string }; result: string | null };
  'subtreeLens/adoptFamilies': { params: NoParams; result: { tables: string[] } };
  /** What gives the documents their classes, and why. It never waits. */
  'subtreeLens/classSource': { params: NoParams; result: ClassSourceStatus };
  /** Writes `classesFrom` to the configuration, and waits until the classes have followed. */
  'subtreeLens/setClassSource': { params: { source: string }; result: null };
  /** Whether folders count as kinds of document, and why. It never waits for the model. */
  'subtreeLens/folderClasses': { params: NoParams; result: FolderClassStatus };
  /** Describes the files of a workspace that has no documents, and how to have them read. */
  'subtreeLens/otherFiles': { params: NoParams; result: string };
  /** Lists the optional formats (Markdown, JSON and YAML) that the workspace has files of. */
  'subtreeLens/formats': { params: NoParams; result: FormatStatus[] };
  /** Writes `read` to the configuration, and waits until the files have been read. */
  'subtreeLens/setFormatRead': { params: { format: string; isRead: boolean }; result: null };
  /** Writes `folderClasses` to the configuration. */
  'subtreeLens/setFolderClasses': { params: { value: boolean }; result: null };
  /** Writes the class tables, and gives their URIs. */
  'subtreeLens/setClasses': { params: { assignments: ClassAssignment[] }; result: { tables: string[] } };
}

export interface Notifications {
  'subtreeLens/status': Status;
}

type NoParams = Record<string, never>;

/** The server sends this when any field changes, at most a few times a second. */
export interface Status {
  readonly phase: 'indexing' | 'learning' | 'ready';
  readonly documents: number;
  /** This rises when a structure or a class changes, so whatever shows them should ask again. */
  readonly version: number;
  /** This rises when predictions or families have caught up with such a change. */
  readonly modelVersion: number;
  /** This changes when a configuration does. */
  readonly configVersion?: number;
}

export interface FormatStatus {
  readonly format: string;
  readonly title: string;
  /** The format's file extensions, without their dots. */
  readonly extensions: readonly string[];
  readonly files: number;
  readonly isRead: boolean;
}

export interface Overview {
  readonly documents: number;
  readonly vertices: number;
  /** The classes, sorted by name. A class's index in this list picks its colour everywhere. */
  readonly classes: readonly { readonly name: string; readonly size: number }[];
  readonly unclassified: number;
  readonly skipped: readonly { readonly file: string; readonly uri: string; readonly reason: string }[];
}

/** A `uri` stands for all documents of a file, and an empty name for no class. */
export type ClassAssignment = ({ document: string } | { uri: string }) & { className: string };

export interface DocumentInfo {
  readonly id: string;
  /** Whether the file is read only as a translation or its source. Such a file can have no class. */
  readonly isPaired?: boolean;
  readonly className?: string;
  /** The predicted class. Only a document without a class has one, once the model has seen it. */
  readonly prediction?: { readonly class: string; readonly confidence: number; readonly unlikeEveryClass: boolean };
}

export interface SavedPrediction extends PredictionRecord {
  readonly uri: string;
}

export interface SimilarDocument {
  readonly id: string;
  readonly score: number;
  readonly className?: string;
  /** A few words that complete "Both have". The first hundred matches have them. */
  readonly shares?: string;
}

export interface BlockSync {
  /** The block's start tag, such as `<ul id="menu">`. */
  readonly block: string;
  readonly range: Range;
  /** What the block was compared with to find the edit: an earlier version, or by a guess another page. */
  readonly baseline?: { readonly name: string; readonly isGuess: boolean };
  /** The source's other blocks with much the same links, which are synced on their own. */
  readonly twins: readonly { readonly block: string; readonly range: Range }[];
  /** The pages that change, with their edits. `losses` names all that the edits delete. */
  readonly changed: readonly { file: string; uri: string; edits: TextEdit[]; losses: readonly string[] }[];
  readonly unchanged: readonly string[];
  readonly leftOut: readonly { file: string; reason: string }[];
}
