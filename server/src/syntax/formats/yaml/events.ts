/** Makes drafts of the parser's events. Those tell where a scalar is, but not where a dash or a closing bracket is. */
import { COLLECTION_STYLE, EVENT_ID, getScalarValue, SCALAR_STYLE, type Event, type ScalarEvent } from 'js-yaml';
import { finishMap, introduce, labelOfKey, scalarDraft, UNKEYED } from '../data/values';
import { leafDraft, type Draft } from '../drafts';
import { enforce, LIMITS } from '../limits';
import { matchEnd } from '../scan';

const BLANK = /(?:\s+|#.*)*/y;
/** Matches all that may stand between a value and the next value or the closing bracket. */
const PUNCTUATION = /(?:[\s,:?]+|#.*)*/y;
const COLON = /[ \t]*:/y;

interface Open {
  readonly draft: Draft;
  readonly hasDashes: boolean;
  /** The key or the dash of the value that comes next. */
  lead?: Draft;
}

/** Makes a draft for each YAML document that is not empty. */
export function draftsOfEvents(text: string, events: readonly Event[]): Draft[] {
  const roots: Draft[] = [];
  const open: Open[] = [];
  let position = 0;
  let count = 0;

  const add = (value: Draft): void => {
    position = Math.max(position, value.end);
    const parent = open.at(-1);
    if (!parent) return void (value.start < value.end && roots.push(value));
    const { draft, lead } = parent;
    parent.lead = undefined;
    if (lead) draft.children.push(introduce(value, lead.label, lead.start, lead.end));
    else if (draft.label === UNKEYED.list) draft.children.push(Object.assign(value, { label: UNKEYED.item }));
    else {
      const key = value.label === UNKEYED.scalar ? value.attributes?.[0][1] : undefined;
      parent.lead = leafDraft(labelOfKey(key ?? text.slice(value.start, value.end)), value.start, value.end);
      position = Math.max(position, matchEnd(COLON, text, position));
    }
  };

  const close = (draft: Draft): void => {
    const { children } = draft;
    const isBracketed = draft.start < draft.openEnd;
    const closeStart = isBracketed ? matchEnd(PUNCTUATION, text, position) : position;
    Object.assign(draft, { closeStart, end: isBracketed ? closeStart + 1 : position });
    if (!isBracketed) draft.start = draft.openEnd = children.at(0)?.start ?? position;
    if (children.length === 0) draft.openEnd = draft.closeStart = draft.end;
    if (draft.label === UNKEYED.map) finishMap(draft);
    add(draft);
  };

  for (const event of events) {
    if (event.type === EVENT_ID.DOCUMENT) continue;
    if (event.type === EVENT_ID.POP) {
      const closed = open.pop();
      if (closed) close(closed.draft);
      continue;
    }
    enforce(LIMITS.drafts, ++count);
    const parent = open.at(-1);
    if (parent?.hasDashes) {
      const dash = parent.draft.children.length > 0 ? matchEnd(BLANK, text, position) : parent.draft.start;
      parent.lead = leafDraft(UNKEYED.item, dash, (position = dash + 1));
    }
    if (event.type === EVENT_ID.ALIAS) {
      const start = event.anchorStart - 1;
      add(scalarDraft(text.slice(start, event.anchorEnd), start, event.anchorEnd));
      continue;
    }
    position = Math.max(position, event.anchorEnd, event.tagEnd);
    if (event.type === EVENT_ID.SCALAR) {
      add(scalarOf(text, event, position));
      continue;
    }
    const [isMap, isFlow] = [event.type === EVENT_ID.MAPPING, event.style === COLLECTION_STYLE.FLOW];
    // A pair in a list, as in `[a: b]`, is a map without braces.
    const isBracketed = isFlow && text[event.start] === (isMap ? '{' : '[');
    const draft = leafDraft(isMap ? UNKEYED.map : UNKEYED.list, event.start, event.start + Number(isBracketed));
    position = Math.max(position, draft.end);
    open.push({ draft, hasDashes: !isMap && !isFlow });
  }
  return roots;
}

/** Makes the draft of a scalar. `position` is the offset at which the previous token ends. */
function scalarOf(text: string, event: ScalarEvent, position: number): Draft {
  const { style, valueStart, valueEnd } = event;
  if (valueStart < 0) return scalarDraft('', position, position);
  const value = getScalarValue(text, event);
  if (style === SCALAR_STYLE.PLAIN) return scalarDraft(value, valueStart, valueEnd);
  if (style === SCALAR_STYLE.SINGLE_QUOTED || style === SCALAR_STYLE.DOUBLE_QUOTED) {
    return scalarDraft(value, valueStart - 1, valueEnd + 1);
  }
  const header = matchEnd(PUNCTUATION, text, position);
  return scalarDraft(value, header, header + text.slice(header, valueEnd).trimEnd().length);
}
