/** Each site generator has its own way to make an address of a heading or a file's name. These are what all keep of it. */

/** Its letters and digits, without accents and case. */
export function looseNameOf(name: string): string {
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '');
}

/** Python-Markdown drops all that is not ASCII, and some drop a leading number. */
export function looseAnchorsOf(anchor: string): string[] {
  const loose = looseNameOf(anchor);
  return [...new Set([loose, loose.replace(/\P{ASCII}+/gu, ''), loose.replace(/^\d+/, '')])];
}

/** What a fragment may stand for. A number at its end may only tell two headings of one title apart. */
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
