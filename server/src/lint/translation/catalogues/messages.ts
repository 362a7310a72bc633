/** A catalogue's entries as the messages that a program asks for. The forms of a plural are one message. */
import { groupBy } from '../../../base/groups';
import { contentOf } from '../../../syntax/formats/content';
import type { Catalogue, Entry, MessageText, ParsedTree } from '../../../syntax/formats/content-model';
import { withoutPlaceholders } from './placeholders';

export interface Message {
  /** The same in every language. */
  readonly key: string;
  readonly name: string;
  /** The element that holds all of it, or else the first of those that do. */
  readonly node: number;
  readonly kind: 'text' | 'plural' | 'array';
  readonly entries: readonly Entry[];
}

/** An address, a path or a file's name, and nothing else. */
const ADDRESS =
  /^(?:[a-z][a-z\d+.-]*:\/\/|mailto:|www\.|\.{0,2}\/(?=\w))\S*$|^[\w./-]+\.(?:png|jpe?g|svg|gif|webp|html?|mdx?)$/i;

const catalogues = new WeakMap<ParsedTree['tree'], Catalogue | undefined>();

/** None for a page. */
export function catalogueOf(page: ParsedTree): Catalogue | undefined {
  if (!catalogues.has(page.tree)) catalogues.set(page.tree, contentOf(page).catalogue?.(page));
  return catalogues.get(page.tree);
}

/** By key, in the order of the text. A translation's keys are read as those of its `source` are. */
export function messagesIn(catalogue: Catalogue, source: Catalogue = catalogue): Map<string, Message> {
  const isForm = formTestOf(source);
  const leaves = catalogue.entries.filter(({ kind }) => kind !== 'group');
  const messages = new Map<string, Message>();
  for (const [key, entries] of groupBy(leaves, (entry) => (isForm(entry) && entry.plural?.key) || entry.key)) {
    const [first] = entries;
    const plural = entries.find(isForm)?.plural;
    const node = first.parent?.key === key ? first.parent.node : first.node;
    const kind = plural ? 'plural' : first.kind === 'array' ? 'array' : 'text';
    // Of two entries with one key, a program gets the last.
    messages.set(key, {
      key,
      name: plural?.name ?? first.name,
      node,
      kind,
      entries: plural ? entries : entries.slice(-1),
    });
  }
  return messages;
}

/** `step_one` and `step_two` are two messages, and `file_one` and `file_other` are one. */
function formTestOf({ entries }: Catalogue): (entry: Entry) => boolean {
  const kinds = new Map(entries.map(({ key, kind }) => [key, kind]));
  const plurals = new Set(
    entries.flatMap(({ plural }) => (plural && /^(other|plural)$/.test(plural.form) ? plural.key : [])),
  );
  // A language may need forms where the source has a single text.
  return ({ key, plural }) =>
    plural !== undefined &&
    (plural.isSure === true || plurals.has(plural.key) || (kinds.get(plural.key) === 'message' && !kinds.has(key)));
}

/** What a message of a source says. A file that has both languages has that beside the translation. */
export function sourceTextsOf({ entries }: Message): MessageText[] {
  return entries.flatMap(({ original, texts }) =>
    original && !texts.some(({ text }) => text !== '') ? original : texts,
  );
}

/** Nobody translates a colour, an address, or a text that has no words beside its placeholders. */
export function needsTranslating(message: Message): boolean {
  if (message.entries.some(({ fixed, isOptional }) => fixed ?? isOptional)) return false;
  const texts = sourceTextsOf(message);
  const hasWords = ({ text }: MessageText): boolean => !ADDRESS.test(text) && /\p{L}/u.test(withoutPlaceholders(text));
  // An entry whose text we cannot find is asked for.
  return texts.some(hasWords) || (texts.length === 0 && message.kind === 'text');
}
