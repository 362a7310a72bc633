/** How a menu marks the item of the page that it is on. */
import type { Edit } from '../../edits/edits';
import { attributeOf, type Tree } from '../../trees/tree';
import { classNamesOf } from '../../trees/view';
import { endOfAttributes, writtenAttributesOf } from './start-tags';
import type { Markup } from './text';

const CURRENT_CLASS = /(^|[-_])(active|current|selected)($|[-_A-Z])|[a-z](Active|Current|Selected)$/;

export interface CurrentMarks {
  readonly classes: readonly string[];
  readonly ariaCurrent?: string;
}

export const NO_MARKS: CurrentMarks = { classes: [] };

export function currentMarksOf(tree: Tree, node: number): CurrentMarks {
  const classes = classNamesOf(tree, node).filter((name) => CURRENT_CLASS.test(name) && !/[{}<]/.test(name));
  const ariaCurrent = attributeOf(tree, node, 'aria-current');
  return { classes, ariaCurrent: ariaCurrent === 'false' ? undefined : ariaCurrent };
}

export function isMarkedCurrent(tree: Tree, node: number): boolean {
  const { classes, ariaCurrent } = currentMarksOf(tree, node);
  return classes.length > 0 || ariaCurrent !== undefined;
}

/** The edits that give an element these marks in place of its own. */
export function withCurrentMarks(markup: Markup, node: number, wanted: CurrentMarks): Edit[] {
  const had = currentMarksOf(markup.tree, node);
  const edits: Edit[] = [];
  const set = (name: string, change: (old: string) => string | undefined): void => {
    const written = writtenAttributesOf(markup, node).find((attribute) => attribute.name === name);
    const value = change(written?.value ?? '');
    const start = written?.start ?? endOfAttributes(markup, node);
    const isQuoted = written && written.end > written.valueStart + written.value.length;
    if (isQuoted && value) edits.push({ start: written.valueStart, end: written.end - 1, text: value });
    else edits.push({ start, end: written?.end ?? start, text: value ? ` ${name}="${value}"` : '' });
  };
  if (had.classes.join() !== wanted.classes.join()) {
    const without = (old: string): string =>
      old.replace(/\s*(\S+)/g, (all, name: string) => (had.classes.includes(name) ? '' : all));
    set('class', (old) => [without(old), ...wanted.classes].join(' ').trim());
  }
  if (had.ariaCurrent !== wanted.ariaCurrent) set('aria-current', () => wanted.ariaCurrent?.replace(/\W/g, ''));
  return edits;
}
