/**
 * All branches of a template's condition are read, though only one runs. If each branch holds the start tag of an
 * element that ends after the condition, those tags stand for one element. So all but one of them are blanked, and
 * likewise for end tags.
 */
import type { Buffer } from 'node:buffer';
import { CODE_ELEMENTS, endOfCode, VOID_ELEMENTS } from '../markup/elements';
import { afterSpace } from '../markup/utf8';
import { SPACE } from '../scan';
import { areOpposites, stepsOf } from './control-flow';
import type { Mark } from './mark';

interface ControlStructure {
  readonly opener: string;
  readonly isSwitch: boolean;
  /** Where each branch starts, then where the last ends. */
  readonly bounds: number[];
  readonly depth: number;
}

interface TagRange {
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

/** The tags of a branch that have no partner in it. */
interface LooseTags {
  readonly starts: TagRange[];
  readonly ends: TagRange[];
}

/**
 * Control structures that are nested deeper than this are left alone. The text of each is scanned again for every one
 * around it, so a limit keeps the time linear. Real templates nest far less.
 */
const DEEPEST_NESTING = 32;
const GO_START = /^\{\{[-~]?\s*(?:if|range|with|block|define)\b/;
const GO_END = /\{\{-?\s*end\s*-?\}\}/;
const TAG = /<!--[^]*?(?:-->|$)|<(\/?)([A-Za-z][^\s/<>]*)(?![^\s/<>])(?:[^<>"']|"[^"]*"|'[^']*'){0,5000}>/g;

/**
 * Blanks the tags that the branches of a condition repeat. `blanked` has the marks blanked already, and `original`
 * still has them.
 */
export function blankRepeatedTags(
  blanked: Buffer,
  original: Buffer,
  marks: readonly Mark[],
  format: 'html' | 'xml',
): void {
  for (const { bounds, depth } of controlStructuresOf(original, marks)) {
    if (bounds.length < 3 || depth > DEEPEST_NESTING) continue;
    const branches = bounds.slice(1).map((end, at) => looseTagsIn(blanked, bounds[at], end, format));
    for (const { start, end } of repeatedTags(branches)) blanked.fill(SPACE, start, end);
  }
}

/** The control structures of a template, each before the one that holds it. */
function controlStructuresOf(bytes: Buffer, marks: readonly Mark[]): ControlStructure[] {
  const open: ControlStructure[] = [];
  const closed: ControlStructure[] = [];
  let closedUpTo = -1;
  let isGo: boolean | undefined;
  for (const { start, end, isComment } of marks) {
    if (isComment) continue;
    const mark = bytes.toString('latin1', start, end);
    // In a file without `{{ end }}`, a mark such as `{{if a b}}` is Ember's expression, and opens nothing.
    if (GO_START.test(mark) && !(isGo ??= GO_END.test(bytes.toString('latin1')))) continue;
    for (const step of stepsOf(mark)) {
      const innermost = open.at(-1);
      const previous = closedUpTo >= start ? closed.at(-1) : undefined;
      closedUpTo = -1;
      if (step === 'close') {
        if (!innermost || !isSameLanguage(innermost.opener, mark)) continue;
        innermost.bounds.push(start);
        closed.push(innermost);
        open.pop();
        closedUpTo = afterSpace(bytes, end);
      } else if (step === 'branch' || (step === 'case' && innermost?.isSwitch)) {
        if (innermost && isSameLanguage(innermost.opener, mark)) innermost.bounds.push(start);
      } else if (previous && (step === 'continue' || areOpposites(previous.opener, mark))) {
        open.push(previous);
        closed.pop();
      } else open.push({ opener: mark, isSwitch: step === 'switch', bounds: [end], depth: open.length });
    }
  }
  return closed;
}

/**
 * Whether two marks can belong together. In a Jinja template, `{{ end }}` is a variable, and does not end an `{% if
 * %}`.
 */
function isSameLanguage(one: string, other: string): boolean {
  return one.startsWith('{%') === other.startsWith('{%');
}

function looseTagsIn(bytes: Buffer, from: number, to: number, format: 'html' | 'xml'): LooseTags {
  const text = bytes.toString('latin1', from, to);
  const starts: TagRange[] = [];
  const ends: TagRange[] = [];
  const openCounts = new Map<string, number>();
  TAG.lastIndex = 0;
  for (let match; (match = TAG.exec(text));) {
    const [written, slash, writtenName = ''] = match;
    const name = format === 'html' ? writtenName.toLowerCase() : writtenName;
    if (!name || written.endsWith('/>') || (format === 'html' && VOID_ELEMENTS.has(name))) continue;
    const tag = { name, start: from + match.index, end: from + TAG.lastIndex };
    if (!slash) {
      starts.push(tag);
      openCounts.set(name, (openCounts.get(name) ?? 0) + 1);
      if (CODE_ELEMENTS.has(name)) TAG.lastIndex = endOfCode(text, name, TAG.lastIndex);
    } else if (!openCounts.get(name)) ends.push(tag);
    else {
      for (let last: TagRange | undefined; last?.name !== name && (last = starts.pop());) {
        openCounts.set(last.name, (openCounts.get(last.name) ?? 0) - 1);
      }
    }
  }
  return { starts, ends };
}

/**
 * The loose tags to blank, which are all but those of one branch. A branch with both kinds of loose tag, such as
 * `</div><div>`, leaves the depth as it was and is left alone.
 */
function repeatedTags(branches: readonly LooseTags[]): TagRange[] {
  const starts = branches.filter(({ ends }) => ends.length === 0).map((branch) => branch.starts);
  const ends = branches.filter((branch) => branch.starts.length === 0).map((branch) => branch.ends);
  const namesOf = (tags: readonly TagRange[]): string => tags.map(({ name }) => name).join();
  const keptStarts = longest(starts);
  // The last of equal end tags is kept, so that the element holds the content of every branch.
  const endNames = namesOf(longest(ends));
  const keptEnds = ends.filter((tags) => namesOf(tags) === endNames).at(-1);
  return [...starts, ...ends].filter((tags) => tags !== keptStarts && tags !== keptEnds).flat();
}

/** The longest of some lists, or the first of those if several are equally long. */
function longest(lists: readonly TagRange[][]): TagRange[] {
  return lists.reduce((best, tags) => (tags.length > best.length ? tags : best), []);
}
