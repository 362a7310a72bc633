import type { StoredComparisons } from '../../../server/src/lsp/protocol';
import { showComparison } from '../compare/page';
import { h, show } from '../shared/dom';
import { compareValues, count, integer, percent, shorten } from '../shared/text';
import { field, filterBox, note, select } from '../shared/widgets';
import { storedComparison } from './stored-comparison';
import type { StoredHost } from './stored-host';

/** The list of documents is cut at this length, since a long one is slow to open. The filter leads to the rest. */
const MOST_OPTIONS = 500;

/** The report's Compare tab: a choice of a document and of one of its nearest neighbours, above the editor's panel. */
export function neighboursPage(root: HTMLElement, host: StoredHost, stored: StoredComparisons): void {
  const documents = stored.documents
    .filter(({ neighbours }) => neighbours.length > 0)
    .sort((a, b) => compareValues(a.id, b.id));
  if (documents.length === 0) return show(root, h('p', { class: 'notice' }, 'No two documents share any structure.'));

  type Chosen = (typeof documents)[number];
  const labelOf = ({ id, sentence }: Chosen): string => (sentence ? `${id} · ${shorten(sentence, 60)}` : id);
  const [documentChoice, neighbourChoice, comparison] = [h('span'), h('span'), h('div')];

  function compare(a: string, b: string): void {
    const found = storedComparison(stored, a, b);
    show(comparison);
    if (found) showComparison(comparison, host.about([a, b]), () => Promise.resolve(found));
  }

  function choose({ id, neighbours }: Chosen): void {
    const options = neighbours.map(({ document, score }) => {
      const other = stored.documents[document];
      return [other.id, `${percent(score)} · ${labelOf(other)}`] as const;
    });
    show(
      neighbourChoice,
      select('Neighbour', options, options[0][0], (other) => compare(id, other)),
    );
    compare(id, options[0][0]);
  }

  function filter(text: string): void {
    const matching = documents
      .filter(({ id, sentence = '' }) => `${id} ${sentence}`.toLowerCase().includes(text.toLowerCase()))
      .slice(0, MOST_OPTIONS);
    if (matching.length === 0) {
      show(comparison, h('p', { class: 'notice' }, 'No document matches the filter.'));
      return [documentChoice, neighbourChoice].forEach((choice) => show(choice));
    }
    const options = matching.map((document, at) => [String(at), labelOf(document)] as const);
    show(
      documentChoice,
      select('Document', options, '0', (at) => choose(matching[Number(at)])),
    );
    choose(matching[0]);
  }

  const extent =
    documents.length < stored.total &&
    note(`This file has the neighbours of ${integer(documents.length)} of the ${count(stored.total, 'document')}.`);
  const choices = [field('Filter', filterBox('Filter by name', '', filter)), documentChoice, neighbourChoice];
  show(root, h('div', { class: 'toolbar choices' }, choices), extent, comparison);
  filter('');
}
