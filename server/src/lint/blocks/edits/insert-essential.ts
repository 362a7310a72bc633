/** Plans how a page gets an essential that it lacks, from a page that has it. */
import { languageOfPath } from '../../../base/languages';
import type { ParsedPage } from '../../../index/outlines/parsed-page';
import { landmarkKindOf, type Essential } from '../../../index/pages/essentials';
import type { Item } from '../../../index/pages/items';
import { selectorOf } from '../../../index/pages/page-blocks';
import { faultOfEdits } from '../../../syntax/editing/check';
import { readAgain } from '../../../syntax/editing/read-again';
import { applyEdits } from '../../../syntax/edits/edits';
import { addressesUnder, contentOf, editorOf, hasOwnText } from '../../../syntax/formats/content';
import type { Address, WrittenPage } from '../../../syntax/formats/content-model';
import { allOrObstacle, editsOf, type Obstacle, type PlannedEdit } from '../../../syntax/formats/editor';
import { contains, countOfId, lineageOf, nodesUnder } from '../../../syntax/trees/lineage';
import { attributeOf, childrenOf, localName, rootOf, tagOf } from '../../../syntax/trees/tree';
import type { FileSystem } from '../../links/file-system';
import { existenceOf } from '../destinations';
import { shortAddress, writtenAddressOf } from '../item-names';
import { areSameLibrary, libraryOf } from '../libraries';
import type { Neighbour } from './insert-items';

/** A good page's element, and the place for it in the page to mend. */
export interface EssentialCopy {
  readonly essential: Essential;
  readonly ours: ParsedPage;
  readonly theirs: ParsedPage;
  readonly node: number;
  /** None if the page is built too differently. */
  readonly anchor?: Neighbour;
}

/** It takes along the wrappers that hold little else, as a `<header>` may be to its menu. */
export function essentialCopyOf(
  essential: Essential,
  ours: ParsedPage,
  theirs: ParsedPage,
  element: number,
): EssentialCopy {
  const copy = { essential, ours, theirs, node: element };
  if (essential === 'lang') return { ...copy, anchor: { node: rootOf(ours.tree), side: 'before' } };
  if (essential === 'charset') {
    // A browser looks for it in the first 1024 bytes only (the HTML standard, section 4.2.5.4).
    const head = namesakeOf(ours, theirs, theirs.parents[element]);
    const first = head === undefined ? undefined : childrenOf(ours.tree, head).at(0);
    return { ...copy, anchor: first === undefined ? undefined : { node: first, side: 'before' } };
  }
  for (const node of lineageOf(theirs, element).slice(0, -1)) {
    if (theirs.tree.size[node] > 2 * theirs.tree.size[element] + 1) break;
    const parent = namesakeOf(ours, theirs, theirs.parents[node]);
    if (parent !== undefined) return { ...copy, node, anchor: anchorIn(ours, parent, theirs, node) };
  }
  return copy;
}

/** Our only element with the tags and names, all the way from the root, that one of theirs has. */
function namesakeOf(ours: ParsedPage, theirs: ParsedPage, node: number): number | undefined {
  let namesake = rootOf(ours.tree);
  for (const step of lineageOf(theirs, node).reverse().slice(1)) {
    const alike = childrenOf(ours.tree, namesake).filter(
      (child) => stepNameOf(ours, child) === stepNameOf(theirs, step),
    );
    if (alike.length !== 1) return undefined;
    [namesake] = alike;
  }
  return namesake;
}

/** The class of `<body>` describes the page. */
function stepNameOf({ tree }: ParsedPage, node: number): string {
  return localName(tagOf(tree, node)) === 'body' ? 'body' : selectorOf(tree, node);
}

/** A footer follows all of a page's own content, so it goes by what comes after it. All else goes by what comes before. */
function anchorIn(ours: ParsedPage, parent: number, theirs: ParsedPage, node: number): Neighbour | undefined {
  const isFooter = landmarkKindOf(theirs.tree, node) === 'footer';
  const [our, their] = [childrenOf(ours.tree, parent), childrenOf(theirs.tree, theirs.parents[node])].map((children) =>
    isFooter ? children.reverse() : children,
  );
  const outer = their.slice(0, their.indexOf(node));
  const isOuter = (child: number): boolean =>
    (isFooter && tagOf(ours.tree, child) === 'script') ||
    outer.some((other) => stepNameOf(theirs, other) === stepNameOf(ours, child));
  const passed = our.findIndex((child) => !isOuter(child));
  const last = our.at(passed < 0 ? -1 : passed);
  if (last === undefined) return undefined;
  return { node: last, side: passed < 0 === isFooter ? 'before' : 'after' };
}

/** `encoding` is that of the page's bytes on disk. */
export function plannedCopyOf(copy: EssentialCopy, files: FileSystem, encoding?: string): PlannedEdit | Obstacle {
  const { essential, ours, theirs, node, anchor } = copy;
  const editor = editorOf(ours);
  if (!anchor || !editor) return 'it is built too differently from the other pages';
  if (essential === 'lang') {
    if (languageOfPath(ours.path) !== languageOfPath(theirs.path)) return 'it may be in another language';
    const names = ['lang', 'xml:lang'].filter((name) => attributeOf(theirs.tree, node, name) !== undefined);
    return editor.copyAttributes(theirs, node, ours, anchor.node, names);
  }
  const content = contentOf(ours);
  if (content.isConditional(theirs, node) || content.isConditional(ours, anchor.node))
    return 'template logic stands in that place';
  const objection = essential === 'charset' ? untruthOfCharset(copy, encoding) : libraryLoadedTwice(copy);
  const source = objection ?? withoutDeadLinks(copy, files);
  if (typeof source === 'string') return source;
  const place = { part: editor.partOf(ours, anchor.node), side: anchor.side };
  return editor.insert(source.page, [editor.partOf(source.page, source.node)], ours, place);
}

/** A declaration changes how the bytes are read, so it must name the encoding that they have. */
function untruthOfCharset({ ours, theirs, node }: EssentialCopy, encoding?: string): Obstacle | undefined {
  const { start, openEnd } = theirs.tree.spans;
  const label = /charset\s*=\s*["']?([\w.:-]+)/i.exec(theirs.text.slice(start[node], openEnd[node]))?.[1] ?? '';
  const declared = encodingNamed(label);
  if (encoding === undefined || declared === undefined || ours.text.includes('\ufffd')) return 'its encoding is unsure';
  // ASCII reads the same in all encodings but UTF-16.
  const isAscii = encoding === 'utf-8' && !/[^\0-\x7f]/.test(ours.text);
  const isTrue = isAscii ? !declared.startsWith('utf-16') : declared === encoding && !declared.startsWith('utf-16');
  return isTrue ? undefined : `its bytes are not in ${label}, as the other pages declare`;
}

/** The standard's name for a label such as `latin1`. */
function encodingNamed(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** The element as it would be without the links that lead nowhere. Any other dead address is an obstacle. */
function withoutDeadLinks(
  { ours, theirs, node }: EssentialCopy,
  files: FileSystem,
): { page: WrittenPage; node: number } | Obstacle {
  const isAbsentPart = ({ value }: Address): boolean =>
    /^#./.test(value) &&
    countOfId(theirs, value.slice(1)) > 0 &&
    countOfId(ours, value.slice(1)) === 0 &&
    !nodesUnder(theirs, node).some((at) => attributeOf(theirs.tree, at, 'id') === value.slice(1));
  const dead = addressesUnder(theirs, node).filter(
    (address) => existenceOf(theirs, address, files) === 'absent' || isAbsentPart(address),
  );
  const editor = editorOf(theirs);
  if (dead.length === 0 || !editor) return { page: theirs, node };
  const obstacle = `${shortAddress(dead[0].value)} would lead nowhere`;
  const entries = dead.map((address) => entryAround(theirs, address.node));
  // A link in a sentence cannot go without its words.
  const canGo = (entry: number): boolean => entry < node && !hasOwnText(theirs, theirs.parents[entry]);
  if (dead.some(({ kind }) => kind !== 'link') || !entries.every(canGo)) return obstacle;
  const removals = allOrObstacle(entries.map((entry) => editor.remove(theirs, [editor.partOf(theirs, entry)])));
  if (typeof removals === 'string' || faultOfEdits(theirs, removals)) return obstacle;
  const { page } = readAgain(theirs, applyEdits(theirs.text, editsOf(removals)));
  const removed = entries.reduce((sum, entry) => sum + theirs.tree.size[entry], 0);
  return page ? { page, node: node - removed } : obstacle;
}

/** The largest element that holds nothing but a link, such as its `<li>`. */
function entryAround(page: ParsedPage, link: number): number {
  const { tree, parents } = page;
  let entry = link;
  while (tree.size[parents[entry]] === tree.size[entry] + 1 && !hasOwnText(page, parents[entry]))
    entry = parents[entry];
  return entry;
}

function libraryLoadedTwice({ ours, theirs, node }: EssentialCopy): Obstacle | undefined {
  const isLoaded = ({ kind }: Item): boolean => kind === 'script' || kind === 'stylesheet';
  const twin = theirs.items
    .filter((item) => isLoaded(item) && contains(theirs, node, item.node))
    .find((item) =>
      ours.items.some(
        (own) => own.kind === item.kind && areSameLibrary(libraryOf(own.address), libraryOf(item.address)),
      ),
    );
  return twin && `it loads ${shortAddress(writtenAddressOf(theirs, twin))} already`;
}
