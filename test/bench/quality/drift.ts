import { seededRandom, type Random } from '../../../server/src/method/learn/random';
import { offsetAt } from '../../../server/src/syntax/trees/positions';
import {
  attributeOf,
  childrenOf,
  parentsOf,
  rootOf,
  tagOf,
  type LocatedTree,
} from '../../../server/src/syntax/trees/tree';
import type { Site } from '../../support/site';

export const EDITS = ['delete', 'add', 'rename', 'reorder'] as const;
type Kind = (typeof EDITS)[number];

/** An element is of the shared layout if this share of the site's pages have it. */
const SHARED = 0.9;
const DRAWS_FOR_AN_EDIT = 20;

export interface Trial {
  kind: Kind;
  file: string;
  /** The changed element's path. */
  element: string;
  found: boolean;
}

/** Each node's path, by tags, ids or classes, and numbers. It owes nothing to the places that are being measured. */
function pathsOf(tree: LocatedTree) {
  const paths: string[] = [];
  paths[rootOf(tree)] = '';
  for (let node = rootOf(tree); node >= 0; node--) {
    const seen = new Map<string, number>();
    for (const child of childrenOf(tree, node)) {
      const name = attributeOf(tree, child, 'id') ?? attributeOf(tree, child, 'class')?.split(' ')[0] ?? '';
      const step = `${tagOf(tree, child)}${name && `.${name}`}`;
      seen.set(step, (seen.get(step) ?? 0) + 1);
      paths[child] = `${paths[node]}/${step}[${seen.get(step)}]`;
    }
  }
  return paths;
}

/** The page with one edit at a node, or nothing where that edit makes no sense. */
function edited(text: string, tree: LocatedTree, node: number, parent: number, kind: Kind, random: Random) {
  const { start, openEnd, closeStart, end } = tree.spans;
  const splice = (from: number, to: number, put: string) => text.slice(0, from) + put + text.slice(to);
  const [tag, inHead] = [tagOf(tree, node), tagOf(tree, parent) === 'head'];
  if (kind === 'delete') return splice(start[node], end[node], '');
  if (kind === 'add') {
    const added = random() < 0.5 ? text.slice(start[node], end[node]) : inHead ? '<meta>' : '<span></span>';
    return splice(end[node], end[node], added);
  }
  if (kind === 'rename') {
    if (inHead || closeStart[node] === end[node] || tag === 'script') return undefined;
    const renamed = tag === 'section' ? 'div' : 'section';
    return splice(
      start[node],
      end[node],
      `<${renamed}${text.slice(start[node] + 1 + tag.length, closeStart[node])}</${renamed}>`,
    );
  }
  const siblings = childrenOf(tree, parent);
  const next = siblings[siblings.indexOf(node) + 1];
  if (next === undefined || start[next] === openEnd[next]) return undefined;
  const [first, between, second] = [
    text.slice(start[node], end[node]),
    text.slice(end[node], start[next]),
    text.slice(start[next], end[next]),
  ];
  return splice(start[node], end[next], second + between + first);
}

/**
 * Makes one edit at a time to the shared layout, each kind in turn, and sees whether a new `drift` lies within the
 * changed element's parent. The layout is all outside `<main>` that nearly every page has; an edit that leaves the tree
 * as it was, such as a swap of two scripts, is drawn again.
 */
export async function seedDrift(site: Site, count: number, seed: number): Promise<Trial[]> {
  const random = seededRandom(seed);
  const pick = <Item>(items: readonly Item[]) => items[Math.floor(random() * items.length)];
  const { corpus } = site;
  const pages = [...site.texts].filter(([, text]) => text.includes('<main')).map(([id]) => id);
  const holders = new Map<string, number>();
  for (const id of pages)
    for (const path of pathsOf(site.parse(id).trees[0])) holders.set(path, (holders.get(path) ?? 0) + 1);

  const trials: Trial[] = [];
  for (let draws = 0; trials.length < count; draws++) {
    if (draws > DRAWS_FOR_AN_EDIT * count) throw new Error('These pages share too little layout to edit.');
    const [file, kind] = [pick(pages), EDITS[trials.length % EDITS.length]];
    const [text, tree] = [site.texts.get(file) ?? '', site.parse(file).trees[0]];
    const paths = pathsOf(tree);
    const isLayout = (path: string) =>
      (holders.get(path) ?? 0) >= SHARED * pages.length && !/^(\/\w+\[1\])?$|\/main[^/]*\//.test(path);
    const node = paths.indexOf(pick(paths.filter(isLayout)));
    if (node < 0 || tree.spans.start[node] === tree.spans.openEnd[node]) continue;
    const parent = parentsOf(tree)[node];
    const changed = edited(text, tree, node, parent, kind, random);
    if (changed === undefined) continue;

    const known = new Set((await site.findingsIn(file, 'drift')).map(({ key }) => key));
    const hashOfPage = () => corpus.dag.hash[corpus.document(file)?.root ?? 0];
    const before = hashOfPage();
    site.write(file, changed);
    if (hashOfPage() !== before) {
      const [from, to] = [tree.spans.start[parent], tree.spans.end[parent] + changed.length - text.length];
      const found = (await site.findingsIn(file, 'drift')).some(({ key, range }) => {
        const offset = offsetAt(site.parse(file).lineStarts, range.start);
        return !known.has(key) && from <= offset && offset < to;
      });
      trials.push({ kind, file, element: paths[node], found });
    }
    site.write(file, text);
  }
  return trials;
}

export async function warnedFiles(site: Site) {
  const warnings = (await site.findings('drift')).filter(({ severity }) => severity === 'warning');
  return new Set(warnings.map(({ file }) => file)).size;
}
