/** The Static Analysis Results Interchange Format, version 2.1.0. Comments cite the sections of the OASIS standard. */
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Location, Log, Result } from 'sarif';
import { version } from '../../../package.json';
import { type Severity } from '../config/config';
import { RULES, RULE_CODES } from '../rules';
import { type Finding } from '../rules/check';
import type { FileRange } from '../source/outline';

const BASE = 'SRCROOT';

const LEVELS: Record<Severity, Result.level> = {
  error: 'error',
  warning: 'warning',
  information: 'note',
  hint: 'note',
  off: 'none',
};

/** File ids are relative to the working directory. */
export function sarifOf(findings: readonly Finding[]): Log {
  const rules = RULES.map(({ meta }) => ({
    id: meta.code,
    shortDescription: { text: meta.description },
    defaultConfiguration: { level: LEVELS[meta.severity] },
  }));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'Subtree Lens', version, rules } },
        // A base must end in a slash (3.14.14).
        originalUriBaseIds: { [BASE]: { uri: pathToFileURL(process.cwd() + path.sep).href } },
        columnKind: 'utf16CodeUnits',
        results: findings.map(resultOf),
      },
    ],
  };
}

function resultOf(finding: Finding): Result {
  const { code, severity, message, example } = finding;
  return {
    ruleId: code,
    ruleIndex: RULE_CODES.indexOf(code),
    level: LEVELS[severity],
    message: { text: literal(message) },
    locations: [locationOf(finding)],
    relatedLocations: example && [{ ...locationOf(example), message: { text: literal(example.message) } }],
  };
}

function locationOf({ file, range: { start, end } }: FileRange): Location {
  // On Windows, a file on another drive has no relative path.
  const artifactLocation = path.isAbsolute(file)
    ? { uri: pathToFileURL(file).href }
    : { uri: file.split('/').map(encodeURIComponent).join('/'), uriBaseId: BASE };
  const region = {
    startLine: start.line + 1,
    startColumn: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
  return { physicalLocation: { artifactLocation, region } };
}

/** Braces would be placeholders (3.11.5), and square brackets before a parenthesis a link (3.11.6). */
function literal(text: string): string {
  return text.replace(/[{}]/g, '$&$&').replaceAll('](', '] (');
}
