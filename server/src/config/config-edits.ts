/** Changes to `.subtree-lens.json` that leave its comments and layout as they were. */
import { createScanner, type Node } from 'jsonc-parser';
import { JsonReader } from '../editing/json-reader';
import { normalizePath, TextFile, type Edit } from '../editing/text-file';
import type { Problem } from '../formats/format';
import type { Ignore } from './config';
import { readIgnore } from './config-file';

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
