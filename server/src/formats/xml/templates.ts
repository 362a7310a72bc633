import type { Buffer } from 'node:buffer';
import { isWrongFormat } from '../fault';
import type { Forest } from '../forest';
import type { ReadOptions } from '../format';
import { blankTemplates } from '../templates';
import { PAGE } from '../templates/dialect';
import { XmlReader } from './reader';

const OPEN_BRACE = 0x7b;
const TEMPLATE_COMMENT = /\{#[-\s<]|\{%[-+~]?\s*comment\b|\{\{(?:~?!|-? ?\/\*)/;

/**
 * Well-formed XML has braces too, in formulas, listings and XSLT. So a file is taken for a template only if it has a
 * fault or a template's comment, and reads no worse with its marks blanked.
 */
export function readXml(bytes: Buffer, options: ReadOptions): Forest {
  const readAsTemplate = (): Forest => new XmlReader(blankTemplates(bytes, PAGE, 'xml'), options).read();
  let plain: Forest;
  try {
    plain = new XmlReader(bytes, options).read();
  } catch (error) {
    if (isWrongFormat(error)) return readAsTemplate();
    throw error;
  }
  if (!plain.fault && !hasTemplateComment(bytes)) return plain;
  const template = readAsTemplate();
  return faultOffset(template) >= faultOffset(plain) ? template : plain;
}

function faultOffset({ fault }: Forest): number {
  return fault?.offset ?? Infinity;
}

function hasTemplateComment(bytes: Buffer): boolean {
  const first = bytes.indexOf(OPEN_BRACE);
  return first >= 0 && TEMPLATE_COMMENT.test(bytes.toString('latin1', first, bytes.lastIndexOf(OPEN_BRACE) + 80));
}
