import type { FindingCode, Severity } from '../config/config';
import type { CorpusFile, Document } from '../corpus/document';
import { outlineOf, type Outline, type ParsedFile, type Sources } from '../source/outline';
import { drift } from './drift';
import type { Evidence, Lead, Remark, Rule } from './rule';
import { foreign } from './foreign';
import { misfiled } from './misfiled';
import { missing } from './missing';
import { signature } from './signature';
import { remarkOnReading, UNREADABLE_SUMMARY } from './unreadable';

/** The most telling first, since a file's findings are cut from the end. */
const RULES: readonly Rule[] = [misfiled, drift, missing, foreign, signature];

export const SUMMARIES: ReadonlyMap<FindingCode, string> = new Map([
  ...RULES.map(({ code, summary }) => [code, summary] as const),
  ['unreadable', UNREADABLE_SUMMARY],
]);

export interface Finding extends Remark {
  readonly code: FindingCode;
  readonly severity: Exclude<Severity, 'off'>;
  readonly openFilesOnly: boolean;
  readonly file: string;
  /** None for a finding about the file itself. */
  readonly document?: string;
}

/** What the user wants to hear about one file. */
export interface Policy {
  readonly severities: Readonly<Record<FindingCode, Severity>>;
  /** Without a key: whether all findings of the code are. */
  isIgnored(code: FindingCode, key?: string): boolean;
}

export interface Inquiry extends Evidence {
  readonly sources: Sources;
  policyOf(file: CorpusFile): Policy;
}

export interface Scope {
  /** Whether to add the findings that only describe. */
  readonly open: boolean;
  /** About how many findings are enough, for a file of many trees. */
  readonly most?: number;
}

interface Case {
  readonly code: FindingCode;
  readonly document: Document;
  readonly lead: Lead;
}

/**
 * A file's findings, in the order of the text. The index decides whether there can be any; only then are the file and
 * its examples parsed.
 */
export async function findingsIn(inquiry: Inquiry, fileId: string, scope: Scope): Promise<Finding[]> {
  const { corpus, sources } = inquiry;
  const parsed = new Map<string, ParsedFile | undefined>();
  for (let round = 1; ; round++) {
    const file = corpus.file(fileId);
    if (!file) return [];
    const policy = inquiry.policyOf(file);
    const cases = casesOf(inquiry, file, policy, scope);
    const needed = new Set(
      cases.flatMap(({ lead }) => [fileId, ...lead.examples.flatMap((example) => example?.file.id ?? [])]),
    );
    const { revision } = corpus;
    for (const id of needed) if (!parsed.has(id) && round <= MOST_ROUNDS) parsed.set(id, await sources.parse(id));
    // Leads hold vertices, which a change may have given to other subtrees.
    if (corpus.revision !== revision) continue;

    const outline = (document?: Document): Outline | undefined => {
      const text = document && parsed.get(document.file.id);
      return text && outlineOf(corpus, document, text);
    };
    return findingsFrom(file, policy, cases, outline);
  }
}

/** From the index alone: whether a closed file could have a finding about its documents. */
export function hasLeads(inquiry: Inquiry, file: CorpusFile): boolean {
  return casesOf(inquiry, file, inquiry.policyOf(file), { open: false, most: 1 }).length > 0;
}

/** While a crawl keeps changing which examples are needed, the last round makes do with those at hand. */
const MOST_ROUNDS = 3;

function casesOf(evidence: Evidence, file: CorpusFile, policy: Policy, { open, most = Infinity }: Scope): Case[] {
  const cases: Case[] = [];
  for (const rule of file.guest ? [] : RULES) {
    const { code } = rule;
    if ((rule.openFilesOnly && !open) || policy.severities[code] === 'off' || policy.isIgnored(code)) continue;
    for (const document of file.documents) {
      if (cases.length >= most) return cases;
      const lead = rule.leadOf(evidence, document);
      if (lead) cases.push({ code, document, lead });
    }
  }
  return cases;
}

function findingsFrom(
  file: CorpusFile,
  policy: Policy,
  cases: readonly Case[],
  outlineOf: (document?: Document) => Outline | undefined,
): Finding[] {
  const findings: Finding[] = [];
  const keep = (code: FindingCode, remark: Remark, document?: Document): void => {
    const severity = policy.severities[code];
    if (severity === 'off' || policy.isIgnored(code) || policy.isIgnored(code, remark.key)) return;
    findings.push({
      ...remark,
      code,
      severity,
      openFilesOnly: RULES.some((rule) => rule.code === code && rule.openFilesOnly),
      file: file.id,
      document: document?.id,
    });
  };
  const unread = remarkOnReading(file);
  if (unread) keep('unreadable', unread);
  for (const { code, document, lead } of cases) {
    const outline = outlineOf(document);
    for (const remark of outline ? lead.follow(outline, lead.examples.map(outlineOf)) : [])
      keep(code, remark, document);
  }
  return findings.sort(
    ({ range: { start: a } }, { range: { start: b } }) => a.line - b.line || a.character - b.character,
  );
}
