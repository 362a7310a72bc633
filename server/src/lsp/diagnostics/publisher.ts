import { isDeepStrictEqual } from 'node:util';
import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver';
import { addToGroup } from '../../base/groups';
import { FINDINGS_MANUAL } from '../../host/disk/bundle';
import type { SetupProblem } from '../../host/workspace/project';
import type { Finding } from '../../lint/rules/check';
import type { Session } from '../session';
import { uriOfPath } from '../uris';

const SOURCE = 'Subtree Lens';

const SEVERITIES: Record<Finding['severity'], DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/** Remembers what the editor shows, and tells it only of changes. */
export class Publisher {
  /**
   * The findings on show, by file id. The URI is kept too, since an editor spells that of an open file in its own way.
   */
  private readonly shown = new Map<string, { uri: string; findings: readonly Finding[] }>();
  private setup = new Map<string, Diagnostic[]>();

  constructor(private readonly session: Session) {}

  /** The files that have findings. */
  get fileIds(): string[] {
    return [...this.shown.keys()];
  }

  findingsIn(fileId: string): readonly Finding[] {
    return this.shown.get(fileId)?.findings ?? [];
  }

  showFindings(fileId: string, findings: readonly Finding[]): void {
    const before = this.shown.get(fileId);
    const now = findings.length > 0 ? { uri: this.session.uriOf(fileId), findings } : undefined;
    if (isDeepStrictEqual(before, now)) return;
    if (before && before.uri !== now?.uri) this.send(before.uri, []);
    if (!now) return void this.shown.delete(fileId);
    // The findings are cloned, since a substring of a file's text would keep all of that text in memory.
    this.shown.set(fileId, structuredClone(now));
    this.send(
      now.uri,
      findings.map((finding) => this.diagnosticOf(finding)),
    );
  }

  /** Shows the mistakes in the configurations and class tables, in place of all that were shown before. */
  showSetupProblems(problems: readonly SetupProblem[]): void {
    const before = this.setup;
    this.setup = new Map();
    for (const { path, reason, position: start = { line: 0, character: 0 } } of problems) {
      const range = { start, end: { ...start, character: start.character + 1 } };
      const message = `${reason[0].toUpperCase()}${reason.slice(1)}.`;
      const diagnostic = { range, message, severity: DiagnosticSeverity.Warning, source: SOURCE };
      addToGroup(this.setup, path, diagnostic);
    }
    for (const path of new Set([...before.keys(), ...this.setup.keys()])) {
      const diagnostics = this.setup.get(path);
      if (!isDeepStrictEqual(before.get(path), diagnostics)) this.send(uriOfPath(path), diagnostics ?? []);
    }
  }

  diagnosticOf({ range, message, code, severity, example }: Finding): Diagnostic {
    return {
      range,
      message,
      code,
      severity: SEVERITIES[severity],
      source: SOURCE,
      codeDescription: { href: `${uriOfPath(FINDINGS_MANUAL)}#${code}` },
      relatedInformation: example && [
        { location: { uri: this.session.uriOf(example.file), range: example.range }, message: example.message },
      ],
    };
  }

  private send(uri: string, diagnostics: Diagnostic[]): void {
    this.session.connection.sendDiagnostics({ uri, diagnostics }).catch(() => undefined);
  }
}
