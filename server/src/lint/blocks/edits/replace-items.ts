/** Gives an item the address or the text that the other pages have. */
import { contains, type ParsedPage } from '../../../index/outlines/parsed-page';
import type { Item } from '../../../index/pages/items';
import { narrowed, type Edit } from '../../../syntax/edits/edits';
import { endOfAttributes, hasTemplateMarks, writtenAttributesOf } from '../../../syntax/formats/markup/start-tags';
import { ownTextOf } from '../../../syntax/formats/markup/text';
import type { ItemDifference } from '../votes/item-differences';
import { copyMarkup, obstacleTo, rebasedAddresses, rebaser } from './copy-markup';
import { doubtAbout, doubtAround } from './extent';

/** Else why it cannot be done, as a clause. */
export function replacementFor(difference: ItemDifference, counterpart: Item): Edit[] | string {
  const { ours, theirs, usual } = difference;
  const [source, target] = [theirs.page, ours.page];
  const doubt = doubtAround(ours, counterpart.node) ?? doubtAbout(target, counterpart.node, { deep: true });
  if (doubt) return doubt;
  if (doubtAbout(source, usual.node, { deep: true }))
    return `the markup to copy from ${source.document.id} is not closed, or holds template logic`;
  const holdsOthers = (page: ParsedPage, { node }: Item): boolean =>
    page.items.some((item) => item.node !== node && contains(page, node, item.node));
  if (usual.kind === 'label' && (holdsOthers(target, counterpart) || holdsOthers(source, usual)))
    return 'the text has links in it';
  const beside = ownTextOf(target, target.parents[counterpart.node]);
  if (counterpart.text === '' && usual.text !== '' && beside.includes(usual.text))
    return 'the text stands outside the link';
  const { start, end } = target.tree.spans;
  if (hasTemplateMarks(target.text.slice(start[counterpart.node], end[counterpart.node])))
    return 'the item has template marks';

  // A resource's other attributes, such as `integrity`, belong to its address.
  const edits =
    usual.text === '' && usual.kind !== 'link' && usual.kind !== 'image'
      ? [wholeElement(difference, counterpart)]
      : [
          ...(counterpart.address === usual.address ? [] : [address(difference, counterpart)]),
          ...(counterpart.text === usual.text ? [] : [content(difference, counterpart)]),
        ];
  return obstacleTo(edits.map(({ text }) => text).join(' '), target) ?? edits;
}

function wholeElement(
  { ours: { page: target }, theirs: { page: source }, usual }: ItemDifference,
  { node }: Item,
): Edit {
  const [start, end] = [target.tree.spans.start[node], target.tree.spans.end[node]];
  const edit = {
    start,
    end,
    text: copyMarkup(source, usual.node, target, {
      offset: start,
      edits: rebasedAddresses(source, usual.node, target),
    }),
  };
  return narrowed(target.text, edit) ?? edit;
}

function address(
  { ours: { page: target }, theirs: { page: source }, usual }: ItemDifference,
  { node, attribute }: Item,
): Edit {
  const theirs = writtenAttributesOf(source, usual.node).find(({ name }) => name === usual.attribute);
  const ours = writtenAttributesOf(target, node).find(({ name }) => name === attribute);
  const value = rebaser(source, target)(theirs?.value ?? '#');
  const quote = ours && target.text[ours.valueStart - 1];
  if (ours && (quote === '"' || quote === "'") && !value.includes(quote))
    return { start: ours.valueStart, end: ours.end - 1, text: value };
  const start = ours?.start ?? endOfAttributes(target, node);
  return { start, end: ours?.end ?? start, text: ` ${attribute}="${value.replaceAll('"', '&quot;')}"` };
}

/** All between the tags, since the text may lie in several elements. */
function content({ ours: { page: target }, theirs: { page: source }, usual }: ItemDifference, { node }: Item): Edit {
  const { start, openEnd, closeStart, end } = source.tree.spans;
  const tags = [
    { start: start[usual.node], end: openEnd[usual.node], text: '' },
    { start: closeStart[usual.node], end: end[usual.node], text: '' },
  ];
  const edits = [...tags, ...rebasedAddresses(source, usual.node, target)];
  const { spans } = target.tree;
  const text = copyMarkup(source, usual.node, target, { offset: spans.start[node], edits });
  return { start: spans.openEnd[node], end: spans.closeStart[node], text };
}
