/** How likely two blocks are to be a text and its translation, judged by what translating leaves as it is. */
import type { ParsedPage } from '../../index/outlines/parsed-page';
import { hasOwnText, isWebPage, textOf } from '../../syntax/formats/content';
import { attributeOf, attributesStart, localName, tagOf } from '../../syntax/trees/tree';

/** Enough of a long block to tell it from its siblings. */
const MOST_CHARACTERS = 1500;
const MOST_NODES = 200;

const KEY_ATTRIBUTES = ['id', 'xml:id', '{http://www.w3.org/XML/1998/namespace}id', 'name', 'key'];
/** Names, numbers and code: `strlen`, `8.1.0`, `E_WARNING`. */
const WORDS = /[a-z\d_]+(?:[.:-][a-z\d_]+)*/gi;
/** A character of Chinese, Japanese or Korean says as much as two or three letters. */
const DENSE_SCRIPTS = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu;

export interface BlockProfile {
  readonly node: number;
  readonly tag: string;
  /** Its id or name, or that of an anchor at its start. */
  readonly key?: string;
  /** The start of it, which a block that is yet to be translated has in common with its source. */
  readonly text: string;
  /** The words of its text and of its attributes. */
  readonly words: ReadonlySet<string>;
  /** The tags inside it, each numbered so that repeats count. */
  readonly tags: ReadonlySet<string>;
  readonly length: number;
  readonly holdsText: boolean;
}

/** From 0 to 1. */
export type Likeness = (ours: BlockProfile, theirs: BlockProfile) => number;

export function profileOf(page: ParsedPage, node: number): BlockProfile {
  const { tree } = page;
  const text = textOf(page, node, MOST_CHARACTERS).slice(0, MOST_CHARACTERS);
  const words = new Set(text.toLowerCase().match(WORDS));
  const tags = new Set<string>();
  const counts = new Map<string, number>();
  const first = node - tree.size[node] + 1;
  const last = Math.min(node - 1, first + MOST_NODES);
  for (let inner = first; inner <= last; inner++) {
    const tag = tagOf(tree, inner);
    counts.set(tag, (counts.get(tag) ?? 0) + 1);
    tags.add(`${tag} ${counts.get(tag)}`);
    for (const value of attributeValuesOf(page, inner)) words.add(value);
  }
  for (const value of attributeValuesOf(page, node)) words.add(value);
  const length = text.length + 1.5 * (text.match(DENSE_SCRIPTS)?.length ?? 0);
  const key = keyOf(page, node) ?? (isWebPage(page) && first < node ? keyOf(page, first) : undefined);
  return { node, tag: localName(tagOf(tree, node)), key, text, words, tags, length, holdsText: hasOwnText(page, node) };
}

function keyOf({ tree }: ParsedPage, node: number): string | undefined {
  return KEY_ATTRIBUTES.map((name) => attributeOf(tree, node, name)).find(Boolean);
}

function attributeValuesOf({ tree }: ParsedPage, node: number): string[] {
  const values = tree.attributes?.values.slice(attributesStart(tree, node), tree.attributes.end[node]) ?? [];
  // A translation in a folder of its own reaches the same files by another way.
  return values.map((value) => value.slice(value.lastIndexOf('/') + 1));
}

/**
 * Only words that both lists have count, since the others were translated, and a word counts the less the more siblings
 * have it.
 */
export function likenessAmong(ours: readonly BlockProfile[], theirs: readonly BlockProfile[]): Likeness {
  const [ourHolders, theirHolders] = [ours, theirs].map(holdersByWord);
  const weights = new Map<string, number>();
  for (const [word, holders] of ourHolders) {
    const others = theirHolders.get(word);
    if (others) weights.set(word, 1 / Math.max(holders, others));
  }
  const kept = new Map([...ours, ...theirs].map((block) => [block, [...block.words].filter((w) => weights.has(w))]));
  const weightOf = (words: readonly string[]): number => words.reduce((sum, word) => sum + (weights.get(word) ?? 0), 0);
  const totals = new Map([...kept].map(([block, words]) => [block, weightOf(words)]));
  return (a, b) => {
    const sharedWords = weightOf(kept.get(a)?.filter((word) => b.words.has(word)) ?? []);
    const words = overlap(sharedWords, totals.get(a) ?? 0, totals.get(b) ?? 0);
    const tags = overlap([...a.tags].filter((tag) => b.tags.has(tag)).length, a.tags.size, b.tags.size);
    return (2 * words + tags + lengthRatioOf(a, b)) / 4;
  };
}

/** From 0 to 1. Short texts vary the most. */
export function lengthRatioOf(a: BlockProfile, b: BlockProfile): number {
  return (Math.min(a.length, b.length) + 10) / (Math.max(a.length, b.length) + 10);
}

/** Dice's coefficient, drawn towards a half where there is little to go by. */
function overlap(shared: number, ours: number, theirs: number): number {
  return (2 * shared + 0.5) / (ours + theirs + 1);
}

function holdersByWord(blocks: readonly BlockProfile[]): Map<string, number> {
  const holders = new Map<string, number>();
  for (const { words } of blocks) for (const word of words) holders.set(word, (holders.get(word) ?? 0) + 1);
  return holders;
}
