/** Copies the messages that a translation lacks from its source, for translating. */
import { addToGroup, groupBy } from '../../../base/groups';
import type { ParsedPage } from '../../../index/outlines/parsed-page';
import { editorOf } from '../../../syntax/formats/content';
import type { Entry } from '../../../syntax/formats/content-model';
import type { Anchor, CopyOptions, Editor, Obstacle, Part, PlannedEdit } from '../../../syntax/formats/editor';
import { NO_NODE } from '../../../syntax/trees/tree';
import type { PagePair } from '../counterparts';
import { catalogueOf, type Message } from './messages';

/** A link in a message is relative to wherever the program shows it, and not to the file. */
const AS_WRITTEN: CopyOptions = { readdress: ({ value }) => value };

/**
 * Plans to insert each message after the nearest earlier entry that both files have. If the translation lacks the whole
 * group that a message is nested in, the group is copied.
 */
export function messageInsertionsOf(
  { translation, source }: PagePair,
  messages: readonly Message[],
): (PlannedEdit | Obstacle)[] {
  const [editor, translationCatalogue, sourceCatalogue] = [
    editorOf(translation),
    catalogueOf(translation),
    catalogueOf(source),
  ];
  if (!editor || !translationCatalogue || !sourceCatalogue) return ['its format cannot be edited'];
  const own = new Map(translationCatalogue.entries.map((entry) => [entry.key, entry]));
  const wanted = new Set(messages.flatMap(({ entries }) => entries.map((entry) => outermostLacking(entry, own))));
  const planned: (PlannedEdit | Obstacle)[] = [];
  // In YAML a group ends where its last entry does, so what goes into it must come before what goes after it.
  for (const [parent, siblings] of [...groupBy(sourceCatalogue.entries, (entry) => entry.parent)].reverse()) {
    if (!siblings.some((entry) => wanted.has(entry))) continue;
    const translationParent = parent && own.get(parent.key);
    if (
      (translationParent && translationParent.kind !== 'group') ||
      siblings.some((entry) => wanted.has(entry) && own.has(entry.key))
    ) {
      planned.push('the two files have different kinds of value under one key');
      continue;
    }
    let anchor: Anchor = {
      part: editor.partOf(translation, translationParent?.node ?? translationCatalogue.top),
      side: 'first',
    };
    const runs = new Map<Anchor, Entry[]>();
    for (const entry of siblings) {
      const counterpart = own.get(entry.key);
      if (counterpart) anchor = { part: editor.partOf(translation, counterpart.node), side: 'after' };
      else if (wanted.has(entry)) addToGroup(runs, anchor, entry);
    }
    for (const [place, entries] of runs) {
      const copy = (parts: Part[]): PlannedEdit | Obstacle =>
        editor.insert(source, parts, translation, place, AS_WRITTEN);
      for (const parts of rowsOf(editor, source, entries)) {
        const whole = copy(parts);
        // If the entries cannot be copied together, each is tried alone, so that one bad entry does not hold up the
        // others.
        planned.push(...(typeof whole === 'string' ? parts.map((part) => copy([part])) : [whole]));
      }
    }
  }
  return planned;
}

/** Splits the entries into runs of neighbours. Each run is copied by one edit. */
function rowsOf(editor: Editor, source: ParsedPage, entries: readonly Entry[]): Part[][] {
  const rows: Part[][] = [];
  let last = NO_NODE;
  for (const { node } of entries) {
    const { start, end } = source.tree.spans;
    const follows =
      last !== NO_NODE && (editor.insertsScatteredParts ?? source.text.slice(end[last], start[node]).trim() === '');
    if (follows) rows[rows.length - 1].push(editor.partOf(source, node));
    else rows.push([editor.partOf(source, node)]);
    last = node;
  }
  return rows;
}

function outermostLacking(entry: Entry, own: ReadonlyMap<string, Entry>): Entry {
  let outermost = entry;
  while (outermost.parent && !own.has(outermost.parent.key)) outermost = outermost.parent;
  return outermost;
}
