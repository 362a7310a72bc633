import { skipTitle } from '../between-trees';
import { after, matchEnd, skipSpace } from '../scan';

/**
 * How many characters of the first tree are examined. The two notations differ within a few nodes, and this leaves room
 * for long comments.
 */
const SAMPLE_LENGTH = 4096;
const NEXUS = /\s*(?:\[[^\]]*\]\s*){0,20}(?:#nexus|begin\s+\w+\s*;)/iy;

export function isNexus(text: string): boolean {
  return matchEnd(NEXUS, text, 0) >= 0;
}

/** Tells Newick from bracket trees, which share the extension `.tree`, by how the first tree begins. */
export function looksLikeNewick(text: string): boolean {
  if (isNexus(text)) return true;
  const start = firstTreeStart(text);
  const sample = text.slice(start, start + SAMPLE_LENGTH);
  // Quoted names and comments are dropped, also when the end of the sample cuts them off.
  const signs = sample.replace(/(?<=[(,)]\s*)'(?:[^']|'')*(?:'|$)|\[[^[\]]*(?:\]|$)/g, '');
  const end = firstTreeEnd(signs);
  const tree = signs.slice(0, end);
  // In Newick a bracket opens only after a comma or another bracket.
  if (/[^\s(,]\s*\(/.test(tree)) return false;
  if (/^[^()\s]*\s*;[ \t]*(?:[\r\n(]|$)/.test(signs.slice(end)) || /;\s*$/.test(tree)) return true;
  if (end === signs.length && sample.length === SAMPLE_LENGTH)
    return /[,:]|\(\s*\(\s*\(/.test(tree) || sample.includes('[&');
  return tree.includes(',') && !/[^\s(,:]\s+[^\s),:]/.test(tree);
}

function firstTreeStart(text: string): number {
  let at = skipSpace(text, 0);
  while (at < text.length && text[at] !== '(') {
    const end = text[at] === '[' ? after(text, ']', at) : skipTitle(text, at);
    at = end < 0 ? text.length : skipSpace(text, end);
  }
  return at;
}

function firstTreeEnd(text: string): number {
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '(') depth++;
    else if (text[at] === ')' && --depth === 0) return at + 1;
  }
  return text.length;
}
