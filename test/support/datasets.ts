import fc from 'fast-check';
import { DEFAULT_VIEW, type View } from '../../server/src/syntax/trees/view';
import { Site } from './site';

export interface Node {
  label: string;
  children: Node[];
}

export const brackets = ({ label, children }: Node): string => `(${[label, ...children.map(brackets)].join(' ')})`;

export const nodesOf = (tree: Node): Node[] => [tree, ...tree.children.flatMap(nodesOf)];

export const heightOf = ({ children }: Node): number => Math.max(-1, ...children.map(heightOf)) + 1;

/** Small trees over few labels, so that they share subtrees. */
export const anyTree: fc.Memo<Node> = fc.memo((depth) =>
  fc.record({
    label: fc.constantFrom('a', 'b', 'c'),
    children: depth <= 1 ? fc.constant([]) : fc.array(anyTree(), { maxLength: 3 }),
  }),
);

export const VIEWS: View[] = (['ordered', 'unordered'] as const).flatMap((order) =>
  (['tag', 'none'] as const).map((kind) => ({ order, labels: { kind } })),
);

/** Documents by folder, numbered in the order given if the folders are sorted. Each is XML, or else bracket trees. */
export function datasetOf(folders: Record<string, string[]>, view = DEFAULT_VIEW) {
  const files = Object.entries(folders).flatMap(([folder, texts]) =>
    texts.map((text, n): [string, string] => [
      `${folder}/${String(n).padStart(3, '0')}.${text.startsWith('<') ? 'xml' : 'ptb'}`,
      text,
    ]),
  );
  return new Site(files, view, true).corpus.dataset();
}

export const times = <Item>(count: number, make: (n: number) => Item) =>
  Array.from({ length: count }, (_, n) => make(n));
