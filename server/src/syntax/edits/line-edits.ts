import { diffArrays } from 'diff';
import { narrowed, type Edit } from './edits';

/** Past this many changed lines, a diff takes long and shows little. */
const MOST_CHANGED_LINES = 2000;

/** The same change as one edit for each run of lines that differ. */
export function lineEditsOf(text: string, edit: Edit): Edit[] {
  return changedRunsOf(text, edit).flatMap((run) => narrowed(text, run) ?? []);
}

function changedRunsOf(text: string, edit: Edit): Edit[] {
  const [old, now] = [text.slice(edit.start, edit.end), edit.text].map((some) => some.split(/(?<=\n)/));
  const changes = diffArrays(old, now, { maxEditLength: MOST_CHANGED_LINES });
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
