/** Helps to give markup that is copied between files the indentation and line ends of its new file. */

/** The space before an offset, if nothing else stands on its line before it. */
export function indentBefore(text: string, offset: number): string | undefined {
  let start = offset;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  return start === 0 || text[start - 1] === '\n' || text[start - 1] === '\r' ? text.slice(start, offset) : undefined;
}

/** The indentation of the line that holds an offset. */
export function indentOfLine(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStartAt(text, offset), offset))?.[0] ?? '';
}

export function lineBreakOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}

/** A place in a text at which markup stands, or will. */
export interface Spot {
  readonly text: string;
  readonly offset: number;
}

/** Gives a function that moves the lines of markup from one spot's indentation and line ends to another's. */
export function reindenter(from: Spot, to: Spot): (markup: string) => string {
  const [old, wanted] = [from, to].map(({ text, offset }) => indentOfLine(text, offset));
  const [oldStep, step] = [from, to].map(stepNear);
  const lineBreak = lineBreakOf(to.text);
  const convert = (extra: string): string => (oldStep && step ? extra.replaceAll(oldStep, step) : extra);
  return (markup) =>
    markup.replace(/(?:\r\n?|\n)([ \t]*)(?=([\r\n])?)/g, (_, indent: string, blank?: string) => {
      if (blank) return lineBreak;
      const shallower = wanted.slice(0, Math.max(0, wanted.length - old.length + indent.length));
      return lineBreak + (indent.startsWith(old) ? wanted + convert(indent.slice(old.length)) : shallower);
    });
}

/**
 * How far around a spot the step of indentation is sampled. This is some dozens of lines, which is enough to see a step
 * and keeps the cost independent of the file's size.
 */
const NEARBY_CHARACTERS = 2000;

/** The most common step of indentation on the lines around a spot, such as two spaces or a tab. */
function stepNear({ text, offset }: Spot): string | undefined {
  const nearby = text.slice(Math.max(0, offset - NEARBY_CHARACTERS), offset + NEARBY_CHARACTERS);
  const indents = [...nearby.matchAll(/[\r\n]([ \t]*)(?=\S)/g)].map(([, indent]) => indent);
  const counts = new Map<string, number>();
  indents.forEach((indent, line) => {
    const step = line > 0 && indent.startsWith(indents[line - 1]) && indent.slice(indents[line - 1].length);
    if (step) counts.set(step, (counts.get(step) ?? 0) + 1);
  });
  return [...counts].sort((a, b) => b[1] - a[1]).at(0)?.[0];
}

/** All the white space that stands just before an offset. */
export function spaceBefore(text: string, offset: number): string {
  let start = offset;
  while (start > 0 && /\s/.test(text[start - 1])) start--;
  return text.slice(start, offset);
}

export function lineStartAt(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
  return start;
}

export function lineEndAt(text: string, offset: number): number {
  let end = offset;
  while (end < text.length && text[end] !== '\n' && text[end] !== '\r') end++;
  return end;
}
