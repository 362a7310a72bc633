/**
 * Each site generator has its own way to turn a heading or a file's name into an address. A loose name is the part that
 * all of them keep, so it can be compared without knowing the generator.
 */

/** The letters and digits of a name, in lower case and without accents. */
function looseNameOf(name: string): string {
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '');
}

/**
 * The loose names that an anchor may go by. Python-Markdown drops all that is not ASCII, and some generators drop a
 * leading number.
 */
export function looseAnchorsOf(anchor: string): string[] {
  const loose = looseNameOf(anchor);
  return [...new Set([loose, loose.replace(/\P{ASCII}+/gu, ''), loose.replace(/^\d+/, '')])];
}

/**
 * The loose names that a fragment may stand for. A number at its end may have been added only to tell apart two
 * headings with the same title.
 */
export function looseFragmentsOf(fragment: string): string[] {
  const plain = fragment.replace(/^(?:user-content|markdown-header)-/, '');
  return [looseNameOf(plain), looseNameOf(plain.replace(/[-_]\d+$/, ''))];
}

/** The last name of a page's address or path, without an extension, a language, and a number or date that sorts it. */
export function loosePageNameOf(address: string): string {
  const name = address.split('/').findLast(Boolean) ?? '';
  return looseNameOf(
    name.replace(/(?:\.[a-z]{2}(?:-\w{2,4})?)?\.[a-z]+$/i, '').replace(/^(?:\d+[-_. ]+)+(?=\p{L})/u, ''),
  );
}
