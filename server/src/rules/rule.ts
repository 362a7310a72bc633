import type { FindingCode } from '../config/config';
import type { Corpus } from '../corpus/corpus';
import type { Document } from '../corpus/document';
import type { Range } from '../trees/positions';
import type { FileRange, Outline } from '../source/outline';
import type { Misfiling } from './misfiled';

/** What a rule has to say about one spot of a document. */
export interface Remark {
  readonly range: Range;
  readonly message: string;
  /** Tells it from others of its code in the file, by structure, so that an ignore survives edits elsewhere. */
  readonly key?: string;
  readonly example?: Example;
  /** The class that the document seems to belong to. */
  readonly suggestedClass?: string;
}

/** A spot in another document that shows what is typical. */
export interface Example extends FileRange {
  readonly document: string;
  readonly message: string;
}

/** What rules judge by. */
export interface Evidence {
  readonly corpus: Corpus;
  /** By document id, from the last analysis. The corpus may have changed since. */
  readonly misfilings: ReadonlyMap<string, Misfiling>;
}

/** What the index alone says of a document. Only a lead makes its file, and its examples, worth parsing. */
export interface Lead {
  readonly examples: readonly (Document | undefined)[];
  /** `examples` are in the order above, with a gap where there is none or it could not be read. */
  follow(outline: Outline, examples: readonly (Outline | undefined)[]): Remark[];
}

export interface Rule {
  readonly code: FindingCode;
  /** One sentence, for lists of rules. */
  readonly summary: string;
  /** Whether it describes and does not warn, so that closed files go without. */
  readonly openFilesOnly?: boolean;
  leadOf(evidence: Evidence, document: Document): Lead | undefined;
}
