/** Messages in maps, as JSON, ARB and YAML hold them. */
import { isKnownTag, languageOfName, primaryLanguageOf, tagOfName } from '../../../base/languages';
import { childrenOf, rootOf } from '../../trees/tree';
import type { Catalogue, DocumentKind, Entry, Field, MessageText, ParsedTree } from '../content-model';
import { childrenAsWritten, fieldOf } from '../data/content';

/**
 * Matches the keys that hold no message: ARB's `@title`, and those under which other files keep notes or name their
 * schema.
 */
const NOTE = /^(?:@|\/\/|\$schema$|_+(?:comment|note|meta))/i;
/** Browser extensions, FormatJS and go-i18n give each message a map, with one of these keys for its text. */
const TEXT_KEYS = ['message', 'defaultMessage', 'translation', 'string'];
const BESIDE_TEXT = new Set(['description', 'placeholders', 'id', 'hash', 'context', 'comment', 'developer_comment']);
const FORM = /^(?:zero|one|two|few|many|other)$/;
/** Matches i18next's plural keys: `file_one`, and before its version 21, `file_plural` and `file_2`. */
const FORM_SUFFIX = /^(.+)_(zero|one|two|few|many|other|plural|[0-5])$/;

/**
 * At most this many nodes are sampled to tell messages from other data. That is enough to estimate a share, and bounds
 * the time for a large file.
 */
const SAMPLED_VALUES = 200;
/**
 * Matches a value that reads as prose: a phrase, a capitalised word, or letters beyond ASCII. Settings have names,
 * paths and versions instead.
 */
const PROSE = /[\p{L}}][.,:]? +[\p{L}{%]|^\p{Lu}[\p{Ll}]+[.!?:…]*$|[^\0-\x7f]/u;
/**
 * A file holds messages if more than this share of its values are prose. A lower share would admit a package's
 * manifest, half of which may be commands that look like phrases.
 */
const PROSE_FROM = 0.5;

export function keyedKindOf(page: ParsedTree): DocumentKind {
  const { size } = page.tree;
  const step = Math.ceil(size.length / SAMPLED_VALUES);
  let [values, prose] = [0, 0];
  for (let node = 0; node < size.length; node += step) {
    const field = size[node] === 1 ? fieldOf(page, node) : undefined;
    // ARB describes each placeholder by its type.
    if (!field || field.value === '' || field.key === 'type' || field.key === 'content') continue;
    values++;
    if (PROSE.test(field.value)) prose++;
  }
  return prose > PROSE_FROM * values ? 'messages' : 'data';
}

export function keyedCatalogueOf(page: ParsedTree): Catalogue {
  const top = topOf(page);
  const entries: Entry[] = [];
  const pending = slotsIn(page, top).reverse();
  for (let slot; (slot = pending.pop());) {
    const entry = entryOf(page, slot);
    entries.push(entry);
    if (entry.kind === 'group') for (const inner of slotsIn(page, slot.node, entry).reverse()) pending.push(inner);
  }
  return { top, entries };
}

/**
 * The node whose children are the messages. That is the root, unless the file puts them all under the name of its
 * language, as Rails does.
 */
function topOf(page: ParsedTree): number {
  const root = rootOf(page.tree);
  const children = childrenOf(page.tree, root);
  const only = children.length === 1 ? fieldOf(page, children[0]) : undefined;
  const language = only?.key !== undefined && (only.kind === 'map' || only.value === '') && tagOfName(only.key);
  // A key such as `app` or `new` has the form of a language tag too, so a rare language counts only in YAML's block
  // style.
  return language && (languageOfName(primaryLanguageOf(language)) ?? (isKnownTag(language) && !hasBrackets(page, root)))
    ? children[0]
    : root;
}

function hasBrackets({ tree, text }: ParsedTree, node: number): boolean {
  return text.slice(tree.spans.start[node], tree.spans.start[node] + 1) === '{';
}

/** A value with the name that it has in its map or list. */
interface Slot {
  readonly node: number;
  readonly field: Field;
  readonly name: string;
  readonly parent?: Entry;
  /** Whether it and its siblings are all named as plural forms are. */
  readonly isForm: boolean;
}

function slotsIn(page: ParsedTree, node: number, parent?: Entry): Slot[] {
  const named = childrenAsWritten(page, node).flatMap((child) => {
    const field = fieldOf(page, child);
    const name = field.key ?? idOf(page, child);
    return name === undefined || NOTE.test(name) ? [] : { node: child, field, name, parent };
  });
  const forms = named.filter(({ name }) => FORM.test(name));
  const isPlural =
    parent &&
    forms.length > 0 &&
    named.every(({ name }) => FORM.test(name) || BESIDE_TEXT.has(name) || /^\d$/.test(name));
  return isPlural
    ? named
        .filter(({ name }) => !BESIDE_TEXT.has(name) || forms.length === 1)
        .map((slot) => ({ ...slot, isForm: !BESIDE_TEXT.has(slot.name) }))
    : named.map((slot) => ({ ...slot, isForm: false }));
}

/** The key of an item in a list of messages, which it holds in its `id` or `term`. */
function idOf(page: ParsedTree, item: number): string | undefined {
  const fields = childrenOf(page.tree, item).map((child) => fieldOf(page, child));
  return fields.find(({ key, kind }) => (key === 'id' || key === 'term') && kind === 'string')?.value;
}

function entryOf(page: ParsedTree, slot: Slot): Entry {
  const { node, field, parent } = slot;
  // A nested key and one with dots are the same to most libraries.
  const key = parent ? `${parent.key}.${slot.name}` : slot.name;
  const entry = { key, name: key, node, parent };
  const textOfNode = (value: number): MessageText => {
    const { kind, value: text } = fieldOf(page, value);
    return { node: value, text: kind === 'string' ? text : '' };
  };
  if (field.kind === 'list') return { ...entry, kind: 'array', texts: childrenAsWritten(page, node).map(textOfNode) };
  const textNode = field.kind === 'map' ? describedTextIn(page, node) : node;
  if (textNode === undefined) return { ...entry, kind: 'group', texts: [] };
  const [, stem, suffix] = FORM_SUFFIX.exec(key) ?? [];
  const plural =
    slot.isForm && parent
      ? { key: parent.key, name: parent.name, form: slot.name }
      : stem
        ? { key: stem, name: stem, form: suffix }
        : undefined;
  const isText = textNode !== node || field.kind === 'string';
  return { ...entry, kind: 'message', texts: [textOfNode(textNode)], plural, fixed: isText ? undefined : 'no text' };
}

/** The text of a map that holds one message with its description. */
function describedTextIn(page: ParsedTree, map: number): number | undefined {
  const rest = childrenOf(page.tree, map).filter((child) => !BESIDE_TEXT.has(fieldOf(page, child).key ?? ''));
  const field = rest.length === 1 ? fieldOf(page, rest[0]) : undefined;
  return field?.kind === 'string' && TEXT_KEYS.includes(field.key ?? '') ? rest[0] : undefined;
}
