import { Option, type Command } from 'commander';
import { counted } from '../../base/figures';
import { UserError } from '../../base/user-error';
import { findingsIn, type Finding } from '../../rules/check';
import { checkContextOf } from '../../workspace/check-context';
import { classAnalysisOf, heldBackNote, jobsOnThisThread } from '../../workspace/class-checks';
import { DiskSources } from '../../workspace/disk-sources';
import type { Workspace } from '../../workspace/workspace';
import { defineCommand } from '../command';
import type { WorkspaceFlags } from '../flags';
import { load } from '../load';
import { inform, print, printJson, showProgress } from '../output';
import { sarifOf } from '../sarif';

const FORMATS = ['lines', 'json', 'sarif'] as const;
const EXIT_WARNINGS = 1;

interface CheckFlags extends WorkspaceFlags {
  readonly all?: boolean;
  readonly format?: (typeof FORMATS)[number];
}

export function registerCheck(program: Command): void {
  defineCommand(program, {
    usage: 'check <dir...>',
    summary: 'list drift, misfiled files and the other findings; exit 1 if any is a warning',
    examples: ['check site', 'check site --format sarif > findings.sarif'],
  })
    .option('--all', 'also list the signatures, which describe and do not warn')
    .addOption(new Option('--format <format>', 'how to print the findings (default: lines)').choices(FORMATS))
    .action(async (given: string[], flags: CheckFlags) => {
      if (flags.json && flags.format === 'lines') throw new UserError('--json and --format lines exclude each other.');
      const { workspace, corpus } = await load(given, flags, { attributes: true, quiet: true });
      const findings = await findingsOf(workspace, flags.all ?? false);
      const warnings = findings.filter(({ severity }) => severity === 'warning' || severity === 'error').length;
      if (warnings > 0) process.exitCode = EXIT_WARNINGS;

      const format = flags.format ?? (flags.json ? 'json' : 'lines');
      if (format === 'sarif') return printJson(sarifOf(findings));
      if (format === 'json') return printJson(findings.map(recordOf));
      for (const { path, line, column, severity, message, code } of findings.map(recordOf)) {
        print(`${path}:${line}:${column}: ${severity}: ${message} [${code}]`);
      }
      inform(`${counted(warnings, 'warning')} in ${counted(corpus.documentCount, 'document')}`);
    });
}

async function findingsOf(workspace: Workspace, open: boolean): Promise<Finding[]> {
  const { corpus } = workspace;
  const analysis = await classAnalysisOf(workspace, jobsOnThisThread(showProgress));
  const note = heldBackNote(workspace, analysis);
  if (note) inform(note);
  const context = checkContextOf(workspace, new DiskSources(workspace), analysis);
  const ids = corpus.files.map(({ id }) => id).sort();
  const findings: Finding[][] = [];
  for (const id of ids) {
    showProgress(findings.length / ids.length, 'Checking files');
    findings.push(await findingsIn(context, id, { open }));
  }
  return findings.flat();
}

interface Spot {
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

type FindingRecord = Spot &
  Pick<Finding, 'code' | 'severity' | 'message' | 'document' | 'key' | 'suggestedClass'> & { readonly example?: Spot };

function recordOf(finding: Finding): FindingRecord {
  const spotOf = ({ file, range: { start } }: Pick<Finding, 'file' | 'range'>): Spot => ({
    path: file,
    line: start.line + 1,
    column: start.character + 1,
  });
  const { code, severity, message, document, key, suggestedClass, example } = finding;
  return {
    ...spotOf(finding),
    code,
    severity,
    message,
    document,
    key,
    suggestedClass,
    example: example && spotOf(example),
  };
}
