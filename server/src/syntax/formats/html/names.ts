import { html } from 'parse5';
import { NameCache, type WrittenName } from '../markup/name-cache';

export interface Name extends WrittenName {
  /** The name, with its ASCII letters in lower case. */
  readonly name: string;
  readonly tagID: html.TAG_ID;
  /** Whether HTML has an element of this name. */
  readonly isStandard: boolean;
  /** Whether the name is that of a custom element: HTML lacks it, and it is no typing slip such as `metaname="a"`. */
  readonly isCustom: boolean;
  /** Whether the name is capitalized as a component's is: `Button` and `A`, but not `BUTTON`. */
  readonly isCapitalized: boolean;
}

/** The standard elements that parse5 has no id for, because its tree builder has no rule for them. */
const WITHOUT_ID = new Set(
  `abbr acronym audio bdi bdo blink canvas cite data datalist del dfn ins kbd legend map mark meter output picture
  progress q samp selectedcontent time video`.split(/\s+/),
);

export const names = new NameCache<Name>((written, spelling) => {
  const name = written.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()).replaceAll('\0', '\ufffd');
  const tagID = html.getTagID(name);
  const isStandard = tagID !== html.TAG_ID.UNKNOWN || WITHOUT_ID.has(name);
  const isCustom = !isStandard && !/[<="']/.test(name);
  return { written, spelling, name, tagID, isStandard, isCustom, isCapitalized: /^[A-Z](?:$|.*[a-z])/.test(written) };
});
