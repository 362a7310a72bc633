/** Drafts serve the readers that rearrange nodes after reading them, and so cannot fill a forest as they go. */
import type { Forest } from './forest';

/** A node that is not in a forest yet. Its offsets are those of `Spans`. */
export interface Draft {
  label: string;
  start: number;
  openEnd: number;
  closeStart: number;
  end: number;
  attributes?: [name: string, value: string][];
  children: Draft[];
}

/** A node without children, whose opening span is all of its text. */
export function leafDraft(label: string, start: number, end: number): Draft {
  return { label, start, openEnd: end, closeStart: end, end, attributes: undefined, children: [] };
}

export function addDraft(forest: Forest, root: Draft): void {
  const open: Draft[] = [];
  const visited: number[] = [];
  const enter = (draft: Draft): void => {
    forest.open(forest.tagId(draft.label), draft.start, draft.openEnd);
    for (const [name, value] of draft.attributes ?? []) forest.attribute(name, value);
    open.push(draft);
    visited.push(0);
  };
  enter(root);
  while (open.length > 0) {
    const { children, closeStart, end } = open[open.length - 1];
    const child = children.at(visited[visited.length - 1]++);
    if (child) {
      enter(child);
    } else {
      forest.close(closeStart, end);
      open.pop();
      visited.pop();
    }
  }
}

/** Lists some drafts and all their descendants, each before its children. */
export function draftsUnder(tops: readonly Draft[]): Draft[] {
  const all = [...tops];
  for (const { children } of all) for (const child of children) all.push(child);
  return all;
}
