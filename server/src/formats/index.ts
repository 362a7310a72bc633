import { lineStartsOf, positionAt } from '../trees/positions';
import { brackets } from './brackets';
import { dotBracket } from './dot-bracket';
import { asBuffer, decodeText } from './encoding';
import { isRefusal, type Fault } from './fault';
import type { Forest } from './forest';
import { FORMATS, type Format, type Problem, type Reading, type ReadOptions, type Source, type Syntax } from './format';
import { html } from './html';
import { refuseImpostor } from './impostors';
import { newick } from './newick';
import { looksLikeNewick } from './newick/sniff';
import { plainMarkupOf } from './markup/plain';
import { xml } from './xml';

export type { Source } from './format';

export const SYNTAXES: Readonly<Record<Format, Syntax>> = { xml, html, brackets, newick, 'dot-bracket': dotBracket };

function formatsBy(key: 'extensions' | 'languages'): ReadonlyMap<string, Format> {
  return new Map(FORMATS.flatMap((format) => SYNTAXES[format][key].map((name) => [name, format] as const)));
}

const BY_EXTENSION = formatsBy('extensions');
const BY_LANGUAGE = formatsBy('languages');

/** In lower case, without the dot. */
export const EXTENSIONS: readonly string[] = [...BY_EXTENSION.keys()];

export function formatOfName(fileName: string): Format | undefined {
  return BY_EXTENSION.get(extensionOf(fileName));
}

export function formatOfLanguage(languageId: string): Format | undefined {
  return BY_LANGUAGE.get(languageId);
}

/** The text that the offsets of `readBytes` refer to. */
export function decode(bytes: Uint8Array): string {
  return decodeText(bytes);
}

/** Undefined for a file of no format that we know. Never throws. */
export function readBytes(bytes: Uint8Array, source: Source, options: ReadOptions): Reading | undefined {
  const format = source.format ?? formatOfName(source.name);
  const readUtf8 = format && SYNTAXES[format].readUtf8;
  const markup = readUtf8 && plainMarkupOf(asBuffer(bytes));
  if (!markup) return readText(decode(bytes), source, options);
  return attempt(
    format,
    () => readUtf8(markup, options),
    () => markup.toString(),
  );
}

/** Undefined for a file of no format that we know. Never throws. */
export function readText(text: string, source: Source, options: ReadOptions): Reading | undefined {
  const format = formatOf(text, source);
  if (!format) return undefined;
  const read = (): Forest => {
    refuseImpostor(text);
    return SYNTAXES[format].read(text, options);
  };
  return attempt(format, read, () => text);
}

function attempt(format: Format, read: () => Forest, text: () => string): Reading {
  try {
    const { trees, fault } = read();
    return fault ? { format, trees, problem: locate(fault, text) } : { format, trees };
  } catch (error) {
    const fault = isRefusal(error) ? error : { reason: `its reader failed (${String(error)})` };
    return { format, trees: [], problem: locate(fault, text) };
  }
}

function formatOf(text: string, { name, format }: Source): Format | undefined {
  const named = format ?? formatOfName(name);
  // An editor gives every `.tree` file the language of bracket trees, so that says no more than the name does.
  if (named === 'brackets' && extensionOf(name) === 'tree' && looksLikeNewick(text)) return 'newick';
  return named ?? (/^\s*<\?xml\s/.test(text) ? 'xml' : undefined);
}

function extensionOf(fileName: string): string {
  const dot = fileName.lastIndexOf('.');
  return dot < 0 ? '' : fileName.slice(dot + 1).toLowerCase();
}

function locate({ reason, offset }: Fault, text: () => string): Problem {
  if (offset === undefined) return { reason };
  return { reason, position: positionAt(lineStartsOf(text().slice(0, offset + 1)), offset) };
}
