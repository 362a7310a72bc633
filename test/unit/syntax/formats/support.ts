import { readText } from '../../../../server/src/syntax/formats';
import type { Reading } from '../../../../server/src/syntax/formats/format';
import { nodeAt } from '../../../../server/src/syntax/trees/positions';
import { tagOf, type LocatedTree } from '../../../../server/src/syntax/trees/tree';
import { FULL, listing, outline } from '../../../support/samples/trees';

/** Ways to look at a text that is read under one file name. */
export function readerOf(name: string) {
  function read(text: string): Reading {
    const reading = readText(text, { name }, FULL);
    if (!reading) throw new Error(`${name} has no format`);
    return reading;
  }
  return {
    read,
    /** The trees' outlines, then the problem, if any, with its line and column from 0. */
    show(text: string): string {
      const { trees, problem } = read(text);
      const place = problem?.position ? ` ${problem.position.line}:${problem.position.character}` : '';
      return [...trees.map((tree) => outline(tree)), ...(problem ? [`!${place} ${problem.reason}`] : [])].join(' ');
    },
    listing: (text: string) => listing(read(text).trees[0]),
    /** Each node's opening and closing tag, in post-order. */
    tags(text: string): string[] {
      const { start, openEnd, closeStart, end } = (read(text).trees[0] as LocatedTree).spans;
      return Array.from(
        start,
        (at, node) => `${text.slice(at, openEnd[node])}|${text.slice(closeStart[node], end[node])}`,
      );
    },
    /** The tag of the node at `$0`. */
    tagAtCursor(marked: string): string | undefined {
      const tree = read(marked.replace('$0', '')).trees[0] as LocatedTree;
      return tagOf(tree, nodeAt(tree, marked.indexOf('$0')));
    },
  };
}
