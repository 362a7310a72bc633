/** Templates are not run. Their code is blanked, so that the markup around it can be read, at the same offsets. */
import { Buffer } from 'node:buffer';
import { EQUALS, SPACE } from '../scan';
import { astroMarks } from './astro';
import { atRuleMarks } from './at-rules';
import { blankRepeatedTags } from './branches';
import { delimitedMarks } from './delimited';
import { PAGE, type Dialect } from './dialect';
import { frontMatterEnd } from './front-matter';
import type { Mark, MarkFinder } from './mark';
import { razorMarks } from './razor';
import { svelteMarks } from './svelte';

const FINDERS: Readonly<Record<Dialect['code'], readonly MarkFinder[]>> = {
  delimited: [delimitedMarks, atRuleMarks],
  razor: [razorMarks],
  svelte: [svelteMarks],
  astro: [astroMarks],
};

/**
 * The byte that is left for a mark that is an attribute's whole value, so that the next attribute is not taken for the
 * value.
 */
const PLACEHOLDER = '_'.charCodeAt(0);

/**
 * Puts spaces in place of front matter, marks, and the tags that the branches of a condition repeat. It returns a copy
 * if anything changes, and adds the marks to `found`.
 */
export function blankTemplates(
  bytes: Buffer,
  dialect = PAGE,
  format: 'html' | 'xml' = 'html',
  found?: Mark[][],
): Buffer {
  const bodyStart = frontMatterEnd(bytes);
  let blanked = bodyStart > 0 ? Buffer.from(bytes).fill(SPACE, 0, bodyStart) : bytes;
  for (const findMarks of FINDERS[dialect.code]) {
    const marks = findMarks(blanked);
    if (marks.length === 0) continue;
    found?.push(marks);
    if (blanked === bytes) blanked = Buffer.from(bytes);
    for (const { start, end } of marks) {
      blanked.fill(SPACE, start, end);
      if (followsEqualsSign(blanked, start)) blanked[start] = PLACEHOLDER;
    }
    blankRepeatedTags(blanked, bytes, marks, format);
  }
  return blanked;
}

/** The marks that a reader blanks, in order. Where two overlap, the outer one counts. */
export function findTemplateMarks(bytes: Buffer, dialect: Dialect): Mark[] {
  const found: Mark[][] = [];
  blankTemplates(bytes, dialect, 'html', found);
  const marks: Mark[] = [];
  for (const mark of found.flat().sort((a, b) => a.start - b.start)) {
    if (mark.start >= (marks.at(-1)?.end ?? 0)) marks.push(mark);
  }
  return marks;
}

function followsEqualsSign(bytes: Buffer, offset: number): boolean {
  return bytes[bytes[offset - 1] === SPACE ? offset - 2 : offset - 1] === EQUALS;
}
