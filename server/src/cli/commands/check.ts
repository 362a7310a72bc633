import { Option, type Command } from 'commander';
import { analysedContextOf, findingsOf, recordOf } from '../../api/check';
import { fix, type FixResult } from '../../api/fix';
import { withHistory } from '../../api/history';
import { ignoreAll, pruneIgnores } from '../../api/ignores';
import { counted } from '../../base/figures';
import { groupBy } from '../../base/groups';
import { UserError } from '../../base/user-error';
import { HISTORY_JOBS } from '../../host/history/jobs';
import { heldBackNote, jobsOnThisThread } from '../../host/workspace/class-checks';
import { PendingChanges } from '../../host/workspace/pending-changes';
import type { Workspace } from '../../host/workspace/workspace';
import { isFailure, type CheckContext, type Finding } from '../../lint/rules/check';
import type { ClassJobs } from '../../lint/rules/class-analysis';
import { defineCommand } from '../command';
import type { WorkspaceFlags } from '../flags';
import { load } from '../load';
import { inform, print, printJson, showProgress, warn } from '../output';
import { printPatch } from '../patch';
import { sarifOf } from '../sarif';

const FORMATS = ['lines', 'json', 'sarif'] as const;
const EXIT_WARNINGS = 1;

interface CheckFlags extends WorkspaceFlags {
  readonly all?: boolean;
  readonly since?: string;
  readonly history: boolean;
  readonly format?: (typeof FORMATS)[number];
  readonly fix?: boolean;
  readonly unsafeFixes?: boolean;
  readonly diff?: boolean;
  readonly ignoreAll?: boolean;
  readonly pruneIgnores?: boolean;
}

export function registerCheck(program: Command): void {
  defineCommand(program, {
    usage: 'check <dir...>',
    summary: 'list drift, misfiled files and the other findings; exit 1 if any is a warning',
    examples: [
      'check site',
      'check site --fix',
      'check site --since origin/main',
      'check site --format sarif > findings.sarif',
    ],
  })
    .option('--all', 'also list the signatures, which describe and do not warn')
    .addOption(
      new Option('--since <ref>', 'list only what is new since that branch, tag or commit').conflicts([
        'ignoreAll',
        'pruneIgnores',
      ]),
    )
    .option('--no-history', 'run no git, and so find no unfinished edit and no reworded source')
    .addOption(new Option('--format <format>', 'how to print the findings (default: lines)').choices(FORMATS))
    .option('--fix', 'apply the safe fixes, and list what is left')
    .option('--unsafe-fixes', 'with --fix or --diff: also those that should be read first')
    .addOption(new Option('--diff', 'print the fixes as a patch, and write nothing').conflicts(['json', 'format']))
    .addOption(
      new Option('--ignore-all', "add today's findings to the configuration's ignores").conflicts(['fix', 'diff']),
    )
    .addOption(new Option('--prune-ignores', 'drop the ignores that match nothing').conflicts(['fix', 'diff']))
    .action(run);
}

async function run(given: string[], flags: CheckFlags): Promise<void> {
  if (flags.json && flags.format === 'lines') throw new UserError('--json and --format lines exclude each other.');
  if (flags.unsafeFixes && !flags.fix && !flags.diff) throw new UserError('--unsafe-fixes goes with --fix or --diff.');
  if (flags.since !== undefined && !flags.history) throw new UserError('--since and --no-history exclude each other.');
  const { workspace } = await load(given, flags, { attributes: true, content: true, quiet: true });
  const options = { all: flags.all, progress: showProgress };
  const analysed = await analysedContextOf(workspace, options);
  const classJobs = (other: Workspace): Required<ClassJobs> => jobsOnThisThread(other, showProgress);
  const history = { ...options, since: flags.since, jobs: HISTORY_JOBS, classJobs, onNote: inform };
  const context = flags.history ? await withHistory(workspace, analysed, history) : analysed;
  const note = heldBackNote(workspace, context.classAnalysis);
  if (note) inform(note);
  if (flags.pruneIgnores)
    inform(`Dropped ${counted(await pruneIgnores(workspace, context, options), 'unused ignore')}`);
  if (flags.ignoreAll) inform(`Ignored ${counted(await ignoreAll(workspace, context, options), 'finding')}`);

  if (flags.diff) return showFixes(workspace, context, flags);
  const format = flags.format ?? (flags.json ? 'json' : 'lines');
  // The `lines` format only counts the warnings that can be mended, so no other finding needs its fix worked out.
  const listing = format === 'lines' ? { ...options, wantsFixes: isFailure } : options;
  const findings = flags.fix ? await applyFixes(workspace, context, flags) : await findingsOf(context, listing);
  if (findings.some(({ severity }) => isFailure(severity))) process.exitCode = EXIT_WARNINGS;
  if (format === 'sarif') printJson(sarifOf(findings, workspace));
  else if (format === 'json') printJson(findings.map(recordOf));
  else printLines(findings, workspace.corpus.documentCount, flags);
}

function printLines(all: readonly Finding[], documents: number, flags: CheckFlags): void {
  // A mistake that many files share is given once, and its message says how many have it.
  const alike = groupBy(all, (finding) =>
    finding.cause === undefined ? finding : `${finding.severity} ${finding.cause}`,
  );
  const findings = [...alike.values()].map(([first]) => first);
  for (const { path, line, column, severity, message, code } of findings.map(recordOf)) {
    print(`${path}:${line}:${column}: ${severity}: ${message} [${code}]`);
  }
  const warnings = findings.filter(({ severity }) => isFailure(severity));
  const fixable = flags.fix ? 0 : warnings.filter(({ fixes }) => fixes?.some(({ safe }) => safe)).length;
  inform(
    `${counted(warnings.length, flags.since === undefined ? 'warning' : 'new warning')} in ${counted(documents, 'document')}${fixable > 0 ? `; --fix mends ${fixable}` : ''}`,
  );
}

async function showFixes(workspace: Workspace, context: CheckContext, flags: CheckFlags): Promise<void> {
  const { pending, remaining } = await planFixes(workspace, context, flags);
  printPatch(pending.changes);
  warnOfRefusals(pending);
  inform(`${counted(pending.changes.length, 'file')} would change`);
  if (pending.changes.length > 0 || remaining.some(({ severity }) => isFailure(severity)))
    process.exitCode = EXIT_WARNINGS;
}

/** Writes the fixes, and gives the findings that are left. */
async function applyFixes(workspace: Workspace, context: CheckContext, flags: CheckFlags): Promise<Finding[]> {
  const { pending, applied, remaining } = await planFixes(workspace, context, flags);
  const written = pending.write();
  warnOfRefusals(pending);
  const count = written.reduce((sum, id) => sum + (applied.get(id) ?? 0), 0);
  inform(`Made ${counted(count, 'change')} in ${counted(written.length, 'file')}`);
  if (written.length === pending.changes.length) return remaining;
  // The index already holds the fixes of the files that could not be written, so it must read those again.
  await workspace.refresh(pending.changes.map(({ file }) => file.path));
  return findingsOf(context, { all: flags.all });
}

async function planFixes(
  workspace: Workspace,
  context: CheckContext,
  { all, unsafeFixes: unsafe }: CheckFlags,
): Promise<FixResult & { pending: PendingChanges }> {
  const pending = new PendingChanges(workspace, context.sources);
  const result = await fix(context, pending, { all, unsafe, progress: showProgress });
  for (const { file, range, severity, unfixable } of result.remaining) {
    if (unfixable && (unsafe || isFailure(severity)))
      warn(`${file}:${range.start.line + 1}: the block was not mended: ${unfixable}`);
  }
  for (const [id, shortfall] of result.shortfalls) warn(`${id} ${shortfall}`);
  return { ...result, pending };
}

function warnOfRefusals({ refusals }: PendingChanges): void {
  for (const [id, reason] of refusals) warn(`${id} was left unchanged: ${reason}`);
}
