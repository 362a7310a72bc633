/** Findings as text to read, with the markup that they are about. */
import fs from 'node:fs';
import path from 'node:path';
import { structuredPatch } from 'diff';
import type { EditRecord, Spot } from '../../server/src/api/check';
import { groupBy } from '../../server/src/base/groups';
import { shorten } from '../../server/src/base/shorten';
import { applyEdits } from '../../server/src/syntax/edits/edits';
import { decode } from '../../server/src/syntax/formats';
import { lineStartsOf, offsetAt } from '../../server/src/syntax/trees/positions';
import type { Found } from './findings';

/** This is enough to see an element in its parent, and little enough to read sixty findings in a row. */
const SHOWN = { linesBefore: 2, linesAfter: 4, linesAroundEdit: 2, characters: 200 };

export function headlineOf({ path: file, line, column, severity, message, code, fix }: Found): string {
  const mended = fix ? ` (${fix.safe ? 'safe' : 'unsafe'} fix: ${fix.title})` : '';
  return printable(`${file}:${line}:${column}: ${severity}: ${message} [${code}]${mended}`);
}

/** A finding with its markup, that of its example, and its fix as a patch. */
export function describeFinding(found: Found): string {
  const { repository, example, fix } = found;
  const textOf = (spot: Spot): string => decode(fs.readFileSync(path.join(repository.folder, spot.path)));
  const lines = excerptOf(textOf(found), found);
  if (example) lines.push('', `The example, in ${example.path}:`, ...excerptOf(textOf(example), example));
  for (const [safe, edits] of groupBy(fix?.edits ?? [], (edit) => edit.safe)) {
    lines.push('', safe ? 'The safe fix:' : 'The unsafe fix:', ...patchOf(textOf(found), edits));
  }
  return [headlineOf(found), '', ...lines.map((line) => printable(`    ${line}`).trimEnd())].join('\n');
}

/** A line for each distinct name, with its count. */
export function tallyOf(names: readonly string[]): string[] {
  return [...groupBy(names.toSorted(), (name) => name)].map(([name, { length }]) => `- ${name}: ${length}`);
}

function excerptOf(text: string, { line, column }: Spot): string[] {
  const first = Math.max(1, line - SHOWN.linesBefore);
  const lines = text.split(/\r\n?|\n/).slice(first - 1, line + SHOWN.linesAfter);
  return lines.map((shown, at) => {
    const isSpot = first + at === line;
    // A minified page is one long line.
    const from = isSpot ? Math.max(0, column - SHOWN.characters / 2) : 0;
    return `${isSpot ? '>' : ' '}${String(first + at).padStart(5)} | ${clipped(shown.slice(from))}`;
  });
}

function patchOf(text: string, edits: readonly EditRecord[]): string[] {
  const lineStarts = lineStartsOf(text);
  const offsetOf = (line: number, column: number): number =>
    offsetAt(lineStarts, { line: line - 1, character: column - 1 });
  const edited = applyEdits(
    text,
    edits.map((edit) => ({
      ...edit,
      start: offsetOf(edit.line, edit.column),
      end: offsetOf(edit.endLine, edit.endColumn),
    })),
  );
  const { hunks } = structuredPatch('', '', text, edited, '', '', { context: SHOWN.linesAroundEdit });
  return hunks.flatMap(({ oldStart, lines }) => [
    `@@ line ${oldStart}`,
    ...lines.map((line) => `${line[0]} ${clipped(line.slice(1))}`),
  ]);
}

function clipped(line: string): string {
  return shorten(line.trim(), SHOWN.characters);
}

/** A terminal would obey the control characters in someone's page. */
function printable(line: string): string {
  return line.replace(/\p{Cc}/gu, ' ');
}
