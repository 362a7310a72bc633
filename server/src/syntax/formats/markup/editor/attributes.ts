/** Changes a start tag, and keeps the order, quotes and spelling of the attributes that stay. */
import { byOffset, type Edit, type Span } from '../../../edits/edits';
import { countOfId } from '../../../trees/lineage';
import { attributeOf, hasStartTag } from '../../../trees/tree';
import type { Address, WrittenPage } from '../../content-model';
import type { CopyOptions, Obstacle, PlannedEdit } from '../../editor';
import { elementAddressesOf } from '../addresses';
import { attributeEdit, classEdit, writtenAttributeOf } from '../start-tags';
import { templateMarksIn } from '../template-marks';
import { inEncodingOf } from './characters';
import { addressEdit, Copier } from './copy';
import { attributeMeaningsOf, destinationsIn, meaningOf, startTagMeaning } from './meaning';
import { prefixesAt } from './xml-declarations';

export function copyAttributes(
  from: WrittenPage,
  node: number,
  into: WrittenPage,
  target: number,
  names: readonly string[],
  options?: CopyOptions,
): PlannedEdit | Obstacle {
  if (!hasStartTag(into.tree, target)) return 'the element is not written out';
  const copier = new Copier(from, into, options);
  const copied = attributeMeaningsOf(from, node, copier.destinations);
  const wanted = attributeMeaningsOf(into, target);
  for (const name of names) {
    const value = copied.get(name);
    if (value === undefined) wanted.delete(name);
    else wanted.set(name, value);
  }

  const edits: Edit[] = [];
  for (const name of names.filter((one) => !one.startsWith('.'))) {
    const [written, old] = [writtenAttributeOf(from, node, name), writtenAttributeOf(into, target, name)];
    if (old?.hasMarks && !written?.hasMarks) return 'the item has template marks';
    if (!written) {
      edits.push(attributeEdit(into, target, name, undefined));
      continue;
    }
    // A value keeps the target's quotes if it can. A mark may need the source's, and some attributes have no value.
    const isWhole = written.hasMarks || !old || written.quote === '';
    const span = isWhole ? written : { start: written.valueStart, end: written.valueStart + written.value.length };
    const copy = copier.copySpan(span, elementAddressesOf(from, node));
    if (typeof copy === 'string') return copy;
    edits.push(
      isWhole
        ? { ...attributeEdit(into, target, name, undefined), text: ` ${copy.markup.trim()}` }
        : attributeEdit(into, target, name, copy.markup),
    );
    const prefix = `xmlns:${name.split(':')[0]}`;
    if (prefixesAt(from, node).get(prefix) !== prefixesAt(into, target).get(prefix))
      return `it does not declare the prefix of ${name}`;
  }

  const classes = names.filter((name) => name.startsWith('.'));
  if (classes.length > 0) {
    if (writtenAttributeOf(into, target, 'class')?.hasMarks) return 'the item has template marks';
    const [add, remove] = [true, false].map((has) =>
      classes.filter((name) => copied.has(name) === has).map((name) => name.slice(1)),
    );
    const edit = classEdit(into, target, { add, remove });
    edits.push({ ...edit, text: inEncodingOf(into, edit.text) });
  }
  const id = names.includes('id') ? attributeOf(from.tree, node, 'id') : undefined;
  const ids = id !== undefined && countOfId(from, id) === 1 ? [id] : [];
  return {
    edits: edits.sort(byOffset),
    span: startTagSpan(into, target),
    meaning: startTagMeaning(into, target, wanted),
    ids,
  };
}

export function setAddress(page: WrittenPage, address: Address, value: string): PlannedEdit | Obstacle {
  if (templateMarksIn(page, address).length > 0) return 'the address has template marks';
  const { node } = address;
  const { openEnd, closeStart } = page.tree.spans;
  const span = address.attribute ? startTagSpan(page, node) : { start: openEnd[node], end: closeStart[node] };
  const destinations = destinationsIn(page);
  const edit = addressEdit(page, address, value);
  return {
    edits: [{ ...edit, text: inEncodingOf(page, edit.text) }],
    span,
    meaning: meaningOf(page, span, (other) =>
      destinations(other.start === address.start ? { ...other, value } : other),
    ),
  };
}

function startTagSpan({ tree }: WrittenPage, node: number): Span {
  return { start: tree.spans.start[node], end: tree.spans.openEnd[node] };
}
