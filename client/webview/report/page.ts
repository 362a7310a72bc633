import type { Histogram, LanguageOverview, Report } from '../../../server/src/lsp/protocol';
import '../styles/base.css';
import { h, show, type Child } from '../shared/dom';
import type { Host, Page } from '../shared/host';
import { Loader } from '../shared/loader';
import { classColour, className } from '../shared/palette';
import { Table } from '../shared/table';
import { count, integer, weight } from '../shared/text';
import { meter, NO_CLASSES_YET, note, section, sourceLink } from '../shared/widgets';
import { histogram, weightFit, weightSpread } from './charts';
import { Protocol, type ProtocolState } from './protocol';
import './report.css';
import { Translations } from './translations';

type Signature = Report['signatures'][number] & { readonly classIndex: number; readonly isFirst: boolean };

/**
 * Only this many of the largest classes get a bar, so that the bars do not push the rest of the report out of sight.
 */
const MOST_CLASS_BARS = 48;

export const reportPage: Page = (root, host) => {
  const [heading, overview, weights, signatureNote] = [h('h1'), h('div'), h('div'), note()];
  const translations = new Translations(host);
  const signatures = signatureTable(host);
  const protocol = new Protocol(host, host.remember<ProtocolState>({ repeats: '10' }));
  const loader = new Loader<[Report, LanguageOverview[]]>(
    {
      waiting: 'Measuring the documents…',
      load: (signal) =>
        Promise.all([
          host.request('subtreeLens/report', {}, signal),
          host.request('subtreeLens/translations', {}, signal),
        ]),
      render: ([report, languages]) => {
        show(heading, headline(report));
        translations.render(languages);
        show(overview, classBars(report), shapes(report));
        show(signatureNote, signatureNoteOf(report));
        signatures.render(signaturesOf(report)).hidden = report.signatures.length === 0;
        show(weights, weightsByHeight(report));
        protocol.element.hidden = !report.weights;
      },
    },
    heading,
    translations.element,
    overview,
    section('What sets each class apart', signatureNote, signatures.element),
    weights,
    protocol.element,
  );
  root.append(loader.element);
  host.onChange(() => loader.refresh());
  loader.load();
};

function headline({ documents, classes, size }: Report): Child {
  return [
    documents === 1 ? 'There is ' : 'There are ',
    h('strong', {}, count(documents, 'document')),
    classes.length > 0 && [' in ', h('strong', {}, count(classes.length, 'class', 'classes'))],
    `, and ${documents === 1 ? 'it' : 'a typical one'} has ${count(Math.round(size.quartiles[1]), 'node')}.`,
  ];
}

function classBars({ classes, unclassified }: Report): Child {
  if (classes.length === 0) return undefined;
  const all = classes.map((entry, index) => ({ ...entry, index }));
  const largest = all.toSorted((a, b) => b.size - a.size).slice(0, MOST_CLASS_BARS);
  const shown = largest.toSorted((a, b) => a.index - b.index);
  if (unclassified > 0) shown.push({ name: '(no class)', size: unclassified, index: -1 });
  const most = Math.max(largest[0].size, unclassified);
  const bars = shown.map(({ name, size, index }) => {
    const bar = h('span', { style: { width: `${(100 * size) / most}%`, background: classColour(index) } });
    return h('li', {}, className(name, index), integer(size), h('span', { class: 'bar' }, bar));
  });
  return section(
    'Documents in each class',
    largest.length < all.length && note(`These are the ${largest.length} largest.`),
    h('ul', { class: 'class-bars' }, bars),
  );
}

function shapes({ size, height, outdegree, classes }: Report): Child {
  const figure = (title: string, axis: string, values: Histogram): HTMLElement => {
    const spread = ` median ${integer(values.quartiles[1])}, from ${integer(values.min)} to ${integer(values.max)}`;
    const caption = h('figcaption', {}, h('strong', {}, title), h('span', { class: 'muted' }, spread));
    return h('figure', {}, caption, histogram(axis, values, classes));
  };
  const hasOutliers = [size, height, outdegree].some(({ bins }) => bins.some((bin) => bin.outliers));
  return section(
    'How large, deep and wide they are',
    hasOutliers && note('A paler bar at either end gathers the outliers.'),
    h(
      'div',
      { class: 'charts' },
      figure('Size', 'nodes', size),
      figure('Height', 'levels below the root', height),
      figure('Outdegree', 'most children of one node', outdegree),
    ),
  );
}

function signatureNoteOf({ classes, signatures, weights, sample }: Report): Child {
  if (classes.length === 0) return NO_CLASSES_YET;
  if (!weights) return 'This takes a second class. Put the documents in a folder for each kind.';
  if (signatures.length === 0) return 'No subtree is more common in one class than in the others.';
  const bare = classes.length - new Set(signatures.map((signature) => signature.class)).size;
  return [
    'Its signatures: the structures that a class has and the others lack, or the reverse. ',
    'A discriminance of 1 is a perfect sign. ',
    bare > 0 && `${count(bare, 'class has', 'classes have')} none. `,
    sample !== undefined && `These and the weights below come from a sample of ${count(sample, 'document')}.`,
  ];
}

function signaturesOf({ signatures, classes }: Report): Signature[] {
  const indexOf = new Map(classes.map(({ name }, index) => [name, index]));
  return signatures.map((signature, at) => ({
    ...signature,
    classIndex: indexOf.get(signature.class) ?? -1,
    isFirst: at === 0 || signatures[at - 1].class !== signature.class,
  }));
}

function signatureTable(host: Host): Table<Signature> {
  const structure = ({ subtree, example, by }: Signature): Child =>
    h(
      'div',
      { class: 'signature' },
      h('span', { class: 'muted' }, by === 'presence' ? 'has' : 'lacks'),
      sourceLink(host, example, h('code', { class: 'clamp' }, subtree)),
    );
  return new Table<Signature>({
    label: 'Signatures',
    pageSize: 24,
    columns: [
      { title: 'Class', class: 'signed', cell: (row) => row.isFirst && className(row.class, row.classIndex) },
      { title: 'Structure', class: 'wide', cell: structure },
      { title: 'In class', cell: (row) => meter(row.shareInClass, classColour(row.classIndex)) },
      { title: 'Elsewhere', cell: (row) => meter(row.shareElsewhere, classColour(-1)) },
      { title: 'Discriminance', class: 'number optional', cell: (row) => weight(row.weight) },
    ],
  });
}

function weightsByHeight({ weights }: Report): Child {
  if (!weights) return undefined;
  const { fit } = weights;
  return section(
    'Weights by height',
    note(
      'Whether shallow or deep subtrees tell the classes apart. A box holds the middle half of the subtrees of one ',
      'height, and its line runs from the worst to the best. ',
      fit &&
        `The dashed curve fits the means above the leaves: ${weight(fit.scale)} × ${fit.lambda.toFixed(2)}^height.`,
    ),
    h('div', { class: 'charts pairs' }, weightSpread(weights), weightFit(weights)),
  );
}
