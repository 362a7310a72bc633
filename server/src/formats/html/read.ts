import type { Buffer } from 'node:buffer';
import { html as standard } from 'parse5';
import { Refusal } from '../fault';
import { Forest } from '../forest';
import type { ReadOptions } from '../format';
import { blankTemplates } from '../templates';
import { utf16Offsets } from '../markup/utf8';
import { Elements } from './elements';
import { ElementParser } from './parser';
import { AttributeScanner } from './tags';
import { SkippingTokenizer } from './tokenizer';

/** Decoding a page would take longer than finding its elements, so this works on bytes. */
export function readHtml(bytes: Buffer, options: ReadOptions): Forest {
  const prepared = blankTemplates(bytes);
  if (!hasMarkup(prepared)) throw new Refusal('it has no HTML tags');
  return parseHtml(prepared, options, bytes);
}

/** The elements that a browser builds, whatever the text. Offsets are those of the text before it was prepared. */
export function parseHtml(prepared: Buffer, options: ReadOptions, original = prepared): Forest {
  const forest = new Forest(options);
  const attributes = new AttributeScanner(prepared);
  const elements = new Elements(forest, attributes, prepared.length);
  const tokenizer = new SkippingTokenizer(prepared, attributes, new ElementParser(elements));
  tokenizer.run();
  const { fault } = tokenizer;
  if (fault) forest.report(fault.reason, original.toString('utf8', 0, fault.offset).length);
  elements.flatten(options.attributes, options.positions ? utf16Offsets(original) : () => 0);
  return forest;
}

/** A browser makes a page of any text, but prose or code is no page for having a `List<String>` in it. */
function hasMarkup(bytes: Buffer): boolean {
  if (/^\s*<(?:[a-z]|!doctype\s*html)/i.test(bytes.toString('latin1', 0, 1024))) return true;
  for (const [, slash, name] of bytes.toString('latin1').matchAll(/<(\/?)([a-z][a-z\d-]*)[\s/>]/gi)) {
    if (slash || standard.getTagID(name.toLowerCase()) !== standard.TAG_ID.UNKNOWN) return true;
  }
  return false;
}
