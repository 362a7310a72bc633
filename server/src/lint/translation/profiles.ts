/** Reduces a segment to the features that survive translation, such as its numbers, code, addresses and length. */
import type { ParsedPage } from '../../index/outlines/parsed-page';
import { contentOf, hasOwnText, isWebPage, ownTextOf, textOf } from '../../syntax/formats/content';
import { attributeOf, attributesStart, childrenOf, localName, tagOf } from '../../syntax/trees/tree';
import { marksIn } from './language-marks';

/**
 * A profile reads only this much of a long segment. A few paragraphs are enough to tell it from its siblings, and
 * without a limit the text of a section would be read again at each level.
 */
const MOST_CHARACTERS = 1500;
const MOST_NODES = 200;
/**
 * A profile keeps the tags of this many segments at the start of a section. Most sections start with a paragraph, so
 * one would not do.
 */
export const OPENING_SEGMENTS = 3;
const KEY_ATTRIBUTES = ['id', 'xml:id', '{http://www.w3.org/XML/1998/namespace}id', 'name', 'key'];
/**
 * Matches the words in Latin letters and digits, which include names, numbers and code: `strlen`, `8.1.0`, `E_WARNING`.
 */
const WORDS = /[a-z\d_]+(?:[.:-][a-z\d_]+)*/gi;
/**
 * Matches a *literal*, which is a word that translators copy unchanged. It has a digit, an underscore, a dot between
 * small letters, or a capital inside.
 */
const LITERAL = /[\d_]|[a-z]{2}\.[a-z]{2}|[a-z][A-Z]/;
/** Each language has its own ending for a number: "1990s", "1990er", "3rd". */
const NUMBER_ENDING = /(?<=^\d+)-?[a-z]{1,4}$/;
/** Matches a capitalised word within a sentence, such as `CPU` or `Netflix`. */
const NAME = /(?<=[\p{Ll},] |\()[A-Z][A-Za-z\d]+/gu;
/** Matches the start of a GitHub alert, such as `[!NOTE]`. */
const ALERT = /^\[!(\w+)\]/;
const LEADS_ON = /[:?]/;
const SENTENCE_END = /[.!?:;](?=\s|$)|[。！？：；।؟]/gu;
/** HTML, DITA and DocBook keep code under these names. */
export const CODE_TAG = /^(?:code|pre|tt|kbd|codeph|codeblock|literal|programlisting|screen)$/;
export const HEADING_TAG = /^(?:h[1-6]|title)$/;
const DENSE_SCRIPTS = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu;
/** A character of Chinese, Japanese or Korean says as much as two or three letters. */
const DENSE_CHARACTER_LENGTH = 2.5;

/** The features of a segment by which it can be recognised in another language. */
export interface SegmentProfile {
  readonly node: number;
  readonly tag: string;
  /** The segment's id or name, or that of an anchor at its start. */
  readonly key?: string;
  /** The start of the segment's text. A segment that is not translated yet has the same text as its source. */
  readonly text: string;
  /** The words of its text and of its attributes. */
  readonly words: ReadonlySet<string>;
  /**
   * The tags inside the segment, numbered so that repeats count (`b 1`, `b 2`). A final colon or question mark is
   * included as a tag.
   */
  readonly tags: ReadonlySet<string>;
  readonly length: number;
  readonly holdsText: boolean;
  /** The words that translators leave unchanged: numbers, code and addresses. */
  readonly literals: ReadonlySet<string>;
  /** The file name, without its extension, of each address in the segment. */
  readonly addresses: readonly string[];
  /** Whether it is running text, and so can be joined with more. */
  readonly isProse: boolean;
  readonly sentences: number;
  /** Whether it is a heading with all that stands under it. */
  readonly isSection: boolean;
  /** The tags of a section's first segments. */
  readonly opening: readonly string[];
  /** For an entry of a DITA map, the key or address that identifies it. */
  readonly entryKey?: string;
}

export function profileOf(page: ParsedPage, node: number): SegmentProfile {
  const first = node - page.tree.size[node] + 1;
  const inner = Array.from({ length: Math.min(node - first, MOST_NODES) }, (_, at) => first + at);
  return profileFrom(page, node, textOf(page, node, MOST_CHARACTERS), inner);
}

/** Like `profileOf`, but leaves out the segments that are nested in the node. */
export function ownProfileOf(page: ParsedPage, node: number): SegmentProfile {
  const content = contentOf(page);
  const segments = new Set(content.segments(page, node, content.holdsRunningText(page, node)));
  if (segments.size === 0) return profileOf(page, node);
  const title = content.title?.(page, node);
  const inline = childrenOf(page.tree, node)
    .filter((child) => !segments.has(child))
    .slice(0, MOST_NODES);
  return profileFrom(
    page,
    node,
    title ?? [ownTextOf(page, node), ...inline.map((child) => textOf(page, child, MOST_CHARACTERS))].join(' '),
    inline,
  );
}

function profileFrom(page: ParsedPage, node: number, wholeText: string, inner: readonly number[]): SegmentProfile {
  const { tree } = page;
  const content = contentOf(page);
  const [tag, text] = [localName(tagOf(tree, node)), wholeText.slice(0, MOST_CHARACTERS)];
  const words = new Set(latinWordsIn(text).map((word) => word.toLowerCase()));
  const literals = literalsIn(text);
  const addresses: string[] = [];
  const alert = ALERT.exec(text)?.[1].toLowerCase();
  if (alert) literals.add(alert);
  const tags = new Set<string>();
  // A sentence that ends in a colon or a question mark does so in any language.
  const ending = LEADS_ON.exec(text.at(-1)?.normalize('NFKC') ?? '')?.[0];
  if (ending) tags.add(ending);
  const counts = new Map<string, number>();
  for (const one of inner) {
    const name = tagOf(tree, one);
    counts.set(name, (counts.get(name) ?? 0) + 1);
    tags.add(`${name} ${counts.get(name)}`);
  }
  for (const one of [...inner, node]) {
    for (const value of attributeValuesOf(page, one)) words.add(value);
    const address = content.reference(page, one)?.value;
    if (address) addresses.push(pageNameIn(address));
    const code = CODE_TAG.test(localName(tagOf(tree, one)))
      ? textOf(page, one, MOST_CHARACTERS).slice(0, MOST_CHARACTERS)
      : '';
    for (const literal of [...latinWordsIn(code.toLowerCase()), ...(address ? [pageNameIn(address)] : [])]) {
      if (literal === '') continue;
      words.add(literal);
      literals.add(literal);
    }
  }
  const length = lengthOfText(text);
  const title = content.title?.(page, node);
  const writtenKey = content.entryKeys?.(page)?.(node);
  const entryKey = writtenKey && withoutLanguage(writtenKey);
  const key =
    entryKey ??
    keyOf(page, node) ??
    anchorOf(title) ??
    (isWebPage(page) && inner.length > 0 ? keyOf(page, inner[0]) : undefined);
  const holdsText = hasOwnText(page, node);
  const isProse = text !== '' && !CODE_TAG.test(tag) && !HEADING_TAG.test(tag);
  const opening = title === undefined ? [] : content.segments(page, node, false).slice(0, OPENING_SEGMENTS);
  const sentences = text.replace(/.$/, '').split(SENTENCE_END).length;
  return {
    node,
    tag,
    key,
    entryKey,
    text,
    words,
    literals,
    addresses,
    tags,
    length,
    holdsText,
    isProse,
    sentences,
    isSection: title !== undefined,
    opening: opening.map((segment) => tagOf(tree, segment)),
  };
}

function latinWordsIn(text: string): string[] {
  return (text.match(WORDS) ?? []).map((word) => word.replace(NUMBER_ENDING, ''));
}

/** Returns the literals that can be recognised in plain text, without the help of markup such as `<code>`. */
export function literalsIn(text: string): Set<string> {
  return new Set(latinWordsIn(text).flatMap((word) => (LITERAL.test(word) ? word.toLowerCase() : [])));
}

/**
 * Returns the words that may be proper names. Finding one in the other language is good evidence of a match, but not
 * finding it is no evidence against.
 */
export function namesIn({ text }: SegmentProfile): string[] {
  return (text.match(NAME) ?? []).map((name) => name.toLowerCase());
}

/**
 * Returns the anchor that site generators make of a title. Translators often keep it as an id, as in `## Einrichten
 * {#set-up}`.
 */
function anchorOf(title: string | undefined): string | undefined {
  return title
    ?.toLowerCase()
    .match(/[\p{L}\p{N}_]+/gu)
    ?.join('-');
}

/**
 * Reduces an address to its file name without the extension, since a translation has its own folders, extensions and
 * anchors.
 */
function pageNameIn(address: string): string {
  return /([^/.]*)[^/]*\/?$/.exec(address.replace(/[?#].*/s, ''))?.[1].toLowerCase() ?? '';
}

/** Removes a language code from a key, since a translated map may have `intro_de.dita` for `intro.dita`. */
function withoutLanguage(key: string): string {
  const mark = marksIn(`/${key}`).find(({ isCommon, before }) => isCommon && before !== '/');
  return mark ? (mark.before + mark.after).slice(1) : key;
}

function keyOf({ tree }: ParsedPage, node: number): string | undefined {
  return KEY_ATTRIBUTES.map((name) => attributeOf(tree, node, name)).find(Boolean);
}

function attributeValuesOf({ tree }: ParsedPage, node: number): string[] {
  const values = tree.attributes?.values.slice(attributesStart(tree, node), tree.attributes.end[node]) ?? [];
  // Only the last part of a path is kept, since a translation in another folder reaches the same file by another path.
  return values.map((value) => value.slice(value.lastIndexOf('/') + 1));
}

/** Measures a text in Latin letters or their equivalent, so that lengths can be compared across scripts. */
export function lengthOfText(text: string): number {
  return text.length + (DENSE_CHARACTER_LENGTH - 1) * (text.match(DENSE_SCRIPTS)?.length ?? 0);
}

export function lengthOf(segments: readonly SegmentProfile[]): number {
  return segments.reduce((sum, { length }) => sum + length, 0);
}
