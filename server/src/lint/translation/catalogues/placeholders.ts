/** Finds placeholders, which are the places in a message where a program fills in a value. */
import type { Catalogue, MessageText } from '../../../syntax/formats/content-model';
import { icuPlaceholdersIn } from './icu';

export type Style = 'printf' | 'numbered' | 'named' | 'braces' | 'double braces' | 'dollar' | 'markup';

export interface Placeholder {
  /**
   * Placeholders that take the same value have the same id, however they are spelt: `%s` and `%1$s`, or `{0}` and
   * `{0:N}`.
   */
  readonly id: string;
  readonly written: string;
  readonly style: Style;
  /** The kind of value that it requires, such as `integer` for `%d`. It is absent if any value will do. */
  readonly type?: string;
  /**
   * Whether it only chooses among texts, as ICU's `select` does. A language that needs no such choice may leave it out.
   */
  readonly isOptional?: boolean;
}

export interface Placeholders {
  readonly all: readonly Placeholder[];
  /** The first piece of text that starts like a placeholder but is malformed. */
  readonly broken?: string;
  /** For each ICU plural that shows its count, the names of its forms. */
  readonly plurals?: readonly (readonly string[])[];
}

type Syntax = Catalogue['placeholders'];

const NAME = String.raw`[\p{L}\p{M}\p{N}_$@.-]+`;
/** The space flag of printf is left out, since "5% discount" is far more common than the placeholder `% d`. */
const PRINTF = String.raw`%(?:(?<position>\d+)\$)?(?<flags>[-#+0,(<]*\d*(?:\.\d+)?)(?:ll?|z)?(?<conversion>[tT][a-zA-Z]|[sSdfiuxXeEgGcbo@])`;
const PATTERNS = {
  escape: String.raw`%%`,
  printf: PRINTF,
  named: String.raw`%\{(?<ruby>${NAME})\}|%[<(](?<python>${NAME})[>)][-#+0]*\d*(?:\.\d+)?[a-z]|%(?<symfony>[a-z_][\w.]+)%`,
  doubleBraces: String.raw`\{\{\{?-?\s*(?<mustache>[^{}]*?)\s*-?\}?\}\}`,
  dollar: String.raw`\$\{(?<template>${NAME})\}|\$(?<chrome>[A-Za-z_]\w*)\$`,
  braces: String.raw`\{\s*(?<argument>${NAME})?\s*(?:[,:!][^{}]*)?\}`,
  numbered: String.raw`%L?(?<number>[1-9]\d?|n)`,
};
const anyOf = (...patterns: string[]): RegExp => new RegExp(patterns.join('|'), 'gu');
const SYNTAXES = {
  java: anyOf(PATTERNS.escape, '%n', PRINTF, PATTERNS.doubleBraces, PATTERNS.braces),
  qt: anyOf(PATTERNS.numbered),
  dotnet: anyOf(String.raw`\{\{|\}\}`, PATTERNS.braces),
  // Only one digit is accepted after `%`, because `%20` in an address and the Turkish percentage `%50` are no
  // placeholders.
  any: anyOf(
    PATTERNS.escape,
    PATTERNS.named,
    PRINTF,
    PATTERNS.doubleBraces,
    PATTERNS.dollar,
    PATTERNS.braces,
    String.raw`%(?<number>[1-9])(?![\w$])`,
  ),
};

const ICU_CHOICE = /(?<!\{)\{\s*[^\s{},]+\s*,\s*(?:plural|select|selectordinal)\s*,/;
/**
 * Matches a strftime format such as `%Y-%m-%d`. Its fields are not compared, since each language writes dates in its
 * own way.
 */
const DATE_FORMAT = /%[-_^]?[YyBbmHIMAaljp](?![a-z_]{2})|%-[de]/;
const ESCAPED_ADDRESS = /\w:\/\/\S*%[\dA-F]{2}[^\s"'<>]*/g;
/**
 * Maps a printf conversion to the type that it requires. Java throws on a value of another type, while `%s` accepts
 * any.
 */
const TYPES: readonly (readonly [RegExp, string])[] = [
  [/^[diuoxX]$/, 'integer'],
  [/^[feEgG]$/, 'fraction'],
  [/^[tT]./, 'time'],
  [/^c$/, 'character'],
  [/^b$/, 'boolean'],
];

export function placeholdersIn({ text, codes = [] }: MessageText, syntax: Syntax): Placeholders {
  const markup = codes.map((code): Placeholder => ({ id: code, written: code, style: 'markup' }));
  const choice = syntax === 'qt' ? undefined : ICU_CHOICE.exec(text)?.[0];
  const found = choice ? (icuPlaceholdersIn(text) ?? { all: [], broken: `${choice} …}` }) : scan(text, syntax);
  return { ...found, all: [...markup, ...found.all] };
}

export function isIcuChoice(text: string): boolean {
  return ICU_CHOICE.test(text);
}

export function withoutPlaceholders(text: string): string {
  return isIcuChoice(text) ? text : text.replace(SYNTAXES.any, '');
}

function scan(whole: string, syntax: Syntax): Placeholders {
  if (!/[%{}$]/.test(whole)) return { all: [] };
  const text = whole.replace(ESCAPED_ADDRESS, (address) => address.replace(/%[\dA-F]{2}(?!\$)/g, ''));
  const isDate = syntax === undefined && DATE_FORMAT.test(text);
  const all: Placeholder[] = [];
  const counts = { printf: 0, braces: 0 };
  const pattern = SYNTAXES[syntax ?? 'any'];
  for (const { 0: written, groups = {} } of text.matchAll(pattern)) {
    const { position, flags, conversion, ruby, python, symfony, mustache, template, chrome, argument, number } =
      groups as Partial<Record<string, string>>;
    if (conversion) {
      if (isDate && !position) continue;
      const id = flags?.includes('<') ? all.at(-1)?.id : `%${position ?? ++counts.printf}`;
      all.push({
        id: id ?? written,
        written,
        style: 'printf',
        type: TYPES.find(([letters]) => letters.test(conversion))?.[1],
      });
    } else if (mustache !== undefined) {
      all.push({ id: `{{${variableIn(mustache)}}}`, written, style: 'double braces' });
    } else if (ruby ?? python ?? symfony) {
      if (!(isDate && symfony && symfony.length < 3))
        all.push({ id: `%{${ruby ?? python ?? symfony}}`, written, style: 'named' });
    } else if (template ?? chrome) {
      all.push({ id: `$${template ?? chrome?.toUpperCase()}`, written, style: 'dollar' });
    } else if (number) {
      all.push({ id: `%${number}`, written, style: 'numbered' });
    } else if (argument ?? written === '{}') {
      all.push({ id: `{${argument ?? counts.braces++}}`, written, style: 'braces' });
    }
  }
  return { all, broken: brokenIn(text, pattern, syntax) };
}

/**
 * Returns the variable in a `{{…}}` expression: `count` for `count, number`, and `.Name` for `.Name | title`. The rest
 * is formatting, or a text to translate.
 */
function variableIn(expression: string): string {
  const [head] = expression.replace(/"[^"]*"|'[^']*'/g, '').split(/[,|]/);
  return /(?<!\S)\.[\w.]+/.exec(head)?.[0] ?? head.trim();
}

/**
 * Finds a stray `%` or brace, on which Java and .NET throw. Other libraries just show the sign, so there the damaged
 * placeholder is reported as lost instead.
 */
function brokenIn(text: string, pattern: RegExp, syntax: Syntax): string | undefined {
  const sign = syntax && { java: /%/, dotnet: /[{}]/, qt: undefined }[syntax];
  const at = sign ? text.replace(pattern, (written) => ' '.repeat(written.length)).search(sign) : -1;
  return at < 0 ? undefined : /^. ?[^\s%]{0,6}/u.exec(text.slice(at))?.[0].trimEnd();
}
