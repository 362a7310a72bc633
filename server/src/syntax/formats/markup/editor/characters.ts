/** Writes the characters that a page's encoding may not hold as references. */
import type { Tree } from '../../../trees/tree';
import type { WrittenPage } from '../../content-model';
import { declaredEncoding, encodeText, type Encoding } from '../../encoding';
import { numericReferenceTo } from '../character-references';
import { dialectOf } from '../template-marks';

const NOT_ASCII = /[^\0-\x7f]/gu;
const DECLARATION = /<\?xml[^>]+encoding\s*=\s*["']([^"']+)|<meta[^>]+charset\s*=\s*["']?\s*([^\s"';>/]+)/i;
/** Names of encodings that browsers read as Windows-1252, while XML parsers take them literally. */
const ASCII_LABEL = /^(us-?)?ascii$|^ansi_x3|^iso646/i;
const ISO_8859_LABEL = /^iso[-_]?8859|^l(atin-?)?\d$/i;
/** The characters that Windows' code pages have where ISO 8859 has control codes. */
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

/**
 * Whether some markup was read in an encoding that is only guessed, and does not look like Western text in it. Its bytes
 * can be copied, but a reference would name the wrong character.
 */
export function isLikelyMisread(page: WrittenPage, markup: string): boolean {
  return (
    /[\x80-\xff]{3}/.test(markup.replaceAll('\xa0', ' ')) && declarationOf(page) === undefined && !isKnownUnicode(page)
  );
}

function repertoireOf(page: WrittenPage): (character: string) => boolean {
  const { text } = page;
  const label = declarationOf(page);
  if (label === undefined) {
    if (isKnownUnicode(page)) return () => true;
    // The page's own bytes show its encoding, unless they are all ASCII.
    return text.search(NOT_ASCII) < 0 ? () => false : (character) => encodeText(character, WINDOWS_1252) !== undefined;
  }
  if (/^utf-?(8|16|32)/i.test(label)) return () => true;
  const encoding = { name: declaredEncoding(new TextEncoder().encode(`<meta charset="${label}">`)), markLength: 0 };
  // A page with characters that its declared encoding lacks is in another one, and readers will disagree on new ones.
  if (ASCII_LABEL.test(label) || !encodeText(text, encoding)) return () => false;
  const isIso = ISO_8859_LABEL.test(label);
  return (character) => !(isIso && WINDOWS_ONLY.test(character)) && encodeText(character, encoding) !== undefined;
}

/** The name of the page's encoding, as it is written. XML that names none is UTF-8. */
function declarationOf({ text, format }: WrittenPage): string | undefined {
  const [, inXml, inMeta]: (string | undefined)[] = DECLARATION.exec(text.replace(/<!--[^]*?-->/g, '')) ?? [];
  return format === 'xml' ? (inXml ?? 'utf-8') : (inMeta ?? inXml);
}

/**
 * Whether a page that declares no encoding must be Unicode. It must if it is a component, since those are compiled from
 * UTF-8, or if Windows-1252 cannot hold its text.
 */
function isKnownUnicode(page: WrittenPage): boolean {
  return dialectOf(page).hasComponents || !encodeText(page.text, WINDOWS_1252);
}
