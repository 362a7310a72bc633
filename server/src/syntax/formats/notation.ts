import { localName } from '../trees/tree';
import type { Format } from './format';
import { SYNTAXES } from './syntaxes';

/** A tree or a DAG, as far as writing it needs. */
export interface Shape {
  label(node: number): string;
  children(node: number): ArrayLike<number>;
}

/** A subtree on one line, in its format's own notation. An ellipsis stands for what is past `maxNodes`. */
export function writeSubtree(format: Format, root: number, shape: Shape, maxNodes: number): string {
  const { notation } = SYNTAXES[format];
  const open = [{ closing: '', children: [root] as ArrayLike<number>, next: 0 }];
  let text = '';
  let written = 0;
  while (open.length > 0) {
    const parent = open[open.length - 1];
    const hasMore = parent.next < parent.children.length;
    if (hasMore && parent.next > 0) text += notation.separator;
    if (!hasMore || written >= maxNodes) {
      text += (hasMore ? '…' : '') + parent.closing;
      open.pop();
      continue;
    }
    const node = parent.children[parent.next++];
    const label = shown(format, shape.label(node));
    const children = shape.children(node);
    written++;
    text += children.length === 0 ? notation.leaf(label) : notation.open(label);
    if (children.length > 0) open.push({ closing: notation.close(label), children, next: 0 });
  }
  return text;
}

/** How a sentence names a node: `<li>`, `NP`, `base pair`. */
export function nameOfNode(format: Format, label: string): string {
  return SYNTAXES[format].notation.name(shown(format, label));
}

function shown(format: Format, label: string): string {
  return (format === 'xml' ? localName(label) : label).replace(/\s+/g, ' ');
}
