/** Where a page's template marks are, as its reader found them, and which of its markup they govern. */
import { Buffer } from 'node:buffer';
import { extensionOf } from '../../../base/paths';
import { byOffset, overlap, type Span } from '../../edits/edits';
import { lineageOf } from '../../trees/lineage';
import { attributesStart, type Tree } from '../../trees/tree';
import type { Page, ParsedTree, WrittenPage } from '../content-model';
import { findTemplateMarks } from '../templates';
import { stepsOf, type Step } from '../templates/control-flow';
import { DIALECTS, PAGE, type Dialect } from '../templates/dialect';
import type { Mark } from '../templates/mark';
import { utf16Offsets } from './utf8';

export interface TemplateMark extends Span {
  /**
   * How the mark opens, continues or closes a control structure, such as a condition or a loop. A value such as `{{
   * title }}` has no steps.
   */
  readonly steps: readonly Step[];
  /** Whether it puts nothing in the page by itself, as a comment or `{% if %}` does. */
  readonly isSilent: boolean;
}

/** Comments that a server, a browser or a library takes for a condition. */
const CONDITIONAL_COMMENT =
  /<!--\s*(?:(#if\b|ko\s)|(#el(?:se|if)\b)|#endif\b|\/ko\b)[^]*?-->|(<!--\[if [^\]]*\]>\s*(?:<!)?-->|<!\[if [^\]]*\]>)|(?:<!--\s*<!\[endif\]-->|<!\[endif\]>)/g;
/** Attributes by which a framework leaves an element out, or repeats it. */
const CONDITIONAL_ATTRIBUTE =
  /^(v-(if|else|else-if|for|show)|\*ng\w+|(data-)?ng-(if|show|hide|repeat)|x-(if|for|show)|th:(if|unless|each))$/;
const CDATA = /<!\[CDATA\[[^]*?\]\]>/g;

const marksByTree = new WeakMap<Tree, TemplateMark[]>();

export function dialectOf({ format, path }: Page): Dialect {
  return (format === 'html' && DIALECTS.get(extensionOf(path))) || PAGE;
}

/** All template marks of a page, in the order of the text. */
export function templateMarksOf(page: WrittenPage): TemplateMark[] {
  let marks = marksByTree.get(page.tree);
  if (!marks) marksByTree.set(page.tree, (marks = findMarksOf(page)));
  return marks;
}

export function templateMarksIn(page: WrittenPage, span: Span): TemplateMark[] {
  return templateMarksOf(page).filter((mark) => overlap(mark, span));
}

/**
 * The template marks in a start tag, with offsets in that tag. It needs only the tag, because indexing calls it without
 * the whole text at hand.
 */
export function marksOfStartTag(page: Page, tag: string): Span[] {
  return /[{@]|.</s.test(tag) ? marksInText(tag, dialectOf(page)) : [];
}

function findMarksOf(page: WrittenPage): TemplateMark[] {
  const { text } = page;
  // What looks like a mark in CDATA is a listing.
  const searched = page.format === 'xml' ? text.replace(CDATA, (data) => ' '.repeat(data.length)) : text;
  const found = marksInText(searched, dialectOf(page));
  const pairedNames = new Set(
    found.flatMap(({ start, end }) => /^\{%[-+~]?\s*end(\w+)/.exec(text.slice(start, end))?.[1] ?? []),
  );
  const marks = found.map(({ start, end, isComment }): TemplateMark => {
    const mark = text.slice(start, end);
    const steps = isComment ? [] : stepsOfAnyTag(mark, pairedNames);
    return { start, end, steps, isSilent: isComment === true || steps.length > 0 };
  });
  for (const { 0: comment, 1: opens, 2: branches, 3: reveals, index } of searched.matchAll(CONDITIONAL_COMMENT)) {
    const step = (opens ?? reveals) ? 'open' : branches ? 'branch' : 'close';
    marks.push({ start: index, end: index + comment.length, steps: [step], isSilent: true });
  }
  return marks.sort(byOffset);
}

/**
 * The steps of a mark, also for a tag that the project has defined itself, such as `{% can %}`. Any tag that has an end
 * tag in the file is taken to control what it holds.
 */
function stepsOfAnyTag(mark: string, pairedNames: ReadonlySet<string>): Step[] {
  const [, isEnd, name] = /^\{%[-+~]?\s*(end)?(\w+)/.exec(mark) ?? [];
  // These tags hold markup that is always shown, and `set` does not always have an end tag.
  if (!pairedNames.has(name) || /^(block|set|spaceless|autoescape|with)$/.test(name)) return stepsOf(mark);
  return [isEnd ? 'close' : 'open'];
}

function marksInText(text: string, dialect: Dialect): Mark[] {
  const bytes = Buffer.from(text);
  const marks = findTemplateMarks(bytes, dialect);
  if (marks.length === 0) return marks;
  const offsetOf = utf16Offsets(bytes);
  return marks.map((mark) => ({ ...mark, start: offsetOf(mark.start), end: offsetOf(mark.end) }));
}

/**
 * How many control structures a span leaves open. The result is NaN if the span closes or continues one that it did not
 * open.
 */
export function controlDepthAfter(page: WrittenPage, span: Span): number {
  let depth = 0;
  for (const { steps, start } of templateMarksIn(page, span)) {
    // A mark around all of the span, such as a comment, hides it.
    if (start < span.start) return NaN;
    for (const step of steps) {
      if (step === 'open' || step === 'switch' || step === 'continue') depth++;
      else if (depth === 0) return NaN;
      else if (step === 'close') depth--;
    }
  }
  return depth;
}

export function hasConditionalAttribute({ tree }: ParsedTree, node: number): boolean {
  const names = tree.attributes?.names.slice(attributesStart(tree, node), attributesStart(tree, node + 1)) ?? [];
  return names.some((name) => CONDITIONAL_ATTRIBUTE.test(name));
}

export function isUnderCondition(page: WrittenPage, node: number): boolean {
  if (lineageOf(page, node).some((at) => hasConditionalAttribute(page, at))) return true;
  const start = page.tree.spans.start[node];
  const open = controlDepthAfter(page, { start: 0, end: start });
  if (open === 0) return false;
  // A mark that nothing closes is only quoted, as in a manual about templates.
  return Number.isNaN(open) || Number.isNaN(controlDepthAfter(page, { start, end: page.text.length }));
}
