/**
 * Compares two catalogues, which are files of keyed messages, by their keys. The order of the messages does not matter.
 */
import type { ParsedPage } from '../../../index/outlines/parsed-page';
import type { ParsedTree } from '../../../syntax/formats/content-model';
import type { Counterparts, PagePair } from '../counterparts';
import { segmentKeyOf } from '../differences';
import { FaultFinder, type Fault } from './faults';
import { catalogueOf, messagesIn, needsTranslating, type Message } from './messages';

export interface CatalogueContext {
  readonly language: string;
  /** Whether the program finds what the translation lacks in a more general language, as `de-AT` does in `de`. */
  readonly fallsBack: boolean;
  /**
   * For each side, the other files whose messages count as its own. Android merges all the files of a `values` folder.
   */
  readonly merged: Counterparts<readonly ParsedTree[]>;
}

/**
 * Consecutive messages that only one side has: the source if they are `missing`, the translation if they are `extra`.
 */
export interface Stretch {
  readonly kind: 'missing' | 'extra';
  readonly messages: readonly Message[];
  /** The key by which the configuration can ignore this stretch. */
  readonly key: string;
}

export interface CatalogueComparison {
  readonly stretches: readonly Stretch[];
  readonly faults: readonly Fault[];
}

export function compareCatalogues(pages: PagePair, around: CatalogueContext): CatalogueComparison {
  const [messages, translation, source] = [
    messagesOfBoth(pages),
    catalogueOf(pages.translation),
    catalogueOf(pages.source),
  ];
  // If a file could not be read to its end, the unread part may hold any key, so nothing can be called missing.
  if (
    !messages ||
    !translation ||
    !source ||
    [pages.translation, pages.source].some(({ document }) => document.file.problem)
  )
    return { stretches: [], faults: [] };
  const pairs = pairsAmong(messages);
  const [translationOtherKeys, sourceOtherKeys] = [around.merged.translation, around.merged.source].map(keysIn);
  const extra = [...messages.translation.values()].filter(
    (message) => !messages.source.has(message.key) && !sourceOtherKeys.has(message.key) && needsTranslating(message),
  );
  // Two files that share no key are not a translation and its source. Only their names happen to be alike.
  if (pairs.length === 0 && extra.length > 0 && messages.source.size > 1) return { stretches: [], faults: [] };
  const isComplete = around.fallsBack && !source.standsAlone;
  const missing = isComplete ? [] : missingStretchesOf(pages.source, messages, translationOtherKeys);
  const finder = new FaultFinder(translation, source, around.language);
  return {
    stretches: [...(extra.length > 0 ? [stretchOf('extra', pages.translation, extra, extra[0])] : []), ...missing],
    faults: pairs.flatMap((pair) => finder.faultsIn(pair)),
  };
}

export function faultKeyOf({ kind, message }: Fault): string {
  return `${kind} ${message.source.name.replaceAll('|', '')}`;
}

type Messages = Counterparts<ReadonlyMap<string, Message>>;

function messagesOfBoth(pages: Counterparts<ParsedTree>): Messages | undefined {
  const source = catalogueOf(pages.source);
  const translation = source && catalogueOf(pages.translation);
  return translation && { translation: messagesIn(translation, source), source: messagesIn(source) };
}

function pairsAmong({ translation, source }: Messages): Counterparts<Message>[] {
  return [...translation.values()].flatMap((message) => {
    const original = source.get(message.key);
    return original ? { translation: message, source: original } : [];
  });
}

function keysIn(pages: readonly ParsedTree[]): Set<string> {
  return new Set(pages.flatMap((page) => catalogueOf(page)?.entries.map(({ key }) => key) ?? []));
}

function missingStretchesOf(
  page: ParsedPage,
  { translation, source }: Messages,
  elsewhere: ReadonlySet<string>,
): Stretch[] {
  const runs: Message[][] = [[]];
  for (const message of source.values()) {
    if (translation.has(message.key)) runs.push([]);
    else if (message.entries[0].fixed !== 'marked') runs[runs.length - 1].push(message);
  }
  return runs.flatMap((run) => {
    const wanted = run.filter((message) => !elsewhere.has(message.key) && needsTranslating(message));
    return wanted.length > 0 ? stretchOf('missing', page, wanted, run[0]) : [];
  });
}

function stretchOf(kind: Stretch['kind'], page: ParsedPage, messages: readonly Message[], first: Message): Stretch {
  return { kind, messages, key: segmentKeyOf(kind, page, first.node) };
}
