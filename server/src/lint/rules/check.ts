/** Runs the rules on one file. */
import type { Slice } from '../../base/time-slice';
import type { Config, Severity } from '../../index/config/config';
import type { CorpusFile, Document } from '../../index/corpus/document';
import { outlineOf, type Outline, type ParsedFile, type Sources } from '../../index/outlines/outline';
import { remediesOf, type Remedy } from './fixes';
import { RULES } from './index';
import type { Candidate, DocumentRule, Rule, RuleContext, RuleMessage, RuleMeta } from './rule';

export interface Finding extends Omit<RuleMessage, 'proposeFixes'>, Remedy {
  readonly code: string;
  readonly severity: Exclude<Severity, 'off'>;
  readonly openFilesOnly: boolean;
  readonly file: string;
  /** The id of the document. A finding about the file as a whole has none. */
  readonly document?: string;
}

/** What the user wants to hear about one file. */
export interface Policy {
  readonly severities: Config['severities'];
  /**
   * Whether the finding with this code and key is ignored. Without a key, it asks whether all findings of the code are.
   */
  isIgnored(code: string, key?: string): boolean;
}

export interface CheckContext extends RuleContext {
  readonly sources: Sources;
  policyOf(file: CorpusFile): Policy;
}

export interface Scope {
  /**
   * Whether the file is open in the editor. Only then are the findings added that describe and do not warn, such as
   * `signature`.
   */
  readonly open: boolean;
  /** About how many findings are enough, for a file of many trees. */
  readonly most?: number;
  /** Which findings get their fixes, each of which takes another reading of the file. By default, all do. */
  readonly wantsFixes?: (severity: Severity) => boolean;
}

interface PendingCheck {
  readonly meta: RuleMeta;
  readonly document: Document;
  readonly candidate: Candidate;
}

/**
 * The corpus may change while files are parsed, and the check then starts again, perhaps with other examples. After
 * this many rounds it parses no more and uses those at hand, so that a running crawl cannot keep it reading files.
 */
const MOST_ROUNDS = 3;
const PREPARING_RULES = RULES.filter((rule): rule is DocumentRule => 'prepare' in rule);
const RULES_OF_PAIRS = RULES.filter(({ meta }) => meta.readsPairedFiles);
const FILE_RULES = RULES.filter((rule) => 'checkFile' in rule);

/**
 * A file's findings, in the order of the text. The index decides whether there can be any; only then are the file and
 * its examples parsed.
 */
export async function findingsIn(context: CheckContext, fileId: string, scope: Scope): Promise<Finding[]> {
  const { corpus, sources } = context;
  const parsed = new Map<string, ParsedFile | undefined>();
  for (let round = 1; ; round++) {
    const file = corpus.file(fileId);
    if (!file) return [];
    const pending = pendingChecksOf(context, file, scope);
    if (pending.length === 0) return fileFindingsOf(context, file);
    const needed = new Set(
      pending.flatMap(({ candidate }) => [fileId, ...candidate.examples.flatMap((example) => example?.file.id ?? [])]),
    );
    const { revision } = corpus;
    for (const id of needed) if (!parsed.has(id) && round <= MOST_ROUNDS) parsed.set(id, await sources.parse(id));
    // If the corpus changed during the wait, the candidates' vertex numbers may now stand for other subtrees, so they
    // are found again.
    if (corpus.revision !== revision) continue;

    const outline = (document?: Document): Outline | undefined => {
      const text = document && parsed.get(document.file.id);
      return text && outlineOf(corpus, document, text);
    };
    const policy = context.policyOf(file);
    const reported = pending.flatMap(({ meta, document, candidate }) => {
      const checked = outline(document);
      const isIgnored = (key: string): boolean => policy.isIgnored(meta.code, key);
      if (!checked) return [];
      return candidate
        .check(checked, candidate.examples.map(outline), isIgnored)
        .flatMap(({ proposeFixes, ...message }) => {
          const finding = findingOf(message, meta, policy, file, document);
          if (!finding) return [];
          const wantsFixes = scope.wantsFixes?.(finding.severity) ?? true;
          return { finding, outline: checked, proposals: wantsFixes ? proposeFixes?.() : undefined };
        });
    });
    const remedies = remediesOf(reported);
    const documentFindings = reported.map(({ finding }, at) => withRemedy(finding, remedies[at]));
    return [...fileFindingsOf(context, file), ...documentFindings].sort(byPosition);
  }
}

/** Whether a finding of this severity fails a check. */
export function isFailure(severity: Severity): boolean {
  return severity === 'warning' || severity === 'error';
}

/**
 * Lets the rules do their work on the whole workspace in slices of time, before a check would do it in one go. It
 * returns undefined if there is nothing to wait for.
 */
export function prepareCheck(
  context: CheckContext,
  { guest, documents }: CorpusFile,
  slice: Slice,
): Promise<unknown> | undefined {
  // What a rule prepares serves the whole workspace, so one tree of a file is enough to ask with.
  const document = guest ? undefined : documents.at(0);
  if (!document) return undefined;
  const preparing = PREPARING_RULES.flatMap((rule) =>
    isEnabled(context, rule, context.policyOf(document.file)) ? (rule.prepare?.(context, document, slice) ?? []) : [],
  );
  return preparing.length > 0 ? Promise.all(preparing) : undefined;
}

/** Whether a closed file could have a finding about its documents. Only the index is read. */
export function hasCandidates(context: CheckContext, file: CorpusFile): boolean {
  return pendingChecksOf(context, file, { open: false, most: 1 }).length > 0;
}

/** The findings about a file itself, which need no parsing. */
export function fileFindingsOf(context: CheckContext, file: CorpusFile): Finding[] {
  const policy = context.policyOf(file);
  return FILE_RULES.flatMap((rule) =>
    isEnabled(context, rule, policy)
      ? rule.checkFile(file).flatMap((message) => findingOf(message, rule.meta, policy, file) ?? [])
      : [],
  );
}

/** Whether a rule did not look at a file for want of trusted classes, so that its silence says nothing. */
export function isHeldBack(context: RuleContext, file: CorpusFile, code: string): boolean {
  const rule = RULES.find(({ meta }) => meta.code === code);
  if (rule?.meta.needs !== 'classes' || 'checkFile' in rule) return false;
  const judges = (document: Document): boolean => rule.judges?.(context, document) ?? true;
  return context.corpus.classes.names.length < 2 || !file.documents.some(judges);
}

function pendingChecksOf(context: CheckContext, file: CorpusFile, { open, most = Infinity }: Scope): PendingCheck[] {
  const policy = context.policyOf(file);
  const pending: PendingCheck[] = [];
  for (const rule of file.paired ? RULES_OF_PAIRS : file.guest ? [] : RULES) {
    if ('checkFile' in rule || (rule.meta.openFilesOnly && !open) || !isEnabled(context, rule, policy)) continue;
    for (const document of file.documents) {
      if (pending.length >= most) return pending;
      const candidate = rule.findCandidate(context, document);
      if (candidate) pending.push({ meta: rule.meta, document, candidate });
    }
  }
  return pending;
}

function isEnabled({ corpus }: RuleContext, { meta }: Rule, policy: Policy): boolean {
  if (policy.severities[meta.code] === 'off' || policy.isIgnored(meta.code)) return false;
  return meta.needs === 'nothing' || corpus.classes.names.length > 1;
}

function findingOf(
  message: RuleMessage,
  { code, severity: byDefault, openFilesOnly = false }: RuleMeta,
  policy: Policy,
  file: CorpusFile,
  document?: Document,
): Finding | undefined {
  const configured = policy.severities[code] ?? byDefault;
  if (configured === 'off' || policy.isIgnored(code, message.key)) return undefined;
  const severity = message.isTentative && isFailure(configured) ? 'information' : configured;
  return { ...message, code, severity, openFilesOnly, file: file.id, document: document?.id };
}

/**
 * Adds its fixes to a finding. A fix stays safe only for a warning or an error, so that `--fix` never acts on mere
 * information.
 */
function withRemedy(finding: Finding, { fixes, unfixable }: Remedy): Finding {
  const isSure = isFailure(finding.severity);
  return fixes ? { ...finding, fixes: fixes.map((fix) => ({ ...fix, safe: fix.safe && isSure })), unfixable } : finding;
}

function byPosition({ range: { start: a } }: Finding, { range: { start: b } }: Finding): number {
  return a.line - b.line || a.character - b.character;
}
