/** Changes to `.subtree-lens.json` that leave its comments and layout as they were. */
import { createScanner, type Node } from 'jsonc-parser';
import { normalizePath } from '../../base/paths';
import { TextFile } from '../../syntax/editing/text-file';
import type { Edit } from '../../syntax/edits/edits';
import type { Problem } from '../../syntax/formats/format';
import type { Ignore } from './config';
import { readIgnore } from './config-file';
import { JsonReader } from './json-reader';

/** A change to the configuration, as a function that returns edits in the order of the text. */
export type ConfigChange = (file: TextFile) => Edit[] | Problem;

/** The bytes of a configuration after a change. `bytes` is undefined if the file is new. */
export function changedConfig(bytes: Uint8Array | undefined, change: ConfigChange): Uint8Array | Problem {
  const file = new TextFile(bytes);
  const edits = change(file);
  return 'reason' in edits ? edits : file.edited(edits);
}

/** Adds the entries that `ignore` does not have yet. `codes` are those of the rules. */
export function addIgnores(ignores: readonly Ignore[], codes: readonly string[]): ConfigChange {
  return withRoot((file, json, root) => {
    const list = memberOf(root, 'ignore');
    const items = json.items(list && { name: 'ignore', node: list });
    if (json.problems.length > 0) return json.problems[0];
    const known = new Set(items.flatMap((item) => readIgnore(json, item, codes) ?? []).map(entryOf));
    const entries = [...new Set(ignores.map(entryOf))].filter((entry) => !known.has(entry));
    if (entries.length === 0) return [];
    const lines = entries.map((entry, at) => (at < entries.length - 1 ? `${entry},` : entry));
    if (list) return append(file, list, lines, 1);
    return append(file, root, ['"ignore": [', ...lines.map((line) => indentOf(file) + line), ']'], 0);
  });
}

/** Removes the entries of `ignore` that pass a test, each with its comma and, if that leaves it empty, its line. */
export function removeIgnores(isUnwanted: (ignore: Ignore) => boolean, codes: readonly string[]): ConfigChange {
  return withRoot(({ text }, json, root) => {
    const list = memberOf(root, 'ignore');
    const items = json.items(list && { name: 'ignore', node: list });
    const unwanted = items.filter((item) => {
      const ignore = readIgnore(json, item, codes);
      return ignore && isUnwanted(ignore);
    });
    const edits = unwanted.flatMap(({ node }) => removal(text, node));
    // If the list had no comma after its last entry, the entry that is now last loses its comma too.
    const [last, lastKept] = [items.at(-1), items.findLast((item) => !unwanted.includes(item))];
    const comma = last && lastKept && commaAfter(text, last.node) === undefined && commaAfter(text, lastKept.node);
    if (comma) edits.push({ start: comma, end: comma + 1, text: '' });
    return edits.sort((a, b) => a.start - b.start);
  });
}

/** Sets a property, such as `['severities', 'drift']`, and makes the objects around it where they are missing. */
export function setProperty(path: readonly string[], value: string | boolean | readonly string[]): ConfigChange {
  return withRoot((file, json, root) => {
    let [container, depth] = [root, 0];
    for (let node; depth < path.length && (node = memberOf(container, path[depth])); container = node, depth++) {
      if (depth === path.length - 1) return [{ start: node.offset, end: endOf(node), text: JSON.stringify(value) }];
      if (node.type !== 'object') return json.expected({ name: path[depth], node }, 'an object') ?? json.problems[0];
    }
    const [name, ...inner] = path.slice(depth).map((key) => JSON.stringify(key));
    const written = inner.reduceRight((rest, key) => `{ ${key}: ${rest} }`, JSON.stringify(value));
    return append(file, container, [`${name}: ${written}`], depth);
  });
}

/**
 * Makes a change that gets the parsed configuration, whose root is undefined if the file is empty. A file with a syntax
 * error is refused, since an edit could make it worse.
 */
function withRoot(change: (file: TextFile, json: JsonReader, root?: Node) => Edit[] | Problem): ConfigChange {
  return (file) => {
    const json = new JsonReader(file);
    if (json.root && json.root.node.type !== 'object') json.expected(json.root, 'an object');
    return json.problems.at(0) ?? change(file, json, json.root?.node);
  };
}

function memberOf(object: Node | undefined, name: string): Node | undefined {
  return object?.children?.findLast(({ children }) => children?.[0]?.value === name)?.children?.[1];
}

function entryOf({ path, code, key }: Ignore): string {
  const pairs = Object.entries({ path: normalizePath(path), code, key }).filter(([, value]) => value);
  return `{ ${pairs.map(([name, value]) => `"${name}": ${JSON.stringify(value)}`).join(', ')} }`;
}

function indentOf({ text }: TextFile): string {
  return /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
}

function endOf({ offset, length }: Node): number {
  return offset + length;
}

function commaAfter(text: string, node: Node): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(endOf(node));
  scanner.scan();
  return text[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : undefined;
}

function removal(text: string, node: Node): Edit[] {
  const comma = commaAfter(text, node);
  const end = comma === endOf(node) ? comma + 1 : endOf(node);
  const lineStart = text.lastIndexOf('\n', node.offset) + 1;
  const restOfLine = /^[ \t]*\r?\n/.exec(text.slice(end, text.indexOf('\n', end) + 1))?.[0];
  const isAlone = restOfLine !== undefined && text.slice(lineStart, node.offset).trim() === '';
  const entry = isAlone ? { start: lineStart, end: end + restOfLine.length } : { start: node.offset, end };
  const laterComma = comma !== undefined && comma >= end ? [{ start: comma, end: comma + 1 }] : [];
  return [entry, ...laterComma].map((range) => ({ ...range, text: '' }));
}

/**
 * Adds a member at the end of an object or a list. jsonc-parser's own `modify` would put it between the last member and
 * that one's comment, and reformat both.
 */
function append(file: TextFile, container: Node | undefined, lines: readonly string[], depth: number): Edit[] {
  const { text, lineBreak } = file;
  const indent = indentOf(file);
  const indented = lines.map((line) => lineBreak + indent.repeat(depth + 1) + line).join('');
  if (!container) {
    const root = `${/[^\r\n]$/.test(text) ? lineBreak : ''}{${indented}${lineBreak}}${lineBreak}`;
    return [{ start: text.length, end: text.length, text: root }];
  }
  const closing = endOf(container) - 1;
  const contentEnd = text.slice(0, closing).trimEnd().length;
  const last = container.children?.at(-1);
  const hasTrailingComma = last !== undefined && commaAfter(text, last) !== undefined;

  const member = indented + (hasTrailingComma ? ',' : '');
  const closesOnOwnLine = /[\r\n]/.test(text.slice(contentEnd, closing));
  const addition = closesOnOwnLine
    ? { start: contentEnd, end: contentEnd, text: member }
    : { start: contentEnd, end: closing, text: member + lineBreak + indent.repeat(depth) };
  return last && !hasTrailingComma ? [{ start: endOf(last), end: endOf(last), text: ',' }, addition] : [addition];
}
