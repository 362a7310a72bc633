import { normalizePath } from '../../base/paths';
import { TextFile } from '../../syntax/editing/text-file';
import { OPTIONAL_FORMATS } from '../../syntax/formats/detect';
import type { Format, Problem } from '../../syntax/formats/format';
import { FORMATS } from '../../syntax/formats/syntaxes';
import { DEFAULT_VIEW, LABELS_SYNTAX, ORDERS, parseLabels, type View } from '../../syntax/trees/view';
import { CLASSES_FROM_SYNTAX, parseClassesFrom, type ClassesFrom } from './classes-from';
import {
  DEFAULT_CONFIG,
  DEFAULT_LIMITS,
  SEVERITIES,
  type Config,
  type Ignore,
  type Limits,
  type Severity,
  type Translations,
} from './config';
import { JsonReader, type Field } from './json-reader';

/** The newest version of the configuration's format that this release knows. */
const VERSION = 1;
const KEYS = ['$schema', 'version', ...Object.keys(DEFAULT_CONFIG)];

/** Reads `.subtree-lens.json`. What is wrong in it keeps its default, and the rest applies. `codes` are those of the rules. */
export function parseConfig(bytes: Uint8Array, codes: readonly string[]): { config: Config; problems: Problem[] } {
  const file = new TextFile(bytes);
  const json = new JsonReader(file);
  const fields = json.entries(json.root, KEYS);
  json.text(fields.get('$schema'));
  checkVersion(json, fields.get('version'));
  const classTable = json.text(fields.get('classTable'));
  const config: Config = {
    view: readView(json, fields.get('view')),
    include: readGlobs(json, fields.get('include')),
    exclude: readGlobs(json, fields.get('exclude')),
    formats: readFormats(json, fields.get('formats')),
    read: readOptionalFormats(json, fields.get('read')),
    classes: readClasses(json, fields.get('classes')),
    classTable: classTable ? normalizePath(classTable) : DEFAULT_CONFIG.classTable,
    folderClasses: json.boolean(fields.get('folderClasses')),
    classesFrom: readClassesFrom(json, fields.get('classesFrom')),
    translations: readTranslations(json, fields.get('translations')),
    siteRoot: readTexts(json, fields.get('siteRoot')).map(normalizePath),
    severities: readSeverities(json, fields.get('severities'), codes),
    ignore: json.items(fields.get('ignore')).flatMap((item) => readIgnore(json, item, codes) ?? []),
    limits: readLimits(json, fields.get('limits')),
  };
  return { config, problems: [...file.encodingProblems(), ...json.problems].sort(byPosition) };
}

function byPosition({ position: a }: Problem, { position: b }: Problem): number {
  return a && b ? a.line - b.line || a.character - b.character : 0;
}

function checkVersion(json: JsonReader, field: Field | undefined): void {
  const version = json.positive(field, 'whole number') ?? VERSION;
  if (field && version > VERSION) {
    json.report(
      field.node,
      `it is of version ${version}, and this Subtree Lens knows only ${VERSION}; update Subtree Lens`,
    );
  }
}

function readView(json: JsonReader, field: Field | undefined): View {
  const fields = json.entries(field, Object.keys(DEFAULT_VIEW));
  const given = fields.get('labels');
  const labels = given && (parseLabels(String(given.node.value)) ?? json.expected(given, LABELS_SYNTAX));
  return {
    order: json.choice(fields.get('order'), ORDERS) ?? DEFAULT_VIEW.order,
    labels: labels ?? DEFAULT_VIEW.labels,
  };
}

/** Reads a list of strings, or a single string in place of a list. */
function readTexts(json: JsonReader, field: Field | undefined): string[] {
  const items = field?.node.type === 'string' ? [field] : json.items(field);
  return items.flatMap((item) => json.text(item) ?? []);
}

function readGlobs(json: JsonReader, field: Field | undefined): string[] {
  return readTexts(json, field).map(normalizeGlob);
}

/** Normalizes a glob. A backslash is taken as a Windows path's separator, unless it escapes a bracket. */
function normalizeGlob(glob: string): string {
  return glob
    .normalize('NFC')
    .replace(/\\(?![()[\]{}])/g, '/')
    .replace(/^(?:\.\/)+(?=.)/, '');
}

function readFormats(json: JsonReader, field: Field | undefined): Map<string, Format> {
  const formats = new Map<string, Format>();
  for (const [glob, value] of namedEntries(json, field, 'a glob')) {
    const format = json.choice(value, FORMATS);
    if (format) formats.set(normalizeGlob(glob), format);
  }
  return formats;
}

function readOptionalFormats(json: JsonReader, field: Field | undefined): Format[] | undefined {
  const items = field?.node.type === 'string' ? [field] : json.items(field);
  return field && items.flatMap((item) => json.choice(item, OPTIONAL_FORMATS) ?? []);
}

function readClasses(json: JsonReader, field: Field | undefined): Map<string, string[]> {
  const entries = namedEntries(json, field, 'a class name');
  return new Map(entries.map(([name, globs]) => [name.normalize('NFC'), readGlobs(json, globs)]));
}

function readClassesFrom(json: JsonReader, field: Field | undefined): ClassesFrom | undefined {
  return field && (parseClassesFrom(String(field.node.value)) ?? json.expected(field, CLASSES_FROM_SYNTAX));
}

function readTranslations(json: JsonReader, field: Field | undefined): Translations | undefined {
  const problemsBefore = json.problems.length;
  const fields = json.entries(field, ['source', 'targets']);
  const source = json.text(fields.get('source'));
  const targets = readGlobs(json, fields.get('targets'));
  if (!field || json.problems.length > problemsBefore) return undefined;
  if (source && targets.length > 0) return { source: normalizeGlob(source), targets };
  return json.report(field.node, `\`${field.name}\` needs ${source ? '`targets`' : 'a `source`'}`);
}

function namedEntries(json: JsonReader, field: Field | undefined, what: string): [string, Field][] {
  const entries = json.entries(field);
  const unnamed = entries.get('');
  if (unnamed) json.report(unnamed.node.parent ?? unnamed.node, `${what} must not be empty`);
  return [...entries].filter(([key]) => key !== '');
}

function readSeverities(json: JsonReader, field: Field | undefined, codes: readonly string[]): Config['severities'] {
  const severities: Record<string, Severity> = {};
  for (const [code, value] of json.entries(field, codes)) {
    const severity = json.choice(value, SEVERITIES);
    if (severity) severities[code] = severity;
  }
  return severities;
}

export function readIgnore(json: JsonReader, item: Field, codes: readonly string[]): Ignore | undefined {
  const problemsBefore = json.problems.length;
  const fields = json.entries(item, ['path', 'code', 'key']);
  const path = json.text(fields.get('path'));
  const code = json.choice(fields.get('code'), codes);
  const key = json.text(fields.get('key'));
  // An entry with a problem is dropped whole. With only its mistyped key dropped, it would hide more than was meant.
  if (json.problems.length > problemsBefore) return undefined;
  if (!path || !code) return json.report(item.node, `\`${item.name}\` needs a \`${path ? 'code' : 'path'}\``);
  return key === undefined ? { path: normalizePath(path), code } : { path: normalizePath(path), code, key };
}

function readLimits(json: JsonReader, field: Field | undefined): Partial<Limits> {
  const limits: Partial<Record<string, number>> = {};
  for (const [name, value] of json.entries(field, Object.keys(DEFAULT_LIMITS))) {
    const limit = json.positive(value, name === 'maxFileSizeMB' ? 'number' : 'whole number');
    if (limit !== undefined) limits[name] = limit;
  }
  return limits;
}
