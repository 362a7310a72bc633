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

/** Reads a page or a template. It works on bytes, since decoding a page would take longer than finding its elements. */
export function readHtml(bytes: Buffer, options: ReadOptions, template?: Dialect): Forest {
  const dialect = template ?? PAGE;
  const prepared = blankTemplates(bytes, dialect);
  if (!hasMarkup(prepared, template)) throw new WrongFormat('it has no HTML tags');
  return parse(bytes, prepared, options, (elements) => new SourceParser(elements, bytes, prepared, dialect));
}

/** Reads any text into exactly the elements that a browser builds, with no regard for templates or components. */
export function parseHtml(bytes: Buffer, options: ReadOptions): Forest {
  return parse(bytes, bytes, options, (elements) => new ElementParser(elements));
}

/** Parses `prepared`, in which template marks are blanked. The offsets of the result refer to `original`. */
function parse(
  original: Buffer,
  prepared: Buffer,
  options: ReadOptions,
  parserOf: (elements: Elements) => ElementParser,
): Forest {
  const forest = new Forest(options);
  const attributes = new AttributeScanner(prepared);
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
 * Whether a text has enough markup to be HTML. A browser makes a page of any text, but a `List<String>` in prose or
 * code should not count. A template may produce any kind of file, so there even a pair of unknown tags, such as
 * Apache's `<VirtualHost>`, is not enough.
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
