/** Checks a whole workspace, for the command line and the library. */
import type { Progress } from '../base/progress';
import { causeOf } from '../host/disk/files';
import { checkContextOf } from '../host/workspace/check-context';
import { classAnalysisOf, jobsOnThisThread } from '../host/workspace/class-checks';
import { DiskSources } from '../host/workspace/disk-sources';
import type { Workspace } from '../host/workspace/workspace';
import { findingsIn, type CheckContext, type Finding, type Scope } from '../lint/rules/check';
import { compatibleEdits } from '../syntax/edits/fixes';
import type { Position } from '../syntax/trees/positions';

export interface CheckOptions extends Pick<Scope, 'wantsFixes'> {
  /** Whether to add the signatures, which describe and do not warn. */
  readonly all?: boolean;
  readonly progress?: Progress;
  readonly signal?: AbortSignal;
}

/** Lines and columns count from 1, columns in UTF-16 units. */
interface Point {
  readonly line: number;
  readonly column: number;
}

export interface Spot extends Point {
  readonly path: string;
}

export interface EditRecord extends Point {
  readonly endLine: number;
  readonly endColumn: number;
  readonly text: string;
  /** Whether `check --fix` makes this edit without `--unsafe-fixes`. */
  readonly safe: boolean;
}

export interface FixRecord {
  readonly title: string;
  /** Whether every one of its edits is safe. */
  readonly safe: boolean;
  readonly edits: readonly EditRecord[];
}

export interface FindingRecord extends Spot {
  readonly code: string;
  readonly severity: 'error' | 'warning' | 'information' | 'hint';
  readonly message: string;
  readonly document?: string;
  readonly key?: string;
  /** A key that is equal for all findings that come from one mistake, such as one dead address on many pages. */
  readonly cause?: string;
  readonly suggestedClass?: string;
  readonly example?: Spot;
  readonly fix?: FixRecord;
  /** For an unfinished edit, the files that have yet to get it. */
  readonly behind?: readonly string[];
  readonly rewording?: Finding['rewording'];
}

/**
 * Gives the rules their context, after running the analyses that the editor would run in the background. The workspace
 * must have been read with `attributes` and `content`.
 */
export async function analysedContextOf(workspace: Workspace, { progress }: CheckOptions): Promise<CheckContext> {
  const analysis = await classAnalysisOf(workspace, jobsOnThisThread(workspace, progress));
  return checkContextOf(workspace, new DiskSources(workspace), analysis);
}

export async function findingsOf(
  context: CheckContext,
  { all = false, wantsFixes, progress, signal }: CheckOptions,
): Promise<Finding[]> {
  const ids = context.corpus.files.map(({ id }) => id).sort();
  const findings: Finding[][] = [];
  for (const id of ids) {
    signal?.throwIfAborted();
    progress?.(findings.length / ids.length, 'Checking files');
    const checked = findingsIn(context, id, { open: all, wantsFixes });
    findings.push(await checked.catch((error: unknown) => [failureIn(id, error)]));
  }
  return findings.flat();
}

/** A fault of ours in one file must not cost the findings of all others. */
function failureIn(file: string, error: unknown): Finding {
  const start = { line: 0, character: 0 };
  const message = `This file was not checked, since a rule failed on it: ${causeOf(error)}.`;
  return {
    file,
    code: 'unreadable',
    severity: 'information',
    openFilesOnly: false,
    range: { start, end: start },
    message,
  };
}

export function recordOf(finding: Finding): FindingRecord {
  const spotOf = ({ file, range }: Pick<Finding, 'file' | 'range'>): Spot => ({ path: file, ...pointOf(range.start) });
  const { code, severity, message, document, key, cause, suggestedClass, example } = finding;
  const rest = {
    example: example && spotOf(example),
    fix: fixRecordOf(finding),
    behind: finding.sync?.files,
    rewording: finding.rewording,
  };
  return { ...spotOf(finding), code, severity, message, document, key, cause, suggestedClass, ...rest };
}

/** Joins a finding's fixes into one record, leaving out edits that would overlap. */
export function fixRecordOf({ fixes = [] }: Finding): FixRecord | undefined {
  if (fixes.length === 0) return undefined;
  const edits = compatibleEdits(fixes).map((edit): EditRecord => {
    const { line: endLine, column: endColumn } = pointOf(edit.range.end);
    const safe = fixes.some((fix) => fix.safe && fix.edits.includes(edit));
    return { ...pointOf(edit.range.start), endLine, endColumn, text: edit.text, safe };
  });
  return {
    title: [...new Set(fixes.map(({ title }) => title))].join('; '),
    safe: edits.every(({ safe }) => safe),
    edits,
  };
}

function pointOf({ line, character }: Position): Point {
  return { line: line + 1, column: character + 1 };
}
