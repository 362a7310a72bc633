/** Which format a file is in: by its name, its language, or how it begins. */
import { extensionOf } from '../../base/paths';
import type { Format, Source, Syntax } from './format';
import { HEAD_LENGTH } from './impostors';
import { looksLikeNewick } from './newick/sniff';
import { FORMATS, SYNTAXES } from './syntaxes';
import { DIALECTS } from './templates/dialect';

function formatsBy(namesOf: (syntax: Syntax) => readonly string[]): ReadonlyMap<string, Format> {
  return new Map(FORMATS.flatMap((format) => namesOf(SYNTAXES[format]).map((name) => [name, format] as const)));
}

const BY_EXTENSION = formatsBy(({ extensions, sharedExtensions = [] }) => [...extensions, ...sharedExtensions]);
const BY_SHARED_EXTENSION = formatsBy(({ sharedExtensions = [] }) => sharedExtensions);
const BY_LANGUAGE = formatsBy(({ languages }) => languages);

/** The extensions of all formats, in lower case and without the dot. */
export const EXTENSIONS: readonly string[] = [...BY_EXTENSION.keys()];

/**
 * The extensions of other files that a template may produce, as `main.js.ejs` does. Such a template is no HTML, though
 * its strings and comments may have tags.
 */
const OTHER_OUTPUTS = new Set(
  `txt text md rst adoc tex csv json yml yaml toml ini cfg conf cnf env properties service css scss sass less js mjs
  cjs jsx ts tsx py rb php java kt scala cs go rs c h cpp hpp swift sh ps1 sql tf gradle`.split(/\s+/),
);

const XML_DECLARATION = /^\s*<\?xml\s/;
const XML_TEMPLATE = /^(?:\s*---[^]*?\n---)?(?:\s|\{[%#][^{}]*\}|<%[^%]*%>)*<\?xml\s(?![^]*<html[\s>])/i;

export function formatOfName(fileName: string): Format | undefined {
  const extension = extensionOf(fileName);
  const format = BY_EXTENSION.get(extension);
  if (format !== 'html' || DIALECTS.get(extension)?.code !== 'delimited' || extension === 'vue') return format;
  const output = extensionOf(fileName.slice(0, -extension.length - 1));
  if (OTHER_OUTPUTS.has(output)) return undefined;
  return BY_EXTENSION.get(output) === 'xml' ? 'xml' : format;
}

export const OPTIONAL_FORMATS = FORMATS.filter((format) => SYNTAXES[format].isOptional);

/** The format of a file that is a document only where that format is wanted. */
export function optionalFormatOf(fileName: string): Format | undefined {
  const format = BY_EXTENSION.get(extensionOf(fileName));
  return format && SYNTAXES[format].isOptional ? format : undefined;
}

export function formatOfLanguage(languageId: string): Format | undefined {
  return BY_LANGUAGE.get(languageId);
}

/** Whether the only sign of a file's format is an extension that other kinds of file have too. */
export function mayBeOtherKind({ name, format }: Source): boolean {
  return BY_SHARED_EXTENSION.has(extensionOf(name)) && (format === undefined || format === formatOfName(name));
}

export function formatOfText(text: string, source: Source): Format | undefined {
  const named = source.format ?? formatOfName(source.name);
  const extension = extensionOf(source.name);
  // An editor gives every `.tree` file the language of bracket trees, so that says no more than the name does.
  if ((named === 'brackets' && extension === 'tree') || (named === 'newick' && extension === 'trees')) {
    return looksLikeNewick(text) ? 'newick' : 'brackets';
  }
  if (named === 'html' && mayBeOtherKind(source) && XML_TEMPLATE.test(text.slice(0, HEAD_LENGTH))) return 'xml';
  return named ?? (XML_DECLARATION.test(text) ? 'xml' : undefined);
}
