import { lastNotAbove } from '../../trees/positions';
import { addDraft } from '../drafts';
import { Forest } from '../forest';
import type { ReadOptions } from '../format';
import { frontMatterOf } from './front-matter';
import { parseMarkdown } from './grammar';
import { ROOT } from './labels';
import { piecesOf } from './pieces';
import type { Decoder } from './spelling';

/**
 * Matches an address that a generator computes, as in `[text]({{< ref "page" >}})`. It is masked before parsing, so
 * that its spaces do not end the address.
 */
const COMPUTED_ADDRESS =
  /(?<=\]\([^\s()]{0,200}|^\[[^\]\n]{1,200}\]: *)(?:\{[{%][^\n{}]{0,500}[%}]\}[^\s(){]{0,200})+/gm;

/**
 * Matches white space after a table's line of dashes. The parser finds no table then, so the space is moved before the
 * last bar.
 */
const SPACE_AFTER_DASHES = /(-:? *)\|([ \t]+)$/gm;

export function readMarkdown(written: string, options: ReadOptions, extension: string, decode: Decoder): Forest {
  const text = written.replace(/\r\n?/g, '\n');
  const front = frontMatterOf(text);
  const bodyStart = front?.draft.end ?? 0;
  const body = ' '.repeat(bodyStart) + withPlainAddresses(text.slice(bodyStart)).replace(SPACE_AFTER_DASHES, '$1$2|');
  const pieces = piecesOf(parseMarkdown(body, extension === 'mdx'), text, decode);

  const forest = new Forest(options);
  const spans = { start: 0, openEnd: 0, closeStart: text.length, end: text.length };
  // With the front matter's values as its attributes, a page states its class as the root of an XML file does.
  addDraft(forest, {
    label: ROOT,
    ...spans,
    attributes: front?.draft.attributes,
    children: front ? [{ ...front.draft, attributes: undefined }, ...pieces] : pieces,
  });
  if (front?.fault) forest.report(front.fault.reason, front.fault.offset);
  if (text.length < written.length) forest.convertOffsets(offsetsWithCarriageReturns(written));
  return forest;
}

function withPlainAddresses(text: string): string {
  return /\{[{%]/.test(text) ? text.replace(COMPUTED_ADDRESS, (address) => '_'.repeat(address.length)) : text;
}

/** Gives a function from offsets in the text whose CRLFs were made LFs to offsets in the text as it is written. */
function offsetsWithCarriageReturns(written: string): (offset: number) => number {
  const breaks = [...written.matchAll(/\r\n/g)].map(({ index }, before) => index - before);
  return (offset) => offset + lastNotAbove(breaks.length, (at) => breaks[at], offset - 1) + 1;
}
