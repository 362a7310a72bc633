import type { Slice } from '../../base/time-slice';
import type { Severity } from '../../index/config/config';
import type { Corpus } from '../../index/corpus/corpus';
import type { CorpusFile, Document } from '../../index/corpus/document';
import type { FileRange, Outline } from '../../index/outlines/outline';
import type { Fix } from '../../syntax/edits/fixes';
import type { Obstacle, PlannedEdit } from '../../syntax/formats/editor';
import type { Position, Range } from '../../syntax/trees/positions';
import type { EarlierVersion } from '../blocks/unfinished/unfinished-edits';
import type { FileSystem } from '../links/file-system';
import type { ConfiguredTranslations } from '../translation/configured-editions';
import type { Original } from '../translation/rewording/source-changes';
import type { ClassAnalysis } from './class-analysis';

/** What a rule has to say about one spot of a document. */
export interface RuleMessage {
  readonly range: Range;
  readonly message: string;
  /** Tells it from others of its code in the file, by structure, so that an ignore survives edits elsewhere. */
  readonly key?: string;
  /** The same in each file that has this very mistake, so that a list can give it once. */
  readonly cause?: string;
  /** Whether it rests on a guess or a thin majority. It is then information at most. */
  readonly isTentative?: boolean;
  readonly example?: Example;
  /** The whole block that it is about, to compare with the example's. */
  readonly block?: Range;
  /** Plans its fixes, or tells why it has none. They are offered only once their result has been read. */
  readonly proposeFixes?: () => readonly (ProposedFix | Obstacle)[];
  /** The class that the document seems to belong to. */
  readonly suggestedClass?: string;
  /** Whether that is said of all trees of the file together. */
  readonly wholeFile?: boolean;
  readonly sync?: SyncFix;
  /** For a passage whose source was reworded: what that said at the commit that was translated, and says now. */
  readonly rewording?: { readonly commit: string; readonly before: string; readonly after: string };
}

/** A fix that lies in other files: the edit of a block goes to them. It is never safe, and is planned only when asked for. */
export interface SyncFix {
  readonly title: string;
  /** Where the block starts. */
  readonly position: Position;
  readonly files: readonly string[];
}

/** A spot in another document that shows what is typical. */
export interface Example extends FileRange {
  readonly document: string;
  readonly message: string;
  readonly block?: Range;
  /** Whether its document is the one that this was translated from. */
  readonly isSource?: boolean;
}

export interface RuleFix extends Fix {
  /** For a fix that other files may need too: what it mends, the same in each file, and its title for them all. */
  readonly shared?: { readonly subjects: readonly string[]; readonly title: string };
}

/** A fix as a rule plans it. */
export interface ProposedFix extends Omit<RuleFix, 'edits'> {
  readonly planned: readonly PlannedEdit[];
}

/** A message about several differences has the key of each, so that an ignore covers just those. */
export const KEY_SEPARATOR = ' | ';

/** What rules judge by. */
export interface RuleContext {
  readonly corpus: Corpus;
  readonly files: FileSystem;
  /** The encoding that a file's bytes have on disk, by its standard name. */
  readonly encodingOf?: (file: CorpusFile) => string | undefined;
  /** The last one. The corpus may have changed since. */
  readonly classAnalysis: ClassAnalysis;
  /** Outside their folders, translations are guessed from names. */
  readonly translations?: readonly ConfiguredTranslations[];
  /** By file id, what some files were before they were edited. */
  readonly earlier?: ReadonlyMap<string, EarlierVersion>;
  /** By a translation's path, its source as it was translated, if that may have been reworded since. */
  readonly originals?: ReadonlyMap<string, readonly Original[]>;
}

/** A document that may have a finding, judged by the index alone. Only then are its file and its examples parsed. */
export interface Candidate {
  readonly examples: readonly (Document | undefined)[];
  /**
   * `examples` are in the order above, with a gap where there is none or it could not be read. Only a rule whose
   * messages join several keys needs `isIgnored`.
   */
  check(
    outline: Outline,
    examples: readonly (Outline | undefined)[],
    isIgnored: (key: string) => boolean,
  ): RuleMessage[];
}

export interface RuleMeta {
  readonly code: string;
  /** One sentence, for the manual's table, the schema and SARIF. */
  readonly description: string;
  /** What to do about a finding, for where the manual is not at hand. */
  readonly help: string;
  /** Unless the configuration says otherwise. */
  readonly severity: Exclude<Severity, 'off'>;
  /** What the workspace must have for the rule to run. */
  readonly needs: 'nothing' | 'classes';
  /** Whether it describes and does not warn, so that closed files go without. */
  readonly openFilesOnly?: boolean;
  /** Whether it also checks the files that are read only for being paired by language. */
  readonly readsPairedFiles?: boolean;
  readonly fixable?: boolean;
}

/** A rule about the trees of a file, one at a time. */
export interface DocumentRule {
  readonly meta: RuleMeta;
  /** For a rule that is held back for some documents, whether it runs on this one. */
  readonly judges?: (context: RuleContext, document: Document) => boolean;
  /**
   * Where `findCandidate` would first have to go through the whole workspace, this does so in slices of time. It only
   * spares an editor the pause, and changes no finding.
   */
  readonly prepare?: (context: RuleContext, document: Document, slice: Slice) => Promise<void> | undefined;
  findCandidate(context: RuleContext, document: Document): Candidate | undefined;
}

/** A rule about a file as the index knows it, which needs no parsing. */
export interface FileRule {
  readonly meta: RuleMeta;
  checkFile(file: CorpusFile): RuleMessage[];
}

export type Rule = DocumentRule | FileRule;
