/** Finds control flow that a file of any name may have: Angular's `@if (a) { }`, and Blade's `@if (a) @endif`. */
import type { Buffer } from 'node:buffer';
import { matchEnd, skipSpace } from '../scan';
import { STRING, type Mark } from './mark';

const KEYWORD =
  /^@(?:else\s*if|else|if|unless|isset|for(?:each|else)?|while|empty|switch|case|default|defer|placeholder|loading|error|let|end[a-z]+)(?![\w-])/;
const BLADE_END = /@end(?:if|unless|isset|for|while|switch)/;
/** Matches an `else` without an `@` after a closing brace, as Razor writes it. */
const BARE_ELSE = /\s*else(?:\s+if)?\b/y;
const LET = new RegExp(String.raw`\s+[\w$]+\s*=(?:${STRING.source}|[^;"'@]){0,2000};`, 'y');
const IN_CONDITION = new RegExp(String.raw`${STRING.source}|[()]|<\/`, 'g');
/**
 * How many characters are searched for the end of a condition. Without a limit, many unclosed ones would take quadratic
 * time. A real condition is a line or two.
 */
const LONGEST_CONDITION = 2000;
const AT_SIGN = 0x40;

export function atRuleMarks(bytes: Buffer): Mark[] {
  const first = firstKeyword(bytes);
  if (first < 0) return [];
  const text = bytes.toString('latin1');
  const isBlade = BLADE_END.test(text);
  const marks: Mark[] = [];
  /** For each open brace, whether it opens the body of a rule. */
  const braces: boolean[] = [];
  const signs = /[{}]|(?<![\w@])@/g;
  signs.lastIndex = first;
  for (let sign; (sign = signs.exec(text));) {
    const start = sign.index;
    let end = -1;
    if (sign[0] === '{') braces.push(false);
    else if (sign[0] === '@') end = ruleEnd(text, start, isBlade);
    else if (braces.pop()) end = Math.max(start + 1, bodyStart(text, matchEnd(BARE_ELSE, text, start + 1)));
    if (end < 0) continue;
    if (text[end - 1] === '{') braces.push(true);
    marks.push({ start, end });
    signs.lastIndex = end;
  }
  return marks;
}

/** The offset of the first keyword, or -1. Most pages have none, and so need not be decoded and scanned. */
function firstKeyword(bytes: Buffer): number {
  for (let at = bytes.indexOf(AT_SIGN); at >= 0; at = bytes.indexOf(AT_SIGN, at + 1)) {
    if (KEYWORD.test(bytes.toString('latin1', at, at + 16))) return at;
  }
  return -1;
}

/** The offset after the rule at `start`, or -1 if there is none. */
function ruleEnd(text: string, start: number, isBlade: boolean): number {
  const keyword = KEYWORD.exec(text.slice(start, start + 16))?.[0];
  if (!keyword) return -1;
  const keywordEnd = start + keyword.length;
  if (keyword === '@let') return matchEnd(LET, text, keywordEnd);
  return isBlade ? conditionEnd(text, keywordEnd) : bodyStart(text, keywordEnd);
}

/** The offset after `(condition) {` or `{`, or -1. */
function bodyStart(text: string, from: number): number {
  const end = from < 0 ? -1 : conditionEnd(text, from);
  const brace = end < 0 ? -1 : skipSpace(text, end);
  return text[brace] === '{' ? brace + 1 : -1;
}

/**
 * The offset after a `(condition)`, or `from` if none follows. The result is -1 if the condition never ends, or has an
 * end tag in it and so is part of a listing.
 */
function conditionEnd(text: string, from: number): number {
  const start = skipSpace(text, from);
  if (text[start] !== '(') return from;
  let depth = 0;
  for (const { 0: sign, index } of text.slice(start, start + LONGEST_CONDITION).matchAll(IN_CONDITION)) {
    if (sign === '</') break;
    if (sign === '(') depth++;
    else if (sign === ')' && --depth === 0) return start + index + 1;
  }
  return -1;
}
