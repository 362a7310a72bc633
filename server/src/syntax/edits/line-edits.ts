import { diffArrays } from 'diff';
import { narrowed, type Edit } from './edits';

/**
 * A line diff is given up past this many changed lines, since it would take long and show little. The value is a round
 * one.
 */
const MOST_CHANGED_LINES = 2000;

/** Splits an edit into one edit for each run of lines that it changes. */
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
