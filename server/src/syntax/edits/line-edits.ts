import { diffArrays } from 'diff';
import { narrowed, type Edit } from './edits';

/** Past this many changed lines, a diff takes long and shows little. */
const MOST_CHANGED_LINES = 2000;

/** The same change as one edit for each run of lines that differ. `keepIndentation` lets a line stay if only that does. */
export function lineEditsOf(
  text: string,
  edit: Edit,
  { keepIndentation }: { readonly keepIndentation: boolean },
): Edit[] {
  // Equal lines pair up first, so that an end tag is not taken for one at another depth.
  const runs = changedRunsOf(text, edit, (line) => line);
  const edits = keepIndentation ? runs.flatMap((run) => changedRunsOf(text, run, withoutIndentation)) : runs;
  return edits.flatMap((one) => narrowed(text, one) ?? []);
}

function withoutIndentation(line: string): string {
  return line.trim() + (line.endsWith('\n') ? '\n' : '');
}

function changedRunsOf(text: string, edit: Edit, comparable: (line: string) => string): Edit[] {
  const [old, now] = [text.slice(edit.start, edit.end), edit.text].map((some) => some.split(/(?<=\n)/));
  const changes = diffArrays(old.map(comparable), now.map(comparable), { maxEditLength: MOST_CHANGED_LINES });
  if (!changes) return [edit];
  const runs: Edit[] = [];
  let [oldLine, newLine, offset] = [0, 0, edit.start];
  for (const { added, removed, count } of changes) {
    const start = offset;
    if (!added) offset += old.slice(oldLine, (oldLine += count)).join('').length;
    const put = removed ? '' : now.slice(newLine, (newLine += count)).join('');
    if (!added && !removed) continue;
    const last = runs.at(-1)?.end === start ? runs.pop() : undefined;
    runs.push({ start: last?.start ?? start, end: offset, text: (last?.text ?? '') + put });
  }
  return runs;
}
