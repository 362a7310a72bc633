/** Names items in messages. */
import { shorten } from '../../base/shorten';
import type { Item } from '../../index/pages/items';
import { fileNameOf, PLACEHOLDER } from '../../syntax/addresses/addresses';
import { contentOf } from '../../syntax/formats/content';
import type { Page } from '../../syntax/formats/content-model';
import { attributeOf } from '../../syntax/trees/tree';

/**
 * Texts are cut at this many characters, so that a message with several of them stays readable in the Problems panel.
 */
const LONGEST_TEXT = 50;
/** Addresses may be a little longer than texts, since both their start and their file name must show. */
const LONGEST_ADDRESS = 60;
/** This many characters are kept on each side of a difference, which is enough for the name of a folder or a file. */
const CONTEXT = 24;
/**
 * The part in which two addresses differ is shown in full up to this length. Only generated addresses, such as tokens,
 * are longer.
 */
const LONGEST_DIFFERENCE = 160;

/** An item's name for a sentence, such as `the link "Privacy"` or `the stylesheet site.css`. */
export function nameOfItem(page: Page, item: Item): string {
  const text = textOfItem(page, item);
  const kind = item.kind === 'label' ? 'text' : item.kind;
  if (text) return `the ${kind} "${shorten(text, LONGEST_TEXT)}"`;
  if (item.address === PLACEHOLDER) return `a ${kind} without text`;
  return `the ${kind} ${item.kind === 'link' ? 'to ' : ''}${shortAddress(writtenAddressOf(page, item))}`;
}

/** An item's text. For a link that shows only a picture, that is what a screen reader would say. */
export function textOfItem({ tree }: Page, { node, kind, text }: Item): string {
  if (text || kind !== 'link') return text;
  for (let at = node; at > node - tree.size[node]; at--) {
    const label = ['aria-label', 'title', 'alt'].map((name) => attributeOf(tree, at, name)?.trim()).find(Boolean);
    if (label) return label.replace(/\s+/g, ' ');
  }
  return '';
}

export function writtenAddressOf(page: Page, { node }: Item): string {
  return contentOf(page).reference(page, node)?.value.trim() || PLACEHOLDER;
}

/** Shortens a long address in the middle, since its end names the file. */
export function shortAddress(address: string): string {
  if (address.length <= LONGEST_ADDRESS) return address;
  const end = address.slice(address.lastIndexOf(fileNameOf(address), address.search(/[?#]|$/)));
  return `${shorten(address.slice(0, -end.length), LONGEST_ADDRESS / 2)}${shorten(end, LONGEST_ADDRESS / 2)}`;
}

/**
 * Shortens two addresses or texts that a message contrasts. They are cut where they are the same, so that the
 * difference stays visible.
 */
export function abbreviatePair(a: string, b: string): string[] {
  const texts = [a, b].map((text) => [...text]);
  const [first, second] = texts;
  if (texts.every(({ length }) => length <= LONGEST_ADDRESS)) return [a, b];
  const shortest = Math.min(first.length, second.length);
  let [start, end] = [0, 0];
  while (start < shortest && first[start] === second[start]) start++;
  while (end < shortest - start && first.at(-1 - end) === second.at(-1 - end)) end++;
  return texts.map((characters) => {
    const before = characters.slice(Math.max(0, start - CONTEXT), start).join('');
    const differing = characters.slice(start, characters.length - end).join('');
    const after = characters.slice(characters.length - end).join('');
    return (start > CONTEXT ? '…' : '') + before + shorten(differing, LONGEST_DIFFERENCE) + shorten(after, CONTEXT);
  });
}
