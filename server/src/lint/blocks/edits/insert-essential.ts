/** Plans how a page gets an essential that it lacks, from a page that has it. */
import { languageOfPath } from '../../../base/languages';
import type { ParsedPage } from '../../../index/outlines/parsed-page';
import { landmarkKindOf, type Essential } from '../../../index/pages/essentials';
import { isScriptOrStylesheet } from '../../../index/pages/items';
import { selectorOf } from '../../../index/pages/page-blocks';
import { faultOfEdits } from '../../../syntax/editing/check';
import { readAgain } from '../../../syntax/editing/read-again';
import { applyEdits } from '../../../syntax/edits/edits';
import { contentOf, editorOf, hasOwnText } from '../../../syntax/formats/content';
import type { WrittenPage } from '../../../syntax/formats/content-model';
import { allOrObstacle, editsOf, type Obstacle, type PlannedEdit } from '../../../syntax/formats/editor';
import { contains, lineageOf } from '../../../syntax/trees/lineage';
import { attributeOf, childrenOf, localName, rootOf, tagOf } from '../../../syntax/trees/tree';
import type { FileSystem } from '../../links/file-system';
import { deadAddressesIn } from '../destinations';
import { shortAddress, writtenAddressOf } from '../item-names';
import { areSameLibrary, libraryOf } from '../libraries';
import type { Neighbour } from './insert-items';

/**
 * A wrapper is copied with an element if it has at most about this many times its nodes. A larger one is mostly other
 * content.
 */
const MOST_WRAPPER_RATIO = 2;

/**
 * The element `node` of the `example` page, which has the essential, and the place for it in the `checked` page, which
 * lacks it.
 */
export interface EssentialCopy {
  readonly essential: Essential;
  readonly checked: ParsedPage;
  readonly example: ParsedPage;
  readonly node: number;
  /** Where the element goes. It is undefined if the checked page is built too differently to have such a place. */
  readonly anchor?: Neighbour;
}

/**
 * Chooses what to copy and where to put it. If the checked page also lacks a wrapper that holds little else, such as
 * the `<header>` around a menu, the wrapper is copied too.
 */
export function essentialCopyOf(
  essential: Essential,
  checked: ParsedPage,
  example: ParsedPage,
  element: number,
): EssentialCopy {
  const copy = { essential, checked, example, node: element };
  if (essential === 'lang') return { ...copy, anchor: { node: rootOf(checked.tree), side: 'before' } };
  if (essential === 'charset') {
    // A browser looks for it in the first 1024 bytes only (the HTML standard, section 4.2.5.4).
    const head = namesakeOf(checked, example, example.parents[element]);
    const first = head === undefined ? undefined : childrenOf(checked.tree, head).at(0);
    return { ...copy, anchor: first === undefined ? undefined : { node: first, side: 'before' } };
  }
  for (const node of lineageOf(example, element).slice(0, -1)) {
    if (example.tree.size[node] > MOST_WRAPPER_RATIO * example.tree.size[element] + 1) break;
    const parent = namesakeOf(checked, example, example.parents[node]);
    if (parent !== undefined) return { ...copy, node, anchor: anchorIn(checked, parent, example, node) };
  }
  return copy;
}

/**
 * Finds the checked page's element that has the same path of tags and names from the root as the example's `node`. Each
 * step must be unique.
 */
function namesakeOf(checked: ParsedPage, example: ParsedPage, node: number): number | undefined {
  let namesake = rootOf(checked.tree);
  for (const step of lineageOf(example, node).reverse().slice(1)) {
    const alike = childrenOf(checked.tree, namesake).filter(
      (child) => stepNameOf(checked, child) === stepNameOf(example, step),
    );
    if (alike.length !== 1) return undefined;
    [namesake] = alike;
  }
  return namesake;
}

/** An element's selector. The class of `<body>` is left out, since it often names the single page. */
function stepNameOf({ tree }: ParsedPage, node: number): string {
  return localName(tagOf(tree, node)) === 'body' ? 'body' : selectorOf(tree, node);
}

/**
 * Finds the place for the example's `node` among the children of `parent` in the checked page. Most elements go after
 * the siblings that precede them in the example. A footer follows all of a page's own content, so it goes before the
 * siblings that follow it.
 */
function anchorIn(checked: ParsedPage, parent: number, example: ParsedPage, node: number): Neighbour | undefined {
  const isFooter = landmarkKindOf(example.tree, node) === 'footer';
  const [inChecked, inExample] = [
    childrenOf(checked.tree, parent),
    childrenOf(example.tree, example.parents[node]),
  ].map((children) => (isFooter ? children.reverse() : children));
  const outer = inExample.slice(0, inExample.indexOf(node));
  const isOuter = (child: number): boolean =>
    (isFooter && tagOf(checked.tree, child) === 'script') ||
    outer.some((other) => stepNameOf(example, other) === stepNameOf(checked, child));
  const passed = inChecked.findIndex((child) => !isOuter(child));
  const last = inChecked.at(passed < 0 ? -1 : passed);
  if (last === undefined) return undefined;
  return { node: last, side: passed < 0 === isFooter ? 'before' : 'after' };
}

/**
 * Plans the edit that copies an essential, or says why there is none. `encoding` is that of the checked page's bytes on
 * disk.
 */
export function plannedCopyOf(copy: EssentialCopy, files: FileSystem, encoding?: string): PlannedEdit | Obstacle {
  const { essential, checked, example, node, anchor } = copy;
  const editor = editorOf(checked);
  if (!anchor || !editor) return 'it is built too differently from the other pages';
  if (essential === 'lang') {
    if (languageOfPath(checked.path) !== languageOfPath(example.path)) return 'it may be in another language';
    const names = ['lang', 'xml:lang'].filter((name) => attributeOf(example.tree, node, name) !== undefined);
    return editor.copyAttributes(example, node, checked, anchor.node, names);
  }
  const content = contentOf(checked);
  if (content.isConditional(example, node) || content.isConditional(checked, anchor.node))
    return 'template logic stands in that place';
  const objection = essential === 'charset' ? charsetMismatch(copy, encoding) : libraryLoadedTwice(copy);
  const source = objection ?? withoutDeadLinks(copy, files);
  if (typeof source === 'string') return source;
  const place = { part: editor.partOf(checked, anchor.node), side: anchor.side };
  return editor.insert(source.page, [editor.partOf(source.page, source.node)], checked, place);
}

/**
 * Says why the example's charset must not be copied. A declaration changes how the bytes are read, so it must name the
 * encoding that they have.
 */
function charsetMismatch({ checked, example, node }: EssentialCopy, encoding?: string): Obstacle | undefined {
  const { start, openEnd } = example.tree.spans;
  const label = /charset\s*=\s*["']?([\w.:-]+)/i.exec(example.text.slice(start[node], openEnd[node]))?.[1] ?? '';
  const declared = encodingNamed(label);
  if (encoding === undefined || declared === undefined || checked.text.includes('\ufffd'))
    return 'its encoding is unsure';
  // ASCII reads the same in all encodings but UTF-16.
  const isAscii = encoding === 'utf-8' && !/[^\0-\x7f]/.test(checked.text);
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

/**
 * Gives the example's element as it would be without its dead links. Any other dead address, such as an image's, is an
 * obstacle.
 */
function withoutDeadLinks(
  { checked, example, node }: EssentialCopy,
  files: FileSystem,
): { page: WrittenPage; node: number } | Obstacle {
  const dead = deadAddressesIn(example, node, checked, files);
  const editor = editorOf(example);
  if (dead.length === 0 || !editor) return { page: example, node };
  const obstacle = `${shortAddress(dead[0].value)} would lead nowhere`;
  const entries = dead.map((address) => entryAround(example, address.node));
  // A link inside a sentence cannot be removed, since the sentence would lose its words.
  const canGo = (entry: number): boolean => entry < node && !hasOwnText(example, example.parents[entry]);
  if (dead.some(({ kind }) => kind !== 'link') || !entries.every(canGo)) return obstacle;
  const removals = allOrObstacle(entries.map((entry) => editor.remove(example, [editor.partOf(example, entry)])));
  if (typeof removals === 'string' || faultOfEdits(example, removals)) return obstacle;
  const { page } = readAgain(example, applyEdits(example.text, editsOf(removals)));
  const removed = entries.reduce((sum, entry) => sum + example.tree.size[entry], 0);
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

function libraryLoadedTwice({ checked, example, node }: EssentialCopy): Obstacle | undefined {
  const twin = example.items
    .filter((item) => isScriptOrStylesheet(item) && contains(example, node, item.node))
    .find((item) =>
      checked.items.some(
        (own) => own.kind === item.kind && areSameLibrary(libraryOf(own.address), libraryOf(item.address)),
      ),
    );
  return twin && `it loads ${shortAddress(writtenAddressOf(example, twin))} already`;
}
