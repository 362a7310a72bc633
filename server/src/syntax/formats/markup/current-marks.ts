/** How a menu marks the item of the page that it is on. */
import type { Edit } from '../../edits/edits';
import { isCurrentClass } from '../../trees/element-names';
import { attributeOf, type Tree } from '../../trees/tree';
import { classNamesOf } from '../../trees/view';
import type { Page } from '../content-model';
import { attributeEdit, classEdit, writtenAttributeOf } from './start-tags';

export interface CurrentMarks {
  readonly classes: readonly string[];
  readonly ariaCurrent?: string;
}

export const NO_MARKS: CurrentMarks = { classes: [] };

export function currentMarksOf(tree: Tree, node: number): CurrentMarks {
  const ariaCurrent = attributeOf(tree, node, 'aria-current');
  return {
    classes: classNamesOf(tree, node).filter(isCurrentClass),
    ariaCurrent: ariaCurrent === 'false' ? undefined : ariaCurrent,
  };
}

export function isMarkedCurrent(tree: Tree, node: number): boolean {
  const { classes, ariaCurrent } = currentMarksOf(tree, node);
  return classes.length > 0 || ariaCurrent !== undefined;
}

/** The edits that give an element these marks in place of its own. Marks that a template decides on stay. */
export function withCurrentMarks(page: Page, node: number, wanted: CurrentMarks): Edit[] {
  const had = currentMarksOf(page.tree, node);
  const edits: Edit[] = [];
  const isPlain = (name: string): boolean => !writtenAttributeOf(page, node, name)?.hasMarks;
  if (had.classes.join() !== wanted.classes.join() && isPlain('class')) {
    edits.push(classEdit(page, node, { remove: had.classes, add: wanted.classes }));
  }
  if (had.ariaCurrent !== wanted.ariaCurrent && isPlain('aria-current')) {
    edits.push(attributeEdit(page, node, 'aria-current', wanted.ariaCurrent?.replace(/\W/g, '')));
  }
  return edits;
}
