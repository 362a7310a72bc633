/** The Static Analysis Results Interchange Format, version 2.1.0. Comments cite the sections of the OASIS standard. */
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ArtifactLocation, Location, Log, Region, Result } from 'sarif';
import { version } from '../../../package.json';
import { fixRecordOf } from '../api/check';
import { type Severity } from '../index/config/config';
import { repositoryFoldersOf } from '../host/disk/git-repository';
import { paths } from '../host/disk/paths';
import { compatibleEdits } from '../syntax/edits/fixes';
import { RULES, RULE_CODES } from '../lint/rules';
import { type Finding } from '../lint/rules/check';
import type { FileRange } from '../index/outlines/outline';
import type { Range } from '../syntax/trees/positions';
import type { Workspace } from '../host/workspace/workspace';

const BASE = 'SRCROOT';

type ArtifactOf = (fileId: string) => ArtifactLocation;

const LEVELS: Record<Severity, Result.level> = {
  error: 'error',
  warning: 'warning',
  information: 'note',
  hint: 'note',
  off: 'none',
};

/** Code scanning services resolve paths from the repository's root, wherever the command ran. */
export function sarifOf(findings: readonly Finding[], { corpus, projects }: Workspace): Log {
  const root = repositoryFoldersOf(projects[0].folder).at(-1) ?? paths.resolve();
  const artifactOf: ArtifactOf = (id) => {
    const file = corpus.file(id)?.path ?? id;
    const relative = paths.relative(root, file);
    // On Windows, a file on another drive has no relative path.
    if (path.isAbsolute(relative)) return { uri: pathToFileURL(file).href };
    return { uri: relative.split('/').map(encodeURIComponent).join('/'), uriBaseId: BASE };
  };
  const rules = RULES.map(({ meta }) => ({
    id: meta.code,
    shortDescription: { text: meta.description },
    fullDescription: { text: literal(`${meta.description} ${meta.help}`) },
    help: { text: literal(meta.help) },
    defaultConfiguration: { level: LEVELS[meta.severity] },
  }));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'Subtree Lens', version, rules } },
        // A base must end in a slash (3.14.14).
        originalUriBaseIds: { [BASE]: { uri: pathToFileURL(path.join(root, path.sep)).href } },
        columnKind: 'utf16CodeUnits',
        results: findings.map((finding) => resultOf(finding, artifactOf)),
      },
    ],
  };
}

function resultOf(finding: Finding, artifactOf: ArtifactOf): Result {
  const { code, severity, message, example, file, fixes = [] } = finding;
  const locationOf = ({ file, range }: FileRange): Location => ({
    physicalLocation: { artifactLocation: artifactOf(file), region: regionOf(range) },
  });
  const replacements = compatibleEdits(fixes).map(({ range, text }) => ({
    deletedRegion: regionOf(range),
    insertedContent: { text },
  }));
  const fix = fixRecordOf(finding);
  return {
    ruleId: code,
    ruleIndex: RULE_CODES.indexOf(code),
    level: LEVELS[severity],
    message: { text: literal(message) },
    locations: [locationOf(finding)],
    relatedLocations: example && [{ ...locationOf(example), message: { text: literal(example.message) } }],
    // Several fixes would be alternatives (3.27.30), so all edits go into one.
    fixes: fix && [
      {
        description: { text: literal(fix.title) },
        artifactChanges: [{ artifactLocation: artifactOf(file), replacements }],
      },
    ],
  };
}

function regionOf({ start, end }: Range): Region {
  return {
    startLine: start.line + 1,
    startColumn: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
}

/** Braces would be placeholders (3.11.5), and square brackets before a parenthesis a link (3.11.6). */
function literal(text: string): string {
  return text.replace(/[{}]/g, '$&$&').replaceAll('](', '] (');
}
