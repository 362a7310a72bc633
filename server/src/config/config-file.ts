import { createScanner, type Node } from 'jsonc-parser';
import { JsonReader, type Field } from '../editing/json-reader';
import { normalizePath, TextFile, type Edit } from '../editing/text-file';
import { FORMATS, type Format, type Problem } from '../formats/format';
import { DEFAULT_VIEW, LABELS_SYNTAX, ORDERS, parseLabels, type View } from '../trees/view';
import {
  DEFAULT_CONFIG,
  DEFAULT_LIMITS,
  SEVERITIES,
  type Config,
  type Ignore,
  type Limits,
  type Severity,
} from './config';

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
    classes: readClasses(json, fields.get('classes')),
    classTable: classTable ? normalizePath(classTable) : DEFAULT_CONFIG.classTable,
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

/** A list of globs, or one glob alone. */
function readGlobs(json: JsonReader, field: Field | undefined): string[] {
  const items = field?.node.type === 'string' ? [field] : json.items(field);
  return items.flatMap((item) => json.text(item) ?? []).map(normalizeGlob);
}

/** A backslash is a Windows path's separator, unless it escapes a bracket. */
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

function readClasses(json: JsonReader, field: Field | undefined): Map<string, string[]> {
  const entries = namedEntries(json, field, 'a class name');
  return new Map(entries.map(([name, globs]) => [name.normalize('NFC'), readGlobs(json, globs)]));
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

function readIgnore(json: JsonReader, item: Field, codes: readonly string[]): Ignore | undefined {
  const problemsBefore = json.problems.length;
  const fields = json.entries(item, ['path', 'code', 'key']);
  const path = json.text(fields.get('path'));
  const code = json.choice(fields.get('code'), codes);
  const key = json.text(fields.get('key'));
  // Without its mistyped key, an entry would hide more than was meant.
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

/** The configuration with one more entry in `ignore`, and its comments and layout as they were. */
export function addIgnore(
  bytes: Uint8Array | undefined,
  ignore: Ignore,
  codes: readonly string[],
): Uint8Array | Problem {
  const file = new TextFile(bytes);
  const { text, lineBreak } = file;
  const json = new JsonReader(file);
  const root = json.root?.node;
  if (json.root && root?.type !== 'object') json.expected(json.root, 'an object');
  const list = root?.children?.findLast(({ children }) => children?.[0]?.value === 'ignore')?.children?.[1];
  const known = json.items(list && { name: 'ignore', node: list });
  if (json.problems.length > 0) return json.problems[0];

  const path = normalizePath(ignore.path);
  const isKnown = known
    .map((item) => readIgnore(json, item, codes))
    .some((old) => old?.path === path && old.code === ignore.code && old.key === ignore.key);
  if (isKnown) return file.edited([]);

  const pairs = Object.entries({ path, code: ignore.code, key: ignore.key }).filter(([, value]) => value);
  const entry = `{ ${pairs.map(([name, value]) => `"${name}": ${JSON.stringify(value)}`).join(', ')} }`;
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  if (list) return file.edited(append(file, list, [entry], indent, 1));
  const property = ['"ignore": [', indent + entry, ']'];
  if (root) return file.edited(append(file, root, property, indent, 0));
  const lines = [...(/[^\r\n]$/.test(text) ? [''] : []), '{', ...property.map((line) => indent + line), '}', ''];
  return file.edited([{ start: text.length, end: text.length, text: lines.join(lineBreak) }]);
}

/** jsonc-parser's own `modify` would put the new member between the last one and its comment, and reformat both. */
function append(
  { text, lineBreak }: TextFile,
  container: Node,
  lines: readonly string[],
  indent: string,
  depth: number,
): Edit[] {
  const closing = container.offset + container.length - 1;
  const contentEnd = text.slice(0, closing).trimEnd().length;
  const last = container.children?.at(-1);
  const lastEnd = last ? last.offset + last.length : closing;
  const scanner = createScanner(text.slice(lastEnd), true);
  scanner.scan();
  const hasTrailingComma = text[lastEnd + scanner.getTokenOffset()] === ',';

  const member =
    lines.map((line) => lineBreak + indent.repeat(depth + 1) + line).join('') + (hasTrailingComma ? ',' : '');
  const closesOnOwnLine = /[\r\n]/.test(text.slice(contentEnd, closing));
  const addition = closesOnOwnLine
    ? { start: contentEnd, end: contentEnd, text: member }
    : { start: contentEnd, end: closing, text: member + lineBreak + indent.repeat(depth) };
  return last && !hasTrailingComma ? [{ start: lastEnd, end: lastEnd, text: ',' }, addition] : [addition];
}
