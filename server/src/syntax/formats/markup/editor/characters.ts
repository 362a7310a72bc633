/** Writes the characters that a page's encoding may not hold as references. */
import type { Tree } from '../../../trees/tree';
import type { WrittenPage } from '../../content-model';
import { declaredEncoding, encodeText, type Encoding } from '../../encoding';
import { numericReferenceTo } from '../character-references';
import { dialectOf } from '../template-marks';

const NOT_ASCII = /[^\0-\x7f]/gu;
const DECLARATION = /<\?xml[^>]+encoding\s*=\s*["']([^"']+)|<meta[^>]+charset\s*=\s*["']?\s*([^\s"';>/]+)/i;
/** Browsers read these as Windows-1252. XML parsers take them at their word. */
const ASCII_LABEL = /^(us-?)?ascii$|^ansi_x3|^iso646/i;
const ISO_8859_LABEL = /^iso[-_]?8859|^l(atin-?)?\d$/i;
/** Windows' code pages have these where ISO 8859 has control codes. */
const WINDOWS_ONLY = /[\x80-\x9fŒœŠšŸŽžƒˆ˜\u2013-\u2122]/;
const WINDOWS_1252: Encoding = { name: 'windows-1252', markLength: 0 };

const repertoires = new WeakMap<Tree, (character: string) => boolean>();

export function inEncodingOf(page: WrittenPage, markup: string): string {
  if (markup.search(NOT_ASCII) < 0) return markup;
  const canHold = repertoires.get(page.tree) ?? repertoireOf(page);
  repertoires.set(page.tree, canHold);
  return markup.replace(NOT_ASCII, (character) =>
    canHold(character) || page.text.includes(character) ? character : numericReferenceTo(character),
  );
}

function repertoireOf(page: WrittenPage): (character: string) => boolean {
  const { text } = page;
  const [declaration, inXml, inMeta] = DECLARATION.exec(text.replace(/<!--[^]*?-->/g, '')) ?? [];
  const label = page.format === 'xml' ? (inXml ?? 'utf-8') : (inMeta ?? inXml);
  if (label === undefined) {
    // Components are compiled from UTF-8. So was a page read whose characters no legacy encoding was guessed for.
    const isUnicode = dialectOf(page).hasComponents || !encodeText(text, WINDOWS_1252);
    return () => isUnicode;
  }
  if (/^utf-?(8|16|32)/i.test(label)) return () => true;
  if (ASCII_LABEL.test(label)) return () => false;
  const encoding = { name: declaredEncoding(new TextEncoder().encode(`${declaration ?? ''}">`)), markLength: 0 };
  const isIso = ISO_8859_LABEL.test(label);
  // A page with characters that its declared encoding lacks is in another one, and readers will disagree on new ones.
  const isTrue = encodeText(text, encoding) !== undefined && text.search(NOT_ASCII) < 0;
  return (character) =>
    isTrue && !(isIso && WINDOWS_ONLY.test(character)) && encodeText(character, encoding) !== undefined;
}
