import { counted, integer, percent } from '../../base/figures';
import { shorten } from '../../base/shorten';
import type { ClassShare, SubtreeFacts } from '../../explanation/hover';
import type { Session } from '../session';

/** Discriminance from which the first line says "marks", and from which it says "leans towards". */
const MARKS_FROM = 0.5;
const LEANS_FROM = 0.1;
const BAR_LENGTH = 10;
const MOST_CLASSES = 8;
const LONGEST_NAME = 60;

export interface HoverStyle {
  readonly markdown: boolean;
  readonly commandLinks: boolean;
  readonly crawl: Session['crawl'];
}

/** A plain sentence first, then the counts, a bar for each class, and the weight. */
export function hoverText(facts: SubtreeFacts, style: HoverStyle): string {
  const quote = style.markdown ? codeSpan : (text: string): string => `"${text}"`;
  return [
    headline(facts, quote),
    counts(facts),
    bars(facts, style.markdown),
    weightLine(facts, quote),
    style.crawl === 'running' && 'Still indexing, so these counts are partial.',
    style.crawl === 'cancelled' && 'Indexing was cancelled, so these counts are partial.',
    style.markdown && style.commandLinks && occurrencesLink(facts),
  ]
    .filter(Boolean)
    .join('\n\n');
}

function isUnique({ holders, isGuest }: SubtreeFacts): boolean {
  return holders === (isGuest ? 0 : 1);
}

function headline(facts: SubtreeFacts, quote: (text: string) => string): string {
  const { mark, shares, holders, documents } = facts;
  const subject = `This ${quote(facts.name)} structure`;
  if (isUnique(facts)) return `${subject} is in no other document.`;
  if (!mark || mark.weight < LEANS_FROM) {
    if (holders === documents) return `${subject} is in every document.`;
    return `${subject} is in ${integer(holders)} of ${counted(documents, 'document')}.`;
  }
  const own = shares[mark.classIndex];
  const rest = shares.filter((share) => share !== own);
  const sum = (field: 'holders' | 'size'): number => rest.reduce((total, share) => total + share[field], 0);
  const evidence = `it is in ${percent(own.holders / own.size)} of that class and ${percent(sum('holders') / sum('size'))} of the rest`;
  const verb = mark.weight >= MARKS_FROM ? 'marks' : 'leans towards';
  const who = mark.by === 'presence' ? subject : `The absence of this ${quote(facts.name)} structure`;
  return `${who} ${verb} ${quote(own.name)}: ${evidence}.`;
}

function counts({ size, height, inThisFile, holders, documents }: SubtreeFacts): string {
  return [
    `${counted(size, 'node')}, height ${integer(height)}`,
    `${inThisFile === 1 ? 'once' : `${integer(inThisFile)} times`} in this file`,
    `in ${integer(holders)} of ${counted(documents, 'document')}`,
  ].join(' · ');
}

function bars({ shares, mark }: SubtreeFacts, markdown: boolean): string {
  if (shares.length === 0) return '';
  const shareOf = ({ holders, size }: ClassShare): number => holders / size;
  const ranked = shares.toSorted((a, b) => shareOf(b) - shareOf(a));
  const marked = mark && shares[mark.classIndex];
  const shown = ranked.filter(
    (share, rank) => (rank < MOST_CLASSES && (share.holders > 0 || ranked.length <= MOST_CLASSES)) || share === marked,
  );
  const width = Math.max(...shown.map(({ name }) => oneLine(name).length));
  const lines = shown.map((share) => {
    const filled = Math.round(BAR_LENGTH * shareOf(share));
    const bar = '█'.repeat(filled).padEnd(BAR_LENGTH, '░');
    const figures = `${percent(shareOf(share)).padStart(4)}  ${integer(share.holders)} of ${integer(share.size)}`;
    return `${oneLine(share.name).padEnd(width)}  ${bar} ${figures}`;
  });
  const [next, ...rest] = ranked.filter((share) => !shown.includes(share));
  if (next) lines.push(`${rest.length + 1} more, at ${percent(shareOf(next))}${next.holders > 0 ? ' or less' : ''}`);
  const text = lines.join('\n');
  return markdown ? `${fenceFor(text, 3)}text\n${text}\n${fenceFor(text, 3)}` : text;
}

function weightLine({ mark, shares }: SubtreeFacts, quote: (text: string) => string): string {
  if (!mark) return '';
  if (mark.weight === 0) return 'Discriminance 0: it marks no class.';
  const weight = mark.weight < 0.005 ? 'below 0.01' : mark.weight.toFixed(2);
  return `Discriminance ${weight}, for ${quote(shares[mark.classIndex].name)} by ${mark.by}.`;
}

function occurrencesLink(facts: SubtreeFacts): string {
  if (facts.inThisFile === 1 && isUnique(facts)) return '';
  // `encodeURIComponent` leaves brackets, which would end the link. VS Code decodes the query twice.
  const escapeJson = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const query = encodeURIComponent(JSON.stringify([facts.reference]).replace(/[%()*_]/g, escapeJson));
  return `[Show occurrences](command:subtreeLens.showOccurrences?${query})`;
}

/** Users' names go in code spans, where Markdown gives no character a meaning. */
function codeSpan(text: string): string {
  const padding = /^[` ]|[` ]$|^$/.test(text) ? ' ' : '';
  return fenceFor(text, 1) + padding + oneLine(text) + padding + fenceFor(text, 1);
}

function fenceFor(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length + 1), least));
}

function oneLine(text: string): string {
  return shorten(text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' '), LONGEST_NAME);
}
