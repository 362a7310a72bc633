/** Finds the addresses inside a longer value: a list of images, a style sheet or a script. */
import parseSrcset from 'parse-srcset';
import type { Span } from '../../edits/edits';
import type { AddressKind } from '../content-model';

export interface EmbeddedAddress extends Span {
  readonly kind: AddressKind;
  readonly isUnsure?: boolean;
}

export type AddressFinder = (value: string) => EmbeddedAddress[];

/** Matches the addresses in CSS. A comment is matched first, so that the addresses in it are passed over. */
const IN_STYLES =
  /\/\*[^]*?\*\/|\burl\(\s*(?:"([^"]*)"|'([^']*)'|([^\s"')]*))|@import\s*(?:"([^"]*)"|'([^']*)')|image-set\(([^;{}]*)/dgi;
const STRING_IN_SCRIPT = /"((?:[^"\\\r\n]|\\.)*)"|'((?:[^'\\\r\n]|\\.)*)'|`([^`]*)`/dg;
/**
 * Matches the code before a string that the browser navigates to. `open` counts only alone or on `window`, since any
 * other object may have a method of that name.
 */
const NAVIGATION =
  /(?:(?:\blocation|\.href|\.src)\s*=|\blocation\.(?:assign|replace)\(|(?:\bwindow\.|(?<![\w$.]))open\()\s*$/;
const IMPORT = /\b(?:from|import\s*\(?)\s*$/;
/**
 * How many characters before a string are tested against the two patterns above. The longest match fits in this, with
 * some white space.
 */
const LOOK_BEHIND = 40;

/** A relative path to a file of a kind that pages link to or load. */
const LOOKS_RELATIVE =
  /^\.\.?\/|^[^\s:/<>{}#?][^\s:<>{}#?]*\.(?:x?html?|php|aspx?|pdf|json|xml|css|m?js|png|jpe?g|gif|svg|webp|avif|mp[34]|webm)(?:[?#]\S*)?$/i;

export const wholeValue =
  (kind: AddressKind, isUnsure?: boolean): AddressFinder =>
  (value) => {
    const start = value.length - value.trimStart().length;
    return [{ start, end: start + value.trim().length, kind, isUnsure }];
  };

/** Finds an address in an attribute whose meaning only a script knows, if the value looks like a relative path. */
export const ifLooksRelative: AddressFinder = (value) =>
  LOOKS_RELATIVE.test(value.trim()) ? wholeValue('file', true)(value) : [];

export const inSourceSet: AddressFinder = (value) => {
  // The parser writes to the console about a descriptor such as `2x` that it does not know, so all descriptors are
  // blanked first.
  const bare = value.replace(/(?<=[^\s,]\s+)(?<!,\s+)[^\s,]+/g, (descriptor) => ' '.repeat(descriptor.length));
  let end = 0;
  return parseSrcset(bare).map(({ url }) => {
    const start = bare.indexOf(url, end);
    end = start + url.length;
    return { start, end, kind: 'image' };
  });
};

/** Finds the address in the `content` of `<meta http-equiv="refresh">`. */
export const inRefresh: AddressFinder = (value) => {
  const span = /^[\s\d.]*[;,]\s*(?:url\s*=\s*)?["']?([^"']*[^"'\s])/di.exec(value)?.indices?.[1];
  return span ? [{ start: span[0], end: span[1], kind: 'link' }] : [];
};

export const inStyles: AddressFinder = (css) =>
  [...css.matchAll(IN_STYLES)].flatMap(({ indices }): EmbeddedAddress[] => {
    const group = indices?.findLastIndex(Boolean) ?? 0;
    const span = indices?.[group];
    if (group === 0 || !span) return [];
    const [start, end] = span;
    if (group < 6) return [{ start, end, kind: group < 4 ? 'file' : 'stylesheet' }];
    return inImageSet(css.slice(start, end)).map((found) => ({
      ...found,
      start: start + found.start,
      end: start + found.end,
    }));
  });

/** An image set names its images with `url()`, or as plain strings. */
function inImageSet(list: string): EmbeddedAddress[] {
  return [...list.matchAll(/type\([^)]*\)|"([^"]*)"|'([^']*)'|url\(\s*([^\s"')]+)/dg)].flatMap(({ indices }) => {
    const span = indices?.slice(1).find(Boolean);
    return span ? { start: span[0], end: span[1], kind: 'image' as const } : [];
  });
}

export const inScript: AddressFinder = (code) =>
  [...code.matchAll(STRING_IN_SCRIPT)].flatMap(({ index, indices }): EmbeddedAddress[] => {
    const [start, end] = indices?.slice(1).find(Boolean) ?? [0, 0];
    const [before, value] = [code.slice(Math.max(0, index - LOOK_BEHIND), index), code.slice(start, end)];
    const isComputed = /\\|\$\{/.test(value) || /^\s*\+/.test(code.slice(end + 1, end + LOOK_BEHIND));
    // A module's name without a dot before it is a package, and no address.
    if (IMPORT.test(before))
      return /^\.\.?\//.test(value) ? [{ start, end, kind: 'script', isUnsure: isComputed }] : [];
    if (NAVIGATION.test(before)) return [{ start, end, kind: 'link', isUnsure: isComputed }];
    return LOOKS_RELATIVE.test(value) ? [{ start, end, kind: 'file', isUnsure: true }] : [];
  });
