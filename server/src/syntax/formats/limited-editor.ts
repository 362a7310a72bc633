import type { Editor, Obstacle } from './editor';

const unsupported = (): Obstacle => 'its format does not allow that change';

/** An editor that refuses every change. A format that supports only some changes overrides those methods. */
export const LIMITED_EDITOR: Omit<Editor, 'parts' | 'meaning'> = {
  partOf: ({ tree: { spans }, parents }, node) => ({
    node,
    parent: parents[node],
    start: spans.start[node],
    end: spans.end[node],
  }),
  insert: unsupported,
  replace: unsupported,
  remove: unsupported,
  move: unsupported,
  copyAttributes: unsupported,
  setAddress: unsupported,
  attributes: () => new Map(),
  templateMarks: () => [],
  doubtAboutExtent: () => undefined,
};
