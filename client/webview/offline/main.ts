/** The page that `subtree-lens report` writes: the editor's panels as tabs, with their answers in the file. */
import type { StoredAnswer, StoredComparisons } from '../../../server/src/lsp/protocol';
import { classificationPage } from '../classification/page';
import { dagPage } from '../dag/page';
import { matrixPage } from '../matrix/page';
import { reportPage } from '../report/page';
import { h } from '../shared/dom';
import { neighboursPage } from './neighbours-page';
import './offline.css';
import { StoredHost } from './stored-host';

const read = (id: string): unknown => JSON.parse(document.getElementById(id)?.textContent ?? 'null');
const comparisons = read('comparisons') as StoredComparisons;
const host = new StoredHost(read('answers') as StoredAnswer[], comparisons);

const tabs = [
  { hash: '#report', title: 'Report', page: reportPage },
  { hash: '#matrix', title: 'Similarity Matrix', page: matrixPage },
  { hash: '#compare', title: 'Compare', page: (root: HTMLElement) => neighboursPage(root, host, comparisons) },
  { hash: '#classification', title: 'Classification', page: classificationPage },
  { hash: '#dag', title: 'DAG', page: dagPage },
].map((tab) => ({ ...tab, link: h('a', { href: tab.hash }, tab.title), root: h('main') }));

function showTab(): void {
  const chosen = tabs.find(({ hash }) => hash === location.hash) ?? tabs[0];
  for (const { link, root } of tabs) {
    root.hidden = root !== chosen.root;
    link.ariaCurrent = root.hidden ? null : 'page';
  }
  if (!chosen.root.hasChildNodes()) chosen.page(chosen.root, host);
}

const links = tabs.map(({ link }) => link);
document.body.append(
  h('nav', {}, links, h('span', { class: 'muted' }, document.title)),
  ...tabs.map(({ root }) => root),
);
window.addEventListener('hashchange', showTab);
showTab();
