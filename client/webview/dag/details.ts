import type { DagVertex, DagView } from '../../../server/src/lsp/protocol';
import { h, type Child } from '../shared/dom';
import type { Host } from '../shared/host';
import { classColour, className } from '../shared/palette';
import { count, weight } from '../shared/text';
import { actionButton, documentLink, meter, note } from '../shared/widgets';

/** The card lists the shares of this many classes at most, so that it stays short. */
const MOST_CLASSES = 8;
/** In characters. A subtree with a longer notation is shown indented, since it would wrap in the card. */
const LONGEST_LINE = 70;

/** What a vertex says, in a sentence. */
export function summaryOf(
  { classes, document }: DagView,
  { name, size, marks, shares, occurrences }: DagVertex,
): Child {
  const subject = [h('code', { class: 'label' }, name), size > 1 && ` with ${count(size - 1, 'node')} inside`];
  if (!marks) return [subject, ` occurs ${count(occurrences, 'time')} in ${document ? 'this document' : 'all'}.`];
  const marked = className(classes[marks.classIndex], marks.classIndex);
  const mostly = shares[marks.classIndex] >= 0.5;
  if (marks.by === 'presence') return [subject, mostly ? ' is typical of ' : ' is most common in ', marked];
  return [subject, mostly ? ' is least common in ' : ' is typically missing from ', marked];
}

export function detailsOf(host: Host, view: DagView, vertex: DagVertex, buttons: Child): Child {
  const { example, subtree, indented, height, occurrences, documents } = vertex;
  const figures = [
    view.classes.length > 0 && `discriminance ${weight(vertex.weight)}`,
    `height ${height}`,
    `${count(occurrences, 'occurrence')}${view.document ? ' here' : ''}`,
    `in ${count(documents, 'document')}`,
  ];
  return [
    h('p', {}, summaryOf(view, vertex)),
    h(
      'div',
      { class: 'buttons' },
      actionButton(
        host,
        'Open',
        { kind: 'open', references: [example] },
        { kind: 'primary', title: `In ${example.document}` },
      ),
      actionButton(host, 'Occurrences', { kind: 'showOccurrences', reference: example }),
      buttons,
    ),
    h('pre', {}, subtree.length > LONGEST_LINE ? indented : subtree),
    note(figures.flatMap((figure) => (figure ? figure.replaceAll(' ', '\u00a0') : [])).join(' · ')),
    sharesOf(view, vertex),
    !view.document && note('Example: ', documentLink(host, example.document, example.key)),
  ];
}

/** A table of the marked class and of the classes that hold the subtree most often. */
function sharesOf({ classes }: DagView, { shares, marks }: DagVertex): Child {
  const rank = (at: number): number => (at === marks?.classIndex ? 2 : shares[at]);
  const holding = [...shares.keys()].filter((at) => rank(at) > 0);
  const shown = holding.sort((a, b) => rank(b) - rank(a)).slice(0, MOST_CLASSES);
  const rows = shown
    .sort((a, b) => shares[b] - shares[a] || a - b)
    .map((at) => h('tr', {}, h('td', {}, className(classes[at], at)), h('td', {}, meter(shares[at], classColour(at)))));
  const caption = h('caption', { class: 'muted' }, 'Share of each class that holds it');
  return rows.length > 0 && h('table', {}, caption, h('tbody', {}, rows));
}
