/** Compares two files of messages by key. Their order is free. */
import type { ParsedPage } from '../../../index/outlines/parsed-page';
import type { ParsedTree } from '../../../syntax/formats/content-model';
import { blockKeyOf, type Counterparts, type PagePair } from '../differences';
import { FaultFinder, type Fault } from './faults';
import { catalogueOf, messagesIn, needsTranslating, type Message } from './messages';

export interface Surroundings {
  readonly language: string;
  /** Whether the program finds what the translation lacks in a more general language, as `de-AT` does in `de`. */
  readonly fallsBack: boolean;
  /** The other files whose messages count as those of each side. */
  readonly merged: Counterparts<readonly ParsedTree[]>;
}

/** Messages in a row that only one side has. */
export interface Stretch {
  readonly kind: 'missing' | 'extra';
  readonly messages: readonly Message[];
  /** Names it in the configuration's ignores. */
  readonly key: string;
}

export interface CatalogueComparison {
  readonly stretches: readonly Stretch[];
  readonly faults: readonly Fault[];
}

/** The messages that both files have. None unless they are catalogues. */
export function messagePairsOf(pages: Counterparts<ParsedTree>): Counterparts<Message>[] | undefined {
  const messages = messagesOfBoth(pages);
  return messages && pairsAmong(messages);
}

export function compareCatalogues(pages: PagePair, around: Surroundings): CatalogueComparison {
  const [messages, translation, source] = [messagesOfBoth(pages), catalogueOf(pages.ours), catalogueOf(pages.theirs)];
  // The rest of a file that could not be read to its end may have anything.
  if (!messages || !translation || !source || [pages.ours, pages.theirs].some(({ document }) => document.file.problem))
    return { stretches: [], faults: [] };
  const pairs = pairsAmong(messages);
  const [ourOthers, theirOthers] = [around.merged.ours, around.merged.theirs].map(keysIn);
  const extra = [...messages.ours.values()].filter(
    (message) => !messages.theirs.has(message.key) && !theirOthers.has(message.key) && needsTranslating(message),
  );
  // Files that share no key only have like names.
  if (pairs.length === 0 && extra.length > 0 && messages.theirs.size > 1) return { stretches: [], faults: [] };
  const isComplete = around.fallsBack && !source.standsAlone;
  const missing = isComplete ? [] : missingStretchesOf(pages.theirs, messages, ourOthers);
  const finder = new FaultFinder(translation, source, around.language);
  return {
    stretches: [...(extra.length > 0 ? [stretchOf('extra', pages.ours, extra, extra[0])] : []), ...missing],
    faults: pairs.flatMap((pair) => finder.faultsIn(pair)),
  };
}

export function faultKeyOf({ kind, message }: Fault): string {
  return `${kind} ${message.theirs.name.replaceAll('|', '')}`;
}

type Messages = Counterparts<ReadonlyMap<string, Message>>;

function messagesOfBoth(pages: Counterparts<ParsedTree>): Messages | undefined {
  const theirs = catalogueOf(pages.theirs);
  const ours = theirs && catalogueOf(pages.ours);
  return ours && { ours: messagesIn(ours, theirs), theirs: messagesIn(theirs) };
}

function pairsAmong({ ours, theirs }: Messages): Counterparts<Message>[] {
  return [...ours.values()].flatMap((message) => {
    const original = theirs.get(message.key);
    return original ? { ours: message, theirs: original } : [];
  });
}

function keysIn(pages: readonly ParsedTree[]): Set<string> {
  return new Set(pages.flatMap((page) => catalogueOf(page)?.entries.map(({ key }) => key) ?? []));
}

function missingStretchesOf(source: ParsedPage, { ours, theirs }: Messages, elsewhere: ReadonlySet<string>): Stretch[] {
  const runs: Message[][] = [[]];
  for (const message of theirs.values()) {
    if (ours.has(message.key)) runs.push([]);
    else if (message.entries[0].fixed !== 'marked') runs[runs.length - 1].push(message);
  }
  return runs.flatMap((run) => {
    const wanted = run.filter((message) => !elsewhere.has(message.key) && needsTranslating(message));
    return wanted.length > 0 ? stretchOf('missing', source, wanted, run[0]) : [];
  });
}

function stretchOf(kind: Stretch['kind'], page: ParsedPage, messages: readonly Message[], first: Message): Stretch {
  return { kind, messages, key: blockKeyOf(kind, page, first.node) };
}
