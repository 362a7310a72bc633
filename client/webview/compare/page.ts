import type { ComparedNode } from '../../../server/src/lsp/protocol';
import '../styles/base.css';
import { h, show, type Child } from '../shared/dom';
import type { Host, Page } from '../shared/host';
import { Loader } from '../shared/loader';
import { sentence } from '../shared/sentences';
import { count, integer, percent } from '../shared/text';
import { button, documentName, meter, note, similarityChoice, sourceLink } from '../shared/widgets';
import './compare.css';
import type { DrawnComparison, SharedSubtree } from './comparison';
import { TreesView, type TreesState } from './trees';

export const comparePage: Page = (root, host) => {
  const [a, b] = host.documents;
  showComparison(root, host, (signal, exact) => host.request('subtreeLens/compare', { a, b, exact }, signal));
};

export function showComparison(
  root: HTMLElement,
  host: Host,
  load: (signal: AbortSignal, exact?: boolean) => Promise<DrawnComparison>,
): void {
  const state = host.remember<TreesState & { exact?: boolean }>({ folds: [] });
  const heading = h('header');
  const titles = h('div', { class: 'titles' });
  const ranking = h('ol', { class: 'ranking', 'aria-label': 'Shared subtrees' });
  const rankingNote = note();
  const summary = h('div');
  const choice = h('span');
  const markRanking = (): void => {
    for (const item of ranking.querySelectorAll<HTMLElement>('[data-shared]')) {
      item.ariaPressed = String(item.dataset.shared === state.selected);
    }
  };
  const trees = new TreesView(host, state, markRanking);
  const steps = h(
    'span',
    { class: 'buttons' },
    button('↑', () => trees.stepToDifference(-1), { kind: 'icon', title: 'Previous difference' }),
    button('↓', () => trees.stepToDifference(1), { kind: 'icon', title: 'Next difference' }),
  );

  const loader = new Loader<DrawnComparison>(
    {
      waiting: 'Comparing…',
      load: (signal) => load(signal, state.exact),
      render: (comparison) => {
        const { score, shared, parts } = comparison;
        const choose = (exact: boolean): void => {
          state.exact = exact;
          loader.load();
        };
        show(choice, host.act && similarityChoice(!parts, choose));
        show(summary, summaryOf(comparison));
        show(heading, h('h1', {}, headline(comparison)), note(explanation(host, comparison)));
        show(
          titles,
          comparison.trees.map(([top], side) => titleOf(host, host.documents[side], top)),
        );
        show(
          ranking,
          shared.map((subtree) => rankedItem(host, subtree, parts ? undefined : score, trees)),
        );
        show(rankingNote, rankingNoteOf(comparison));
        trees.show(comparison.trees);
        markRanking();
      },
    },
    heading,
    h(
      'div',
      { class: 'compare' },
      h('div', { class: 'pair' }, h('div', { class: 'toolbar' }, steps, choice, legend()), titles, trees.element),
      h('aside', {}, h('h2', {}, 'What they share'), summary, rankingNote, ranking),
    ),
  );
  root.append(loader.element);
  host.onChange(() => loader.refresh());
  loader.load();
}

function explanation({ act }: Host, { trees: [[top]], parts, countsOrderOfClades }: DrawnComparison): Child {
  // In the other formats, words are labels and do count.
  const isMarkup = top.name.startsWith('<');
  return [
    `The score counts the ${parts ? 'small patterns' : 'whole subtrees'} that both hold, and rare ones count for more.`,
    isMarkup && ' Text takes no part.',
    act && ' Click a name to open it in the source.',
    countsOrderOfClades && [
      ' Sibling order counts: (A,B) is not (B,A). ',
      act && button('Change…', () => act({ kind: 'chooseSiblingOrder' }), { kind: 'link' }),
    ],
  ];
}

const PART_NAMES = {
  runs: 'Parents and children',
  paths: 'Outline from the root',
  attributes: 'Attributes',
  subtrees: 'Whole subtrees',
};

function summaryOf({ parts = [], shares }: DrawnComparison): Child {
  return [
    shares !== undefined && h('p', {}, `Both have ${shares}.`),
    parts.map(({ patterns, score }) => h('div', { class: 'part' }, h('span', {}, PART_NAMES[patterns]), meter(score))),
  ];
}

function headline({ score, parts, trees: [[a], [b]] }: DrawnComparison): Child {
  if (a.shared !== undefined && a.shared === b.shared) {
    const rest = parts && score < 1 ? `. Their attributes differ, which leaves them ${percent(score)} alike.` : '.';
    return ['These two documents are built ', h('strong', {}, 'exactly alike'), rest];
  }
  if (score === 0) return ['These two documents have ', h('strong', {}, 'no structure in common'), '.'];
  return ['These two documents are ', h('strong', {}, `${percent(score)} alike`), ' in the way they are built.'];
}

function legend(): Child {
  const key = (kind: string, sign: string, meaning: string): HTMLElement =>
    h('span', { class: 'muted' }, h('span', { class: `key ${kind}` }, sign), meaning);
  return [
    key('same', '=', 'built the same'),
    key('changed', '≠', 'differs inside'),
    key('side0', '−', 'left only'),
    key('side1', '+', 'right only'),
    key('elsewhere', 'a', 'also elsewhere in the other'),
  ];
}

function titleOf(host: Host, id: string, { size }: ComparedNode): HTMLElement {
  return h(
    'div',
    {},
    documentName(host, id),
    h('span', { class: 'muted' }, ` · ${count(size, 'node')}`),
    sentence(host, id),
  );
}

function rankingNoteOf({ shared, totals, parts }: DrawnComparison): string {
  if (totals.shared === 0) return 'No whole subtree of one occurs in the other.';
  const first = shared.length < totals.shared ? ` These are the first ${integer(shared.length)}.` : '';
  if (parts) return `${count(totals.shared, 'whole subtree')} in both, the most telling first.${first}`;
  return `${count(totals.shared, 'subtree')}, each with its part of the score.${first}`;
}

/**
 * One entry of the list of shared subtrees. `score` is given only if it goes by exact subtrees, and the entry then
 * shows its part of it.
 */
function rankedItem(host: Host, pattern: SharedSubtree, score: number | undefined, trees: TreesView): HTMLElement {
  const { key = '', subtree, size = 1, countA, countB, contribution } = pattern;
  const [a, b] = host.documents;
  const properties = { title: subtree, 'data-shared': key, 'data-key': key, on: { click: () => trees.reveal(key) } };
  return h(
    'li',
    {},
    h('button', properties, h('code', { class: 'clamp' }, subtree)),
    h(
      'div',
      { class: 'figures' },
      score !== undefined && meter(score > 0 ? contribution / score : 0),
      h('span', { class: 'muted' }, count(size, 'node')),
      sourceLink(host, { document: a, key }, `left ×${integer(countA)}`),
      sourceLink(host, { document: b, key }, `right ×${integer(countB)}`),
    ),
  );
}
