/** Signs that a page differs on purpose. */
import type { ParsedPage } from '../../../index/outlines/parsed-page';
import type { Item } from '../../../index/pages/items';
import { fileNameOf, PLACEHOLDER } from '../../../syntax/addresses/addresses';
import { writtenAddressOf } from '../item-names';

/** Whether a page has an item of `source` inside a comment. Someone then took it out on purpose. */
export function hasCommentedOut({ text }: ParsedPage, source: ParsedPage, item: Item): boolean {
  const signs = [item.text && `>${item.text}<`, item.kind !== 'label' && fileNameOf(writtenAddressOf(source, item))];
  return [...text.matchAll(/<!--[^]*?(?:-->|$)/g)].some(([comment]) =>
    signs.some((sign) => sign && sign !== PLACEHOLDER && comment.includes('<', 1) && comment.includes(sign)),
  );
}
