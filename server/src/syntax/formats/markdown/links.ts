/** The addresses and anchors of a Markdown page that the index keeps. */
import { isAbsoluteOrComputed } from '../../addresses/addresses';
import { withoutQuery } from '../../addresses/local-addresses';
import { hasBulk } from '../../trees/bulk';
import { nodesUnder } from '../../trees/lineage';
import { attributeOf, rootOf, tagOf } from '../../trees/tree';
import type { Page, PageLinks } from '../content-model';
import { ownScalarText } from '../data/content';
import { referenceOf } from './addresses';
import { DEFINITION, headingLevelOf, MODULE_CODE } from './labels';
import { markdownText, titleOf } from './text';

/**
 * How many characters at a page's start are searched for a generator's signature. It stands in the first lines, or just
 * below the front matter.
 */
const SEARCHED = 1000;
const SIGNED =
  /(?:<!--|\{\/\*|^#)[^>]{0,200}\b(?:(?:auto-?|automatically )?generated (?:by|with|using|from|file)|auto-?generated|do not edit)\b|^auto_?generated: true/im;

/** The keys of the front matter by which generators give a page another address, or a further one. */
const ADDRESS_KEYS = /^(?:slug|id|url|permalink|path|alias(?:es)?|redirect_?from|redirects?):$/i;
/**
 * Matches what brings in text that is not in the file: an inclusion, a shortcode that stands alone, API documentation,
 * or a computed heading.
 */
const INCLUSION =
  /^[ \t]*(?:-+8<-+|::: +\w+\.\w|\{[!{%]|<!-- *@?include|#+ .*(?:<!--|\{[{%])|```\{(?:include|eval-rst|auto)|\[.*\]\(.*':include)/m;
/** An id that kramdown, Python-Markdown or MyST gives to any block or span. */
const WRITTEN_ID = /\{:? *(?:\.[\w-]+ +)*#([^\s{}]+)[^{}\n]*\}|^\(([\w.:-]+)\)=|:id=([\w-]+)/gm;

export function linksOf(page: Page): PageLinks {
  const { tree } = page;
  const root = rootOf(tree);
  if (hasBulk(tree, root)) return { kind: 'source', addresses: [] };
  const text = page.text.slice(0, tree.spans.end[root]);
  if (SIGNED.test(text.slice(0, SEARCHED))) return { kind: 'generated', addresses: [] };
  const [addresses, anchors, aliases] = [new Set<string>(), [] as string[], [] as string[]];
  let hasScripts = INCLUSION.test(text);
  for (let node = 0; node < root; node++) {
    const label = tagOf(tree, node);
    // Definitions are skipped. One that a link uses is counted at that link, and an unused one often serves as a
    // comment.
    const address = label === DEFINITION ? undefined : referenceOf(page, node)?.value;
    // A link to its own page that has no words, as in a table of contributors, is only there to carry a tooltip.
    const isMock = address?.startsWith('#') && (address === '#' || !/[\p{L}\p{N}]/u.test(markdownText(page, node)));
    if (address && !isMock && !isAbsoluteOrComputed(address)) addresses.add(withoutQuery(address));
    anchors.push(attributeOf(tree, node, 'id') ?? '', attributeOf(tree, node, 'name') ?? '');
    if (headingLevelOf(label) > 0) anchors.push(slugOf(titleOf(page, node)));
    if (ADDRESS_KEYS.test(label)) for (const inner of nodesUnder(page, node)) aliases.push(ownScalarText(page, inner));
    // An empty component gets its content from elsewhere, and with it perhaps anchors.
    hasScripts ||= label === 'script' || (tree.size[node] === 1 && /^[A-Z]/.test(label) && !label.endsWith(':'));
    hasScripts ||= label === MODULE_CODE && /\.mdx?['"]/.test(text.slice(tree.spans.start[node], tree.spans.end[node]));
  }
  for (const [, ...ids] of text.matchAll(WRITTEN_ID)) anchors.push(ids.join(''));
  // Most themes show the title from the front matter as a heading, which has an anchor.
  anchors.push(slugOf(attributeOf(tree, root, 'title') ?? ''));
  return {
    kind: 'source',
    addresses: [...addresses],
    anchors: anchors.filter(Boolean),
    aliases: aliases.filter(Boolean),
    hasScripts,
  };
}

/** The anchor that GitHub makes of a heading. Other generators differ only in what `looseAnchorsOf` ignores. */
function slugOf(title: string): string {
  return title
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}\s_-]/gu, '')
    .replace(/\s/g, '-');
}
