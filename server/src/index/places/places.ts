import { hashString, mix } from '../../base/hash';
import { SHORT_LIVED } from '../../base/int-pool';
import { nameOf, stemOf } from '../../syntax/trees/element-names';
import { hasHtmlRoot, isLandmark } from '../../syntax/formats/markup/roles';
import { isInBulk } from '../../syntax/trees/bulk';
import { childrenOf, localName, rootOf, tagOf, type Tree } from '../../syntax/trees/tree';

/**
 * A place is a spot that can be found again in other documents, such as the `<ul>` in `html > body > nav#top`. It is
 * identified by the tags on the way from the root, and by the nearest name (id or class) on that way. Names further up
 * do not count, so one id that differs on each page does not hide all that lies below it.
 *
 * This array holds a document's places as rows, parents first. The functions below read a row's fields.
 */
export type Places = Int32Array;

const [PLACE, PARENT, VERTEX, NAMES, LANDMARKS, ROW_LENGTH] = [0, 1, 2, 3, 4, 5];

export const NO_ROW = -1;
export const NO_FILLING = -1;

/**
 * More siblings with the same tag and name than this are a list. A list is compared as a whole, and its entries are no
 * places. The value lets a layout of three columns keep a place for each.
 */
export const MOST_LIKE_SIBLINGS = 3;
/**
 * A subtree with fewer nodes than this is a place only in a web page, and only if it or its parent has a name. Such
 * small subtrees are the most numerous and are often alike by chance, so they would cost much memory and show little.
 */
const FEWEST_NODES = 4;
/**
 * A web page gets at most `places` places, and one more for every `nodesPerPlace` nodes. The numbers trade the index's
 * memory against the depth at which drift is seen. They are generous, since a page's layout is made of many small
 * elements.
 */
const PAGE_BUDGET = { places: 48, nodesPerPlace: 4 };
/** Any other document gets about a quarter as many places, since only its larger elements are worth the memory. */
const OTHER_BUDGET = { places: 10, nodesPerPlace: 16 };
/** Every page has these elements once, so their ids and classes are ignored. */
const PAGE_SECTIONS = new Set(['head', 'body']);
const CHILDLESS = new Set('base br hr img input link meta script source style title'.split(' '));

export function rowCountOf(places: Places): number {
  return places.length / ROW_LENGTH;
}

/** A hash that stands for the place. */
export function placeAt(places: Places, row: number): number {
  return places[row * ROW_LENGTH + PLACE];
}

/** The parent's row, or `NO_ROW`. */
export function parentRowAt(places: Places, row: number): number {
  return places[row * ROW_LENGTH + PARENT];
}

/** The subtree that fills the place. */
export function vertexAt(places: Places, row: number): number {
  return places[row * ROW_LENGTH + VERTEX];
}

/** A hash of the children's tags and names, or `NO_FILLING` if no child has a name. */
export function namesAt(places: Places, row: number): number {
  return places[row * ROW_LENGTH + NAMES];
}

/** A hash of the tags and names of only those children that frame a page's content, or `NO_FILLING`. */
export function landmarksAt(places: Places, row: number): number {
  return places[row * ROW_LENGTH + LANDMARKS];
}

/** One step of a path down the tree: an element, with what tells it from its siblings. */
export interface Step {
  readonly node: number;
  /** Its tag without the namespace. */
  readonly tag: string;
  /** Its id or class without digits, or the empty string. */
  readonly stem: string;
  /** A hash of the tag and the stem. */
  readonly key: number;
  /** Whether it is a landmark, the page's content or a script: the parts that a template arranges. */
  readonly isFrame: boolean;
}

export function stepsOf(tree: Tree, parent: number, children = childrenOf(tree, parent)): Step[] {
  const inWebPage = hasHtmlRoot(tree);
  return children.map((node) => {
    const tag = localName(tagOf(tree, node));
    const name = PAGE_SECTIONS.has(tag) ? undefined : nameOf(tree, node);
    const stem = stemOf(name);
    const isFrame = tag === 'main' || tag === 'script' || stem === 'main' || isLandmark(tree, node, name, inWebPage);
    return { node, tag, stem, key: mix(hashString(tag), hashString(stem)), isFrame };
  });
}

/** Whether a place has a name of its own, or a tag that is as good as one. */
export function isNamed(place: number): boolean {
  return (place & 1) === 1;
}

interface Spot {
  readonly node: number;
  readonly parent: number;
  /** A hash of the tags from the root. */
  readonly path: number;
  readonly place: number;
}

/**
 * Finds a tree's places, and the node of each. The search is breadth-first, so the deepest places are those that exceed
 * the budget.
 */
export function placesOf(tree: Tree, vertexOf: Int32Array): { places: Places; nodes: number[] } {
  const root = rootOf(tree);
  const path = hashString(localName(tagOf(tree, root)));
  const spots: Spot[] = [{ node: root, parent: NO_ROW, path, place: path | 1 }];
  const isPage = hasHtmlRoot(tree);
  const budget = isPage ? PAGE_BUDGET : OTHER_BUDGET;
  const mostSpots = budget.places + tree.size[root] / budget.nodesPerPlace;
  const repeats = new Map<number, number>();
  const rows: number[] = [];

  for (const spot of spots) {
    const children = childrenOf(tree, spot.node).filter((child) => !isInBulk(tree, spot.node, child));
    const steps = stepsOf(tree, spot.node, children);
    const alike = new Map<number, number>();
    for (const { key } of steps) alike.set(key, (alike.get(key) ?? 0) + 1);
    for (const { node, tag, stem, key, isFrame } of steps) {
      if (spots.length >= mostSpots) break;
      const named = stem !== '' || PAGE_SECTIONS.has(tag) || isFrame;
      const listed = tag === 'li' || (alike.get(key) ?? 0) > MOST_LIKE_SIBLINGS;
      const slight = tree.size[node] < FEWEST_NODES && !(isPage && (named || isNamed(spot.place)));
      if (listed || slight || (tree.size[node] === 1 && CHILDLESS.has(tag))) continue;
      const first = mix(named ? spot.path : spot.place, key);
      const repeat = repeats.get(first) ?? 0;
      repeats.set(first, repeat + 1);
      const place = (mix(first, repeat) << 1) | Number(named);
      spots.push({ node, parent: rows.length / ROW_LENGTH, path: mix(spot.path, hashString(tag)), place });
    }
    const landmarks = steps.filter(({ isFrame }) => isFrame);
    rows.push(
      spot.place,
      spot.parent,
      vertexOf[spot.node],
      steps.some(({ stem }) => stem !== '') ? hashSteps(steps) : NO_FILLING,
      landmarks.length > 0 || (isPage && isNamed(spot.place) && steps.length > MOST_LIKE_SIBLINGS)
        ? hashSteps(landmarks)
        : NO_FILLING,
    );
  }
  const places = SHORT_LIVED.allocate(rows.length);
  places.set(rows);
  return { places, nodes: spots.map(({ node }) => node) };
}

function hashSteps(steps: readonly Step[]): number {
  return steps.reduce((hash, { key }) => mix(hash + 1, key), 0) >>> 1;
}

/** Copies places into short-lived memory, and renumbers their vertices for another DAG by the table `vertices`. */
export function translatePlaces(places: Places, vertices: Int32Array): Places {
  const copy = SHORT_LIVED.join(places);
  for (let at = VERTEX; at < copy.length; at += ROW_LENGTH) copy[at] = vertices[copy[at]];
  return copy;
}

/** A place's row, or `NO_ROW`. */
export function rowOf(places: Places, place: number): number {
  for (let row = 0; row < rowCountOf(places); row++) if (placeAt(places, row) === place) return row;
  return NO_ROW;
}
