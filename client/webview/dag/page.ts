import type { DagVertex, DagView } from '../../../server/src/lsp/protocol';
import '../styles/base.css';
import { h, show, type Child } from '../shared/dom';
import type { Host, Page } from '../shared/host';
import { Loader } from '../shared/loader';
import { className, swatch } from '../shared/palette';
import { count, integer, shorten } from '../shared/text';
import { hideTooltip, showTooltip } from '../shared/tooltip';
import { button, documentName, NO_CLASSES_YET, note } from '../shared/widgets';
import './dag.css';
import { detailsOf, summaryOf } from './details';
import { Picture } from './picture';

interface State {
  /** Keys of vertices, as is `selected`. */
  expanded: string[];
  selected?: string;
}

export const dagPage: Page = (root, host) => new DagPage(host).mount(root);

class DagPage {
  private readonly state: State;
  private readonly loader: Loader<DagView>;
  private readonly heading = h('header');
  private readonly details = h('aside', { class: 'card', 'aria-label': 'Chosen subtree' });
  private readonly picture = new Picture({
    hover: (vertex, event) => this.hover(vertex, event),
    select: (vertex) => this.select(vertex.example.key),
    expand: (vertex) => this.expand(vertex),
    open: ({ example }) => this.host.act?.({ kind: 'open', references: [example] }),
  });
  private view: DagView | undefined;
  /** An expansion moves the vertices, and the one that was clicked must not be lost from sight. */
  private expanding = false;

  constructor(private readonly host: Host) {
    const state = (this.state = host.remember<State>({ expanded: [] }));
    this.loader = new Loader(
      {
        waiting: 'Weighing the subtrees…',
        load: (signal) =>
          host.request('subtreeLens/dag', { document: host.documents.at(0), expanded: state.expanded }, signal),
        render: (view) => this.draw(view),
      },
      this.heading,
      h('div', { class: 'dag' }, this.picture.element, this.details),
    );
  }

  mount(root: HTMLElement): void {
    root.append(this.loader.element);
    this.host.onChange(() => this.loader.refresh());
    this.loader.load();
  }

  private draw(view: DagView): void {
    this.view = view;
    const reset =
      this.state.expanded.length > 0 && button('Collapse All', () => this.setExpanded([]), { kind: 'link' });
    show(
      this.heading,
      h('h1', {}, headline(this.host, view)),
      note(explanation(view, this.host.act !== undefined)),
      h('div', { class: 'legend' }, legend(view), reset),
    );
    this.picture.show(view);
    const { vertices, classes } = view;
    // Without classes the heaviest is some leaf, of which there is little to say.
    const interest = ({ weight, size, documents }: DagVertex): number =>
      classes.length > 0 ? weight * Math.log(documents) : size;
    const kept = vertices.find(({ example }) => example.key === this.state.selected);
    this.select((kept ?? vertices.reduce((a, b) => (interest(b) >= interest(a) ? b : a))).example.key);
    if (this.expanding) this.picture.revealSelected();
    this.expanding = false;
  }

  private hover(vertex: DagVertex | undefined, event: MouseEvent): void {
    if (!vertex || !this.view) return hideTooltip();
    showTooltip(
      event,
      h('div', {}, summaryOf(this.view, vertex)),
      h('code', { class: 'muted' }, shorten(vertex.subtree, 160)),
    );
  }

  private select(key: string): void {
    const { host, view } = this;
    const vertex = view?.vertices.find(({ example }) => example.key === key);
    if (!view || !vertex) return;
    this.state.selected = key;
    this.picture.mark(key);
    const title = `${count(vertex.hidden, 'subtree')} just inside or around this one are not drawn`;
    const expand = host.act && vertex.hidden > 0 && button('Expand', () => this.expand(vertex), { title });
    show(this.details, detailsOf(host, view, vertex, expand));
  }

  private expand({ hidden, example }: DagVertex): void {
    if (hidden > 0 && this.host.act) this.setExpanded([...this.state.expanded, example.key]);
  }

  private setExpanded(expanded: string[]): void {
    this.state.expanded = expanded;
    this.expanding = true;
    this.loader.load();
  }
}

function headline(host: Host, { document, documents, sample, nodes, vertexCount }: DagView): Child {
  const parts = h('strong', {}, count(vertexCount, 'different part'));
  const subject = document ? documentName(host, document) : count(documents, sample ? 'sampled document' : 'document');
  return [subject, documents === 1 ? ' is' : ' are', ' built from ', parts, `, used ${count(nodes, 'time')} in all.`];
}

function explanation({ vertices, vertexCount, classes, sample }: DagView, canExpand: boolean): Child {
  const chosen = classes.length > 0 ? 'that best tell the classes apart' : 'that repeat most';
  return [
    'Each shape is a subtree, drawn once however often it occurs, with lines down to the subtrees inside it. ',
    vertices.length < vertexCount && `These ${integer(vertices.length)} are those ${chosen}, with their neighbours. `,
    vertices.length < vertexCount && canExpand && 'Click one with a + to see more. ',
    sample &&
      `Weights and counts come from a sample of ${integer(sample.size)} out of ${integer(sample.of)} documents. `,
    classes.length === 0 && NO_CLASSES_YET,
  ];
}

function legend({ vertices, classes }: DagView): Child {
  const marked = [...new Set(vertices.flatMap(({ marks }) => marks?.classIndex ?? []))].sort((a, b) => a - b);
  const key = (...content: Child[]): HTMLElement => h('span', { class: 'muted' }, content);
  return [
    marked.map((at) => className(classes[at], at)),
    classes.length > 0 && [
      key(swatch(-1, false), ' a sign of the class'),
      key(swatch(-1, true), ' a sign when missing'),
    ],
    key(classes.length > 0 ? 'larger: a surer sign' : 'larger: occurs more often'),
    key('×3: three times in its parent'),
  ];
}
