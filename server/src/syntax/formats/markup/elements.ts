/** What must be known of HTML's elements before, or without, its tree builder. */

export const VOID_ELEMENTS: ReadonlySet<string> = new Set(
  'area base br col embed hr img input link meta param source track wbr'.split(' '),
);

/** The elements whose content is raw text, in which nothing counts as a tag. */
export const CODE_ELEMENTS: ReadonlySet<string> = new Set(['script', 'style']);

/** Where the end tag of one of `CODE_ELEMENTS` starts, or the length. */
export function endOfCode(text: string, name: string, from: number): number {
  const endTag = name === 'script' ? /<\/script/gi : /<\/style/gi;
  endTag.lastIndex = from;
  return endTag.exec(text)?.index ?? text.length;
}
