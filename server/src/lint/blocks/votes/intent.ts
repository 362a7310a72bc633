/** Signs that a page differs on purpose, or that nobody keeps it. */
import type { ParsedPage } from '../../../index/outlines/parsed-page';
import type { Item } from '../../../index/pages/items';
import { fileNameOf, PLACEHOLDER } from '../../../syntax/addresses/addresses';
import { destinationsOf, type LinkContext } from '../../links/destinations';
import { isAmongTests } from '../../links/provenance';
import { surveyOf } from '../../links/survey';
import { writtenAddressOf } from '../item-names';

/** What people call a page that they keep only to copy from, or have put aside. */
const SPARE_NAME =
  /(?:^|[^a-z])(?:templates?|blank|starter|sample|test|te?mp|draft|old|backup|bak|copy|archived?)(?![a-z])/i;
const NUMBERED_COPY = /[-_ ]?\(?\d\)?(?=\.\w+$)/;

/** Whether a page is named as a draft, a blank, a test or a second copy is, and no other page leads to it. */
export function isSpare(context: LinkContext, page: ParsedPage): boolean {
  const { path } = page.document.file;
  const original = path.replace(NUMBERED_COPY, '');
  const isCopy = original !== path && destinationsOf(context).fileAt(original) !== undefined;
  return (isCopy || isAmongTests(page.document.file) || SPARE_NAME.test(page.path)) && isOrphan(context, page);
}

/** Whether no other page is known to lead to this one. */
export function isOrphan(context: LinkContext, { document }: ParsedPage): boolean {
  return surveyOf(destinationsOf(context)).referrersOf(document.file.path).count === 0;
}

/** Whether a page has in a comment what another one shows. */
export function hasCommentedOut({ text }: ParsedPage, source: ParsedPage, item: Item): boolean {
  const signs = [item.text && `>${item.text}<`, item.kind !== 'label' && fileNameOf(writtenAddressOf(source, item))];
  return [...text.matchAll(/<!--[^]*?(?:-->|$)/g)].some(([comment]) =>
    signs.some((sign) => sign && sign !== PLACEHOLDER && comment.includes('<', 1) && comment.includes(sign)),
  );
}
