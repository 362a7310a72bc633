// The library's public types. The build ships this file as it is, so it imports nothing.

/** Opens files and folders, or documents in memory. Close it when you are done. */
export declare function openWorkspace(
  sources: string | readonly string[] | readonly TextDocument[],
  options?: OpenOptions,
): Promise<Workspace>;

/** Loads a model that `train` saved, from its file or its bytes. */
export declare function loadModel(source: string | Uint8Array, options?: TaskOptions): Promise<Model>;

export interface TaskOptions {
  /** Ends the work at once. The call then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** `done` runs from 0 to 1 in each step of the work, and `message` names the step. */
  readonly progress?: (done: number, message: string) => void;
}

/** `xml`, `html`, `brackets`, `newick`, `dot-bracket`, or a file extension such as `svg`. */
export type Format =
  'xml' | 'html' | 'brackets' | 'newick' | 'dot-bracket' | 'markdown' | 'json' | 'yaml' | (string & {});

export interface TextDocument {
  /** Like a relative path. Its extension gives the format, and its folder the class, unless those are given. */
  readonly id: string;
  readonly text: string;
  readonly format?: Format;
  readonly class?: string;
}

export interface OpenOptions extends TaskOptions {
  readonly order?: 'ordered' | 'unordered' | 'unrooted';
  /** As the flag `--labels`. */
  readonly labels?: string;
  /** The path of a class table, in place of the nearest one. */
  readonly classes?: string;
  /** The path of a configuration, in place of the nearest one. */
  readonly config?: string;
  /** As the flag `--read`. */
  readonly read?: readonly ('markdown' | 'json' | 'yaml')[];
  /** `false` to neither read nor write the cache. */
  readonly cache?: boolean;
  /** How many threads help to parse. */
  readonly workers?: number;
}

export type PatternFamily = 'subtrees' | 'crowns' | 'runs' | 'paths' | 'leaves' | 'attributes' | 'values' | 'words';

export interface Recipe {
  readonly patterns: readonly PatternFamily[];
  readonly weight: 'exponential' | 'discriminance' | 'idf' | 'entropy';
  readonly lambda: number;
  readonly leafWeight: number;
  readonly smoothing: 'smoothstep' | 'identity' | 'smoothstep2' | 'threshold';
  readonly kappa: 'product' | 'log' | 'binary' | 'min';
  readonly normalize: boolean;
}

export interface KernelOptions extends TaskOptions, Partial<Recipe> {}

export interface LearningOptions extends KernelOptions {
  readonly method?: 'auto' | 'paper';
  readonly classifier?: 'svm' | 'mean';
  readonly seed?: number;
}

/**
 * Files, folders or `file#n`, among those that were opened. Like the ids, a relative path starts from the folder that was
 * current at the opening. If it names no document from there, it starts from the folder that is current now.
 */
export type Paths = string | readonly string[];

/** Each method gives what the command of its name prints with `--json`. */
export interface Workspace {
  /** Mistakes in the class table, and settings that have no effect. */
  readonly warnings: readonly string[];
  stats(options?: TaskOptions): Promise<Stats>;
  similar(paths: Paths, options?: KernelOptions & { readonly top?: number }): Promise<Similar[]>;
  compare(a: string, b: string, options?: KernelOptions & { readonly top?: number }): Promise<Comparison>;
  /** Predicts the documents that have no class. */
  classify(options?: LearningOptions): Promise<Prediction[]>;
  /** Predicts these documents, and learns from the others. */
  classify(paths: Paths, options?: LearningOptions): Promise<Prediction[]>;
  explain(
    options?: TaskOptions & {
      readonly class?: string;
      readonly top?: number;
      readonly smoothing?: Recipe['smoothing'];
    },
  ): Promise<Signature[]>;
  families(options?: TaskOptions): Promise<Family[]>;
  /** The Gram matrix of all documents. */
  kernel(options?: KernelOptions): Promise<Kernel>;
  /** The rows of some documents. The columns are those of `train`, or else the rows again. */
  kernel(paths: Paths, options?: KernelOptions & { readonly train?: Paths }): Promise<Kernel>;
  check(options?: CheckOptions): Promise<Finding[]>;
  /** The state of each language's pages. */
  translations(options?: HistoryOptions & { readonly language?: string }): Promise<Language[]>;
  /** With `out`, the model is also saved there. */
  train(options?: LearningOptions & { readonly out?: string }): Promise<Model>;
  /** Ends the calls that are under way, and frees the index. */
  close(): Promise<void>;
}

export interface Model {
  /** The largest first. */
  readonly classes: readonly string[];
  readonly method: 'auto' | 'paper';
  readonly classifier: 'svm' | 'mean';
  readonly recipe: Recipe;
  readonly description: string;
  readonly trainedOn: number;
  readonly notes: readonly string[];
  readonly validation?: { readonly accuracy: number; readonly majorityRate: number; readonly scoredBy: string };
  /** A prediction for each tree of the text. Bytes are decoded as a file's are. */
  classify(
    text: string | Uint8Array,
    options: TaskOptions & ({ readonly format: Format; readonly id?: string } | { readonly id: string }),
  ): Promise<Prediction[]>;
  /** It replaces an earlier model, and no other kind of file. */
  save(file: string): Promise<void>;
}

export interface Stats {
  readonly files: number;
  readonly trees: number;
  readonly nodes: number;
  /** Distinct subtrees. */
  readonly vertices: number;
  readonly skipped: readonly { readonly path: string; readonly reason: string }[];
  readonly partlyRead: readonly { readonly path: string; readonly reason: string }[];
  readonly classes: readonly { readonly name: string; readonly size: number }[];
}

export interface Similar {
  readonly id: string;
  readonly matches: readonly { readonly id: string; readonly score: number; readonly class?: string }[];
}

export interface ComparedPattern {
  readonly patterns: PatternFamily;
  readonly subtree: string;
  readonly key?: string;
  readonly size?: number;
  readonly countA: number;
  readonly countB: number;
  readonly weight: number;
  readonly contribution: number;
}

export interface Comparison {
  readonly a: string;
  readonly b: string;
  readonly score: number;
  readonly shared: readonly ComparedPattern[];
  readonly onlyA: readonly ComparedPattern[];
  readonly onlyB: readonly ComparedPattern[];
  /** How long each list would be in full. */
  readonly totals: { readonly shared: number; readonly onlyA: number; readonly onlyB: number };
}

export interface Prediction {
  readonly id: string;
  readonly class: string;
  readonly confidence: number;
  readonly unlikeEveryClass: boolean;
  readonly reasons: readonly { readonly patterns: PatternFamily; readonly structure: string; readonly share: number }[];
}

/** Lines and columns count from 1. */
export interface Location {
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

export interface Signature {
  readonly class: string;
  readonly subtree: string;
  readonly weight: number;
  readonly by: 'presence' | 'absence';
  readonly shares: Readonly<Record<string, number>>;
  readonly shareInClass: number;
  readonly shareElsewhere: number;
  readonly size: number;
  readonly height: number;
  readonly example: Location & { readonly id: string };
}

export interface Family {
  readonly name: string;
  readonly members: readonly string[];
  readonly finer: readonly Family[];
  /** It only gathers the small families that the list had no room for. */
  readonly mixed?: true;
}

export interface Kernel {
  readonly ids: readonly string[];
  readonly columns: readonly string[];
  readonly matrix: number[][];
}

export interface Edit extends Omit<Location, 'path'> {
  readonly endLine: number;
  readonly endColumn: number;
  readonly text: string;
  readonly safe: boolean;
}

export interface Finding extends Location {
  readonly code: string;
  readonly severity: 'error' | 'warning' | 'information' | 'hint';
  readonly message: string;
  readonly document?: string;
  readonly key?: string;
  readonly suggestedClass?: string;
  readonly example?: Location;
  readonly fix?: { readonly title: string; readonly safe: boolean; readonly edits: readonly Edit[] };
  /** For an unfinished edit, the files that have yet to get it. */
  readonly behind?: readonly string[];
  /** For a reworded source, its words at the commit that was translated, and now. */
  readonly rewording?: { readonly commit: string; readonly before: string; readonly after: string };
}

export interface HistoryOptions extends TaskOptions {
  /** `false` to run no git. */
  readonly history?: boolean;
}

export interface CheckOptions extends HistoryOptions {
  /** Whether to add the signatures, which describe and do not warn. */
  readonly all?: boolean;
  /** A branch, a tag or a commit. Only the findings that are new since then are given. */
  readonly since?: string;
}

export interface TranslatedPage {
  readonly path: string;
  readonly source: string;
}

export interface StalePage extends TranslatedPage {
  /** Counts of blocks or messages. */
  readonly missing: number;
  readonly extra: number;
  readonly faults?: number;
  readonly reworded?: number;
}

export interface Language {
  readonly language: string;
  /** Whether the configuration names it. If not, it was guessed from names. */
  readonly configured: boolean;
  readonly current: readonly TranslatedPage[];
  /** The worst first. */
  readonly behind: readonly StalePage[];
  /** Sources without a translation. */
  readonly untranslated: readonly string[];
  /** Translations without a source. */
  readonly orphaned: readonly string[];
}
