/** The keys that stand before a page's text, in YAML or in TOML. */
import { TITLE } from '../../trees/element-names';
import { finishMap, introduce, labelOfKey, scalarDraft, UNKEYED } from '../data/values';
import { draftsUnder, leafDraft, type Draft } from '../drafts';
import type { Fault } from '../fault';
import { parseYaml, type ParsedYaml } from '../yaml/read';
import { FRONT_MATTER } from './labels';

export interface FrontMatter {
  readonly draft: Draft;
  readonly fault?: Fault;
}

const FENCED = /^(\n*)(?:(---)[ \t]*\n((?:.*\n)*?)(?:---|\.\.\.)|\+\+\+[ \t]*\n((?:.*\n)*?)\+\+\+)[ \t]*(?=\n|$)/;
const STARTS_WITH_KEY = /^(?:\s*#.*\n)*\s*[\w"'-]+[ \t]*:/;
const TOML_LINE =
  /^[ \t]*(?:\[+([^\]\n]+)\]+|("[^"\n]*"|[\w.-]+)[ \t]*=[ \t]*("""[^]*?"""|'''[^]*?'''|\[[^]*?\][ \t]*$|"(?:[^"\\\n]|\\.)*"|[^#\n]*))/dgm;

/**
 * Reads the front matter of a text whose lines end in LF. The result is undefined if there is none, as when the `---`
 * at its start is only a horizontal rule.
 */
export function frontMatterOf(text: string): FrontMatter | undefined {
  const [whole, blank, isYaml, yaml, toml] = FENCED.exec(text) ?? [];
  if (!whole) return undefined;
  const content = isYaml ? yaml : toml;
  const offset = text.indexOf('\n', blank.length) + 1;
  const { roots, fault } = isYaml ? parseYaml(content) : parseToml(content);
  const root = roots.at(0);
  if (fault ? !STARTS_WITH_KEY.test(content) : root && root.label !== UNKEYED.map) return undefined;

  const children = root?.label === UNKEYED.map ? root.children : [];
  for (const draft of draftsUnder(children)) {
    draft.label += ':';
    for (const field of ['start', 'openEnd', 'closeStart', 'end'] as const) draft[field] += offset;
  }
  for (const key of children) key.attributes = [...(key.attributes ?? []), [TITLE, key.label]];
  const spans = { start: blank.length, openEnd: offset - 1, closeStart: offset + content.length, end: whole.length };
  return {
    draft: { label: FRONT_MATTER, ...spans, attributes: children.length > 0 ? root?.attributes : undefined, children },
    fault: fault && { reason: `in its front matter, ${fault.reason}`, offset: offset + (fault.offset ?? 0) },
  };
}

/** Parses just enough TOML to find the keys: each `key = value`, under its `[table]`. A value is not taken apart. */
function parseToml(text: string): ParsedYaml {
  const root = leafDraft(UNKEYED.map, 0, text.length);
  const maps = [root];
  for (const { 0: line, 1: table, 2: key, 3: value, index, indices } of text.matchAll(TOML_LINE)) {
    const end = index + line.trimEnd().length;
    if (table) {
      maps.push(leafDraft(labelOfKey(table.trim()), index, end));
      root.children.push(maps[maps.length - 1]);
    } else if (indices?.[2] && indices[3]) {
      const scalar = scalarDraft(unquoted(value), Math.min(indices[3][0], end), end);
      const map = maps[maps.length - 1];
      map.children.push(introduce(scalar, labelOfKey(unquoted(key)), ...indices[2]));
      map.closeStart = map.end = end;
    }
  }
  for (const map of maps.reverse()) finishMap(map);
  return { roots: [root] };
}

function unquoted(written: string): string {
  return written.trim().replace(/^("""|'''|["'])([^]*)\1$/, '$2');
}
