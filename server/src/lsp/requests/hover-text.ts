import type { ClassShare, SubtreeFacts } from '../../analysis/explanation/hover';
import { counted, integer, percent } from '../../base/figures';
import { shorten } from '../../base/shorten';
import type { Session } from '../session';

/**
 * From this discriminance on, the first line says that a subtree "marks" a class. The value is the middle of the scale,
 * and decides only the wording.
 */
const MARKS_FROM = 0.5;
/**
 * From this discriminance on, the first line says "is more common in". Below it, the difference is too slight to
 * mention.
 */
const MORE_COMMON_FROM = 0.1;
/**
 * A subtree marks a class only if at least this many of its documents have it. One or two may be chance, however small
 * the class is.
 */
const FEWEST_MARKING = 3;
/**
 * A class stands out only if the subtree's share in every other class is at most this fraction of its share there. The
 * value is a judgement.
 */
const CLEARLY_FEWER = 0.75;
/** The most classes that a line names, so that it stays one line. */
const MOST_CLASSES = 3;
/** A name is cut at this many characters, so that the hover stays narrow. */
const LONGEST_NAME = 60;

export interface HoverStyle {
  readonly markdown: boolean;
  readonly commandLinks: boolean;
  readonly crawl: Session['crawl'];
  /** Whether the editor shows a `signature` finding about this subtree in the same box. */
  readonly showsSignature?: boolean;
}

type Quote = (text: string) => string;

/**
 * The text of a hover. It has a line each for a plain sentence, the classes that hold the structure, and its figures.
 */
export function hoverText(facts: SubtreeFacts, style: HoverStyle): string {
  const quote = style.markdown ? codeSpan : (text: string): string => `"${oneLine(text)}"`;
  const verdict = verdictOf(facts, quote);
  return [
    rootLine(facts, quote),
    !style.showsSignature && headline(facts, verdict, quote),
    !style.showsSignature && facts.isShared && classLine(facts, quote),
    verdict === undefined && !facts.givesClass && labelLine(facts, quote),
    figures(facts, verdict !== undefined || !!style.showsSignature),
    style.crawl === 'running' && 'Still indexing, so these counts are partial.',
    style.crawl === 'cancelled' && 'Indexing was cancelled, so these counts are partial.',
    style.markdown && style.commandLinks && occurrencesLink(facts),
  ]
    .filter(Boolean)
    .join(style.markdown ? '  \n' : '\n');
}

function headline(facts: SubtreeFacts, verdict: string | undefined, quote: Quote): string {
  const name = quote(facts.name);
  if (!facts.isShared) return `No other document has ${facts.depth === 0 ? `any ${name}` : `this ${name} structure`}.`;
  const subject =
    facts.depth === undefined
      ? `This ${name} structure`
      : `This ${name} is in no other document, but its ${partOf(facts)}`;
  return `${subject} ${verdict ?? `is ${frequency(facts)}`}.`;
}

function rootLine({ givesClass }: SubtreeFacts, quote: Quote): string {
  return givesClass
    ? `This document is one of ${integer(givesClass.size)} in the class ${quote(givesClass.name)}.`
    : '';
}

/**
 * The line about a node's label alone. Few documents share a passage of prose exactly, but its tag may still say much
 * about a class.
 */
function labelLine(facts: SubtreeFacts, quote: Quote): string {
  const { label } = facts;
  if (!label) return '';
  const verdict = verdictOf({ ...label, isShared: true }, quote);
  const holding = label.shares.filter(({ holders }) => holders > 0);
  const isOfOneClass = holding.length === 1 && holding[0].holders > facts.holders;
  if (!verdict && !isOfOneClass) return '';
  const subject = `The ${facts.isMarkup ? 'tag' : 'label'} ${quote(facts.name)}`;
  return `${subject} ${verdict ? `${verdict}: it is` : 'is'} in ${classesHolding(label, quote)}.`;
}

function partOf({ depth, isMarkup }: SubtreeFacts): string {
  if (depth === 0) return isMarkup ? 'tag' : 'label';
  return `shape ${depth === 1 ? 'one level' : 'two levels'} deep`;
}

/** What a subtree says about a class, as the predicate of a sentence, if it says anything. */
function verdictOf(
  { mark, shares, isShared }: Pick<SubtreeFacts, 'mark' | 'shares' | 'isShared'>,
  quote: Quote,
): string | undefined {
  if (!isShared || !mark || mark.weight < MORE_COMMON_FROM) return undefined;
  const { name, holders, size } = shares[mark.classIndex];
  if (mark.by === 'absence') {
    return size < FEWEST_MARKING ? undefined : `is ${holders === 0 ? 'absent from' : 'rarer in'} ${quote(name)}`;
  }
  const isAbout = (other: ClassShare): boolean => other.holders / other.size > (CLEARLY_FEWER * holders) / size;
  if (holders < FEWEST_MARKING || shares.filter(isAbout).length > 1) return undefined;
  return `${mark.weight >= MARKS_FROM ? 'marks' : 'is more common in'} ${quote(name)}`;
}

function frequency({ holders, documents }: SubtreeFacts): string {
  if (holders === documents && documents > 1) return `in all ${integer(documents)} documents`;
  return `in ${integer(holders)} of ${counted(documents, 'document')}`;
}

function classLine(facts: SubtreeFacts, quote: Quote): string {
  const where = facts.shares.length > 1 && facts.holders < facts.documents && classesHolding(facts, quote);
  return where ? `In ${where}.` : '';
}

/** Lists the class that a subtree marks and the classes with the most holders, with the highest share first. */
function classesHolding({ shares, mark }: Pick<SubtreeFacts, 'shares' | 'mark'>, quote: Quote): string {
  const marked = mark && mark.weight >= MORE_COMMON_FROM ? shares[mark.classIndex] : undefined;
  const rankOf = (share: ClassShare): number =>
    share === marked && share.holders >= FEWEST_MARKING ? Infinity : share.holders;
  const holding = shares.filter((share) => share.holders > 0).sort((a, b) => rankOf(b) - rankOf(a));
  if (holding.length === 0) return '';
  const parts = holding
    .slice(0, MOST_CLASSES)
    .sort((a, b) => b.holders / b.size - a.holders / a.size)
    .map((share) => `${shareText(share)} of ${quote(share.name)}`);
  const rest = holding.length - parts.length;
  if (rest > 0) parts.push(`and in ${integer(rest)} more ${rest === 1 ? 'class' : 'classes'}`);
  return `${parts.join(', ')}${holding.length === 1 ? ', and in no other class' : ''}`;
}

function shareText({ holders, size }: ClassShare): string {
  return holders / size < 0.005 ? 'under 1%' : percent(holders / size);
}

function figures(facts: SubtreeFacts, withFrequency: boolean): string {
  const { size, inThisFile, mark, isShared } = facts;
  return [
    counted(size, 'node'),
    `${inThisFile === 1 ? 'once' : `${integer(inThisFile)} times`} in this file`,
    withFrequency &&
      (facts.depth === undefined ? '' : `${facts.depth === 0 ? partOf(facts) : 'shape'} `) + frequency(facts),
    isShared &&
      mark &&
      `discriminance ${mark.weight > 0 && mark.weight < 0.005 ? 'below 0.01' : mark.weight.toFixed(2)}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

function occurrencesLink(facts: SubtreeFacts): string {
  if (facts.inThisFile === 1 && facts.depth !== undefined) return '';
  // Some characters are escaped in the JSON itself. `encodeURIComponent` leaves brackets, which would end the link, and
  // VS Code decodes the query twice.
  const escapeJson = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const query = encodeURIComponent(JSON.stringify([facts.reference]).replace(/[%()*_]/g, escapeJson));
  return `[Show occurrences](command:subtreeLens.showOccurrences?${query})`;
}

/** Users' names go in code spans, where Markdown gives no character a meaning. */
function codeSpan(text: string): string {
  const line = oneLine(text);
  const padding = /^[` ]|[` ]$|^$/.test(line) ? ' ' : '';
  const fence = '`'.repeat((line.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length + 1), 1));
  return fence + padding + line + padding + fence;
}

function oneLine(text: string): string {
  return shorten(text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' '), LONGEST_NAME);
}
