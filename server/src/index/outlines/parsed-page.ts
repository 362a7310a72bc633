import { sitePathOf } from '../../syntax/addresses/addresses';
import { parentsOf } from '../../syntax/trees/tree';
import type { Item, Page } from '../pages/items';
import { blocksOf, type Block, type PageBlocks } from '../pages/page-blocks';
import type { Outline } from './outline';

/** An XML or HTML document as it is written, with its blocks. */
export interface ParsedPage extends Outline, Page, PageBlocks {
  readonly text: string;
  readonly parents: Int32Array;
}

const pages = new WeakMap<Outline, ParsedPage>();

export function parsedPageOf(outline: Outline): ParsedPage {
  const known = pages.get(outline);
  if (known) return known;
  const { file, format } = outline.document;
  const page = { ...outline, path: sitePathOf(file), isHtml: format === 'html' };
  const parsed = { ...page, ...blocksOf(page), parents: parentsOf(outline.tree) };
  pages.set(outline, parsed);
  return parsed;
}

export function itemsIn({ items }: ParsedPage, { first, end }: Pick<Block, 'first' | 'end'>): Item[] {
  return items.slice(first, end);
}

/** Whether a node is `ancestor`, or lies in it. */
export function contains({ tree }: Pick<Outline, 'tree'>, ancestor: number, node: number): boolean {
  return node <= ancestor && node > ancestor - tree.size[ancestor];
}

/** A node, then each one around it up to the root. */
export function lineageOf({ parents }: ParsedPage, node: number): number[] {
  const lineage: number[] = [];
  for (let at = node; at >= 0; at = parents[at]) lineage.push(at);
  return lineage;
}

/** A node, then all in it, from the last to the first. */
export function nodesUnder({ tree }: Pick<Outline, 'tree'>, top: number): number[] {
  return Array.from({ length: tree.size[top] }, (_, back) => top - back);
}

export function countOfId({ tree: { attributes } }: ParsedPage, id: string): number {
  return attributes?.names.filter((name, at) => name === 'id' && attributes.values[at] === id).length ?? 0;
}
