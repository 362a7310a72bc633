import { sitePathOf } from '../../syntax/addresses/addresses';
import type { WrittenPage } from '../../syntax/formats/content-model';
import { parentsOf } from '../../syntax/trees/tree';
import type { Item } from '../pages/items';
import { blocksOf, type Block, type PageBlocks } from '../pages/page-blocks';
import type { Outline } from './outline';

/** A document as it is written, with its blocks. */
export interface ParsedPage extends Outline, WrittenPage, PageBlocks {}

const pages = new WeakMap<Outline, ParsedPage>();

export function parsedPageOf(outline: Outline): ParsedPage {
  const known = pages.get(outline);
  if (known) return known;
  const { file } = outline.document;
  const path = sitePathOf(file);
  const page = { ...outline, path, root: file.path.slice(0, file.path.length - path.length) };
  // A check of addresses seldom needs the blocks, which take as long to find as the text takes to parse.
  let found: PageBlocks | undefined;
  const whole = (): PageBlocks => (found ??= blocksOf(page));
  const parsed: ParsedPage = {
    ...page,
    parents: parentsOf(outline.tree),
    get blocks() {
      return whole().blocks;
    },
    get items() {
      return whole().items;
    },
    get address() {
      return whole().address;
    },
    get essentials() {
      return whole().essentials;
    },
    get language() {
      return whole().language;
    },
    get isWebPage() {
      return whole().isWebPage;
    },
  };
  pages.set(outline, parsed);
  return parsed;
}

export function itemsIn({ items }: ParsedPage, { first, end }: Pick<Block, 'first' | 'end'>): Item[] {
  return items.slice(first, end);
}
