/** Whether a web page is kept by hand and served as it is, by what its text says of itself. */
import { extensionOf } from '../../../base/paths';
import { attributeOf, hasStartTag, nodesNamed, rootOf, type Tree } from '../../trees/tree';
import type { Page, PageKind } from '../content-model';
import { DIALECTS } from '../templates/dialect';

/**
 * How many characters at each end of a page are searched for a generator's signature, which stands in the first lines
 * or in the footer.
 */
const SEARCHED = { start: 1500, end: 1000 };

const SIGNED_AT_START =
  /<!--[^>]*\b(?:(?:auto-?)?generated (?:by|with|using|from|on|at|file)|auto-?generated|do not edit)\b/i;
const SIGNED_AT_END = /\b(?:generated (?:by|with|using|on|at)|(?:created|built) (?:using|with) <a[^>]*>\s*sphinx)\b/i;
/** The HTML editors that name themselves in `<meta name="generator">`. Their pages are kept by hand all the same. */
const EDITORS =
  /frontpage|dreamweaver|microsoft|mshtml|office|mozilla|kompozer|bluefish|bluegriffon|amaya|golive|tidy|edit|mobirise|nicepage/i;

const STARTS_AS_TEMPLATE = /^\s*(?:---|\+\+\+)|\{%|<%|<\?(?!xml)|<!--#|\{\{|\bxmlns:th=/;
const STARTS_AS_PAGE = /<!doctype\s+html/i;

export function webPageKindOf(page: Page): PageKind {
  const { tree, text } = page;
  const start = text.slice(0, SEARCHED.start);
  if (DIALECTS.has(extensionOf(page.path)) || STARTS_AS_TEMPLATE.test(start)) return 'template';
  const end = tree.spans.end[rootOf(tree)];
  if (SIGNED_AT_START.test(start) || SIGNED_AT_END.test(text.slice(Math.max(0, end - SEARCHED.end), end))) {
    return 'generated';
  }
  if (nodesNamed(tree, 'meta').some((node) => namesGenerator(tree, node))) return 'generated';
  const isWritten = (name: string): boolean => nodesNamed(tree, name).some((node) => hasStartTag(tree, node));
  return STARTS_AS_PAGE.test(start) || ['html', 'body', 'frameset'].some(isWritten) ? 'page' : 'fragment';
}

function namesGenerator(tree: Tree, meta: number): boolean {
  const isGenerator = attributeOf(tree, meta, 'name')?.toLowerCase() === 'generator';
  return isGenerator && !EDITORS.test(attributeOf(tree, meta, 'content') ?? '');
}
