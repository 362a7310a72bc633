/** YAML, with a tree for each of its documents. An alias is a leaf: what it stands for is not copied. */
import { parseEvents, YAMLException } from 'js-yaml';
import { lineStartAt } from '../../edits/indentation';
import { UNKEYED } from '../data/values';
import { addDraft, type Draft } from '../drafts';
import { Refusal, WrongFormat, type Fault } from '../fault';
import { Forest } from '../forest';
import type { ReadOptions } from '../format';
import { enforce, LIMITS } from '../limits';
import { draftsOfEvents } from './events';

export interface ParsedYaml {
  readonly roots: Draft[];
  readonly fault?: Fault;
}

/**
 * How often a broken text is cut before its fault and parsed again. A cut may leave a bracket or a quote open, and so
 * need another. Each try parses all of the text, so there are few.
 */
const MOST_TRIES = 4;
/** How many characters may be parsed again in all to mend indentation. This many take about a second. */
const MOST_REREAD = 5_000_000;
const TEMPLATE_MARK = /\{\{(?:(?!\{\{)[^])*?\}\}|\{%(?:(?!\{%)[^])*?%\}|<%(?:(?!<%)[^])*?%>/g;

export function readYaml(text: string, options: ReadOptions): Forest {
  const { roots, fault } = parseYaml(text);
  if (roots.every(({ label }) => label === UNKEYED.scalar)) {
    throw fault ? new Refusal(fault.reason, fault.offset) : new WrongFormat('it has no keys and no list');
  }
  const forest = new Forest(options);
  for (const root of roots) addDraft(forest, root);
  if (fault) forest.report(fault.reason, fault.offset);
  return forest;
}

/** Parses YAML, which may be a template. For a broken text, it returns what stands before the fault. */
export function parseYaml(text: string): ParsedYaml {
  const whole = attemptLeniently(text);
  // To YAML, a template's `{{ name }}` is a map whose key is a map.
  if (!whole.fault && !/(?:^|[:-] ) {0,200}\{\{/m.test(text)) return whole;
  const plain = withoutTemplateMarks(text);
  const first = plain === text ? whole : attemptLeniently(plain);
  if (!whole.fault && first.fault) return whole;
  let last = first;
  for (let tries = 0, end = text.length; last.fault && end > 0 && tries < MOST_TRIES; tries++) {
    end = lineStartAt(plain, Math.min(last.fault.offset ?? 0, end - 1));
    last = attempt(plain.slice(0, end));
  }
  // The branches of a template need not make valid YAML together.
  const isTemplate = /^[ \t]*(?:\{\{|\{%|<%)/m.test(text);
  return { roots: last.roots, fault: isTemplate ? undefined : first.fault };
}

/**
 * Parses a text, and tolerates quoted or bracketed values whose further lines are not indented. The standard forbids
 * those, but the parsers in wide use accept them.
 */
function attemptLeniently(text: string): ParsedYaml {
  const first = attempt(text);
  let [last, joined] = [first, text];
  for (let read = 0; last.fault?.reason === 'deficient indentation' && read < MOST_REREAD; read += text.length) {
    const end = lineStartAt(joined, last.fault.offset ?? 0);
    const start = joined.slice(0, end).trimEnd().length;
    if (start === end) break;
    joined = joined.slice(0, start) + ' '.repeat(end - start) + joined.slice(end);
    last = attempt(joined);
  }
  return last.fault ? first : last;
}

function attempt(text: string): ParsedYaml {
  try {
    const events = parseEvents(text, { maxDepth: LIMITS.nesting.most });
    return { roots: draftsOfEvents(text, events) };
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    if (error.reason.includes('maxDepth')) enforce(LIMITS.nesting, Infinity);
    return { roots: [], fault: { reason: error.reason, offset: Math.min(error.mark?.position ?? 0, text.length) } };
  }
}

/**
 * Replaces template marks without moving any offset. A mark on a line of its own is control flow and becomes spaces,
 * and any other becomes a plain value.
 */
function withoutTemplateMarks(text: string): string {
  return text
    .replace(TEMPLATE_MARK, (mark) => '\0'.repeat(mark.length))
    .replace(/^[ \t]*\0[\0 \t]*$/gm, (line) => ' '.repeat(line.length))
    .replaceAll('\0', '_');
}
