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
  /**
   * The key tells this finding from others of its code in the file. It is made from structure and not position, so that
   * an ignore survives edits elsewhere.
   */
  readonly key?: string;
  /** The cause is the same string in each file that has this very mistake, so that a list can give the mistake once. */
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
  /** Whether the suggested class is meant for all trees of the file together. */
  readonly wholeFile?: boolean;
  readonly sync?: SyncFix;
  /**
   * If the source of a translated passage was reworded, this holds what the source said at the commit that was
   * translated, and what it says now.
   */
  readonly rewording?: { readonly commit: string; readonly before: string; readonly after: string };
}

/**
 * A fix that changes other files, by syncing the edit of a block to them. It is never safe, and is planned only when
 * asked for.
 */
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
  /**
   * Set if other files may need the same fix. `subjects` name what it mends, alike in each file, and `title` is that of
   * the fix for all those files.
   */
  readonly shared?: { readonly subjects: readonly string[]; readonly title: string };
}

/** A fix as a rule plans it. */
export interface ProposedFix extends Omit<RuleFix, 'edits'> {
  readonly planned: readonly PlannedEdit[];
}

/**
 * Joins the keys in a message about several differences. Each difference has its own key, so that an ignore covers no
 * later ones.
 */
export const KEY_SEPARATOR = ' | ';
/**
 * An item's name is cut at this length in a key, to keep configurations readable. Users' ignores hold such keys, so it
 * must not change.
 */
export const LONGEST_NAME_IN_KEY = 80;

/** Everything that a rule may read. */
export interface RuleContext {
  readonly corpus: Corpus;
  readonly files: FileSystem;
  /** The encoding that a file's bytes have on disk, by its standard name. */
  readonly encodingOf?: (file: CorpusFile) => string | undefined;
  /** The latest analysis of the classes. The corpus may have changed since it was made. */
  readonly classAnalysis: ClassAnalysis;
  /**
   * The translations that the user has configured. Outside their folders, translations are guessed from the names of
   * files.
   */
  readonly translations?: readonly ConfiguredTranslations[];
  /** Maps the id of an edited file to its version before the edit. */
  readonly earlier?: ReadonlyMap<string, EarlierVersion>;
  /**
   * Maps a translation's path to its source as it was when it was translated, if the source may have been reworded
   * since.
   */
  readonly originals?: ReadonlyMap<string, readonly Original[]>;
}

/** A document that may have a finding, judged by the index alone. Only then are its file and its examples parsed. */
export interface Candidate {
  readonly examples: readonly (Document | undefined)[];
  /**
   * Makes the messages from the parsed files. `examples` match `Candidate.examples` by index, with undefined for one
   * that is absent or could not be read. Only a rule whose messages join several keys needs `isIgnored`.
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
  /** The default severity, which the configuration may override. */
  readonly severity: Exclude<Severity, 'off'>;
  /** What the workspace must have for the rule to run. */
  readonly needs: 'nothing' | 'classes';
  /** Whether the rule runs only on open files. That suits a rule which describes and does not warn. */
  readonly openFilesOnly?: boolean;
  /** Whether it also checks the files that are read only for being paired by language. */
  readonly readsPairedFiles?: boolean;
  readonly fixable?: boolean;
}

/** A rule about the trees of a file, one at a time. */
export interface DocumentRule {
  readonly meta: RuleMeta;
  /**
   * Whether the rule judges a document. Only a rule that passes over some documents, such as those without a trusted
   * class, has this.
   */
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
