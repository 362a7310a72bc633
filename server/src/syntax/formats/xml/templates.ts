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
 * Reads XML that may be a template. Well-formed XML has braces too, in formulas, listings and XSLT. So a file is taken
 * for a template only if it has a fault or a template's comment, and if blanking its marks leaves no fault, or a later
 * one.
 */
export function readXml(bytes: Buffer, options: ReadOptions): Forest {
  let plain: Forest;
  try {
    plain = new XmlReader(bytes, options).read();
  } catch (error) {
    if (isWrongFormat(error)) return new XmlReader(blankTemplates(bytes, PAGE, 'xml'), options).read();
    throw error;
  }
  if (!plain.fault && !hasTemplateComment(bytes)) return plain;
  const blanked = blankTemplates(bytes, PAGE, 'xml');
  if (blanked === bytes) return plain;
  const template = new XmlReader(blanked, options).read();
  return !template.fault || faultOffset(template) > faultOffset(plain) ? template : plain;
}

function faultOffset({ fault }: Forest): number {
  return fault?.offset ?? Infinity;
}

function hasTemplateComment(bytes: Buffer): boolean {
  const first = bytes.indexOf(OPEN_BRACE);
  return first >= 0 && TEMPLATE_COMMENT.test(bytes.toString('latin1', first, bytes.lastIndexOf(OPEN_BRACE) + 80));
}
