/** Turns a catalogue's entries into the messages that a program asks for. All the forms of a plural are one message. */
import { groupBy } from '../../../base/groups';
import { contentOf } from '../../../syntax/formats/content';
import type { Catalogue, Entry, MessageText, ParsedTree } from '../../../syntax/formats/content-model';
import { withoutPlaceholders } from './placeholders';

export interface Message {
  /** The key is the same in every language. */
  readonly key: string;
  readonly name: string;
  /** The element that holds the whole message. If its forms are separate entries, this is the first of them. */
  readonly node: number;
  readonly kind: 'text' | 'plural' | 'array';
  readonly entries: readonly Entry[];
}

/** Matches a text that is nothing but an address, a path or a file's name. */
const ADDRESS =
  /^(?:[a-z][a-z\d+.-]*:\/\/|mailto:|www\.|\.{0,2}\/(?=\w))\S*$|^[\w./-]+\.(?:png|jpe?g|svg|gif|webp|html?|mdx?)$/i;

const catalogues = new WeakMap<ParsedTree['tree'], Catalogue | undefined>();

/** Returns undefined if the document is a page rather than a file of messages. */
export function catalogueOf(page: ParsedTree): Catalogue | undefined {
  if (!catalogues.has(page.tree)) catalogues.set(page.tree, contentOf(page).catalogue?.(page));
  return catalogues.get(page.tree);
}

/**
 * Returns the messages by key, in the order of the text. For a translation, `source` decides which keys are the forms
 * of a plural, so that both files are grouped alike.
 */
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

/**
 * Returns a test of whether an entry is a form of a plural. `file_one` and `file_other` are forms of one message, but
 * `step_one` and `step_two` are two messages, since there is no `step_other`.
 */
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

/**
 * Returns the texts of a message in a source file. A bilingual format such as XLIFF keeps them in `original`, beside a
 * translation that is empty.
 */
export function sourceTextsOf({ entries }: Message): MessageText[] {
  return entries.flatMap(({ original, texts }) =>
    original && !texts.some(({ text }) => text !== '') ? original : texts,
  );
}

/**
 * Whether a translation should have this message. Nobody translates a colour, an address, or a text of only
 * placeholders.
 */
export function needsTranslating(message: Message): boolean {
  if (message.entries.some(({ fixed, isOptional }) => fixed ?? isOptional)) return false;
  const texts = sourceTextsOf(message);
  const hasWords = ({ text }: MessageText): boolean => !ADDRESS.test(text) && /\p{L}/u.test(withoutPlaceholders(text));
  // If the reader found no text in the entry, it is safer to assume that there is one to translate.
  return texts.some(hasWords) || (texts.length === 0 && message.kind === 'text');
}
