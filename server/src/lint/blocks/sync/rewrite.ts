/** Writes the source's block for one other page. */
import { countOfId } from '../../../index/outlines/parsed-page';
import { fileNameOf, PLACEHOLDER } from '../../../syntax/addresses/addresses';
import type { Edit } from '../../../syntax/edits/edits';
import { lineEditsOf } from '../../../syntax/edits/line-edits';
import { hasTemplateMarks, writtenAttributesOf } from '../../../syntax/formats/markup/start-tags';
import { copyMarkup, isPreformatted, obstacleTo, rebasedAddresses, rebaser } from '../edits/copy-markup';
import { doubtAboutWhole, endOf } from '../edits/extent';
import { writtenAddressOf } from '../item-names';
import type { Part, TargetCopy } from './copies';
import { currentItemEdits, isMarked } from './current-items';
import type { OwnParts } from './own-parts';

/** None if the page has the block as it is, but for its layout. A string is why it cannot be done, as a clause. */
export function rewriteOf(source: Part, target: TargetCopy, ownParts: OwnParts): Edit[] | string {
  const { page, node } = target;
  const doubt = doubtAboutWhole(page, node);
  if (doubt) return doubt;
  const [start, end] = [page.tree.spans.start[node], endOf(page, node)];
  const edits = [
    ...ownParts.edits,
    ...currentItemEdits(source, target),
    ...linksToSource(source, target),
    ...rebasedAddresses(source.page, source.node, page),
  ];
  const markup = copyMarkup(source.page, source.node, page, { offset: start, edits });
  if (withoutLayout(markup) === withoutLayout(page.text.slice(start, end))) return [];
  const keepIndentation = !isPreformatted(source.page, source.node);
  return obstacleTo(markup, page) ?? lineEditsOf(page.text, { start, end, text: markup }, { keepIndentation });
}

/** A link such as `#team` or a current `#` names no file, so another page must add the source's. */
function linksToSource(source: Part, target: TargetCopy): Edit[] {
  const { page } = source;
  const file = rebaser(page, target.page)(encodeURIComponent(fileNameOf(page.path)));
  return source.items.flatMap((item) => {
    const written = writtenAttributesOf(page, item.node).find(({ name }) => name === item.attribute);
    if (item.kind !== 'link' || !written) return [];
    const to = (text: string): Edit => ({
      start: written.valueStart,
      end: written.valueStart + written.value.length,
      text,
    });
    const counterpart = target.counterparts.get(item);
    const theirs = counterpart && writtenAddressOf(target.page, counterpart);
    if (item.address === PLACEHOLDER)
      return !counterpart && written.value === '#' && isMarked(source, item) ? to(file) : [];
    // A page may need its own spelling: an error page is served from any folder, and a template adds a prefix.
    const isTemplated = theirs !== undefined && hasTemplateMarks(theirs) && !hasTemplateMarks(written.value);
    if (isTemplated || (theirs && counterpart.isFromRoot && !item.isFromRoot && counterpart.id === item.id))
      return to(theirs);
    const isWithin = [written.value, theirs].some((address) => address?.startsWith('#'));
    if (theirs && isWithin && counterpart.address === item.address && !/["']/.test(theirs)) return to(theirs);
    if (!written.value.startsWith('#') || theirs === written.value) return [];
    const id = written.value.slice(1);
    const isInBlock = page.text
      .slice(page.tree.spans.start[source.node], endOf(page, source.node))
      .includes(`id="${id}"`);
    return !isInBlock && countOfId(page, id) > 0 && countOfId(target.page, id) === 0 ? to(file + written.value) : [];
  });
}

function withoutLayout(markup: string): string {
  return markup.replace(/\s+/g, ' ');
}
