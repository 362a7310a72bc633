import type { Buffer } from 'node:buffer';
import { WrongFormat } from '../fault';
import { Forest } from '../forest';
import type { ReadOptions } from '../format';
import { utf16Offsets } from '../markup/utf8';
import { blankTemplates } from '../templates';
import { PAGE, type Dialect } from '../templates/dialect';
import { Elements } from './elements';
import { names } from './names';
import { ElementParser } from './parser';
import { SourceParser } from './source-parser';
import { AttributeScanner } from './tags';
import { SkippingTokenizer } from './tokenizer';

/** Decoding a page would take longer than finding its elements, so this works on bytes. */
export function readHtml(bytes: Buffer, options: ReadOptions, template?: Dialect): Forest {
  const dialect = template ?? PAGE;
  const prepared = blankTemplates(bytes, dialect);
  if (!hasMarkup(prepared, template)) throw new WrongFormat('it has no HTML tags');
  return parse(bytes, prepared, options, (elements) => new SourceParser(elements, bytes, prepared, dialect));
}

/** The elements that a browser builds, whatever the text. */
export function parseHtml(bytes: Buffer, options: ReadOptions): Forest {
  return parse(bytes, bytes, options, (elements) => new ElementParser(elements));
}

/** Offsets are those of the text before it was prepared. */
function parse(
  original: Buffer,
  prepared: Buffer,
  options: ReadOptions,
  parserOf: (elements: Elements) => ElementParser,
): Forest {
  const forest = new Forest(options);
  const attributes = new AttributeScanner(prepared, options.attributes);
  const elements = new Elements(forest, attributes, prepared.length);
  const tokenizer = new SkippingTokenizer(prepared, attributes, parserOf(elements));
  tokenizer.run();
  const { fault } = tokenizer;
  if (fault) forest.report(fault.reason, original.toString('utf8', 0, fault.offset).length);
  elements.flatten(
    options.attributes,
    options.positions && !options.byteOffsets ? utf16Offsets(original) : (offset) => offset,
  );
  return forest;
}

/**
 * A browser makes a page of any text, but prose or code is no page for having a `List<String>` in it.
 * A template may make any kind of file, so there even Apache's `<VirtualHost>` with its end tag is not enough.
 */
function hasMarkup(bytes: Buffer, template: Dialect | undefined): boolean {
  const takesAnyName = template?.hasComponents ?? true;
  if (takesAnyName && /^\s*<(?:[a-z]|!doctype\s*html)/i.test(bytes.toString('latin1', 0, 1024))) return true;
  for (const { 0: tag, 1: slash, 2: name, index } of bytes
    .toString('latin1')
    .matchAll(/<(\/?)([a-z][\w.:-]*)(?:\s*\/|[\s>])/gi)) {
    const start = index + 1 + slash.length;
    if (names.at(bytes, start, start + name.length).isStandard) return true;
    const hasHyphen = /^[a-z]+-[a-z-]+$/.test(name);
    if (slash ? takesAnyName || hasHyphen : template?.hasComponents || (hasHyphen && tag.endsWith('/'))) return true;
  }
  return false;
}
