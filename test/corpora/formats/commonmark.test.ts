import { parseDocument } from 'htmlparser2';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readText } from '../../../server/src/syntax/formats';
import { attributeOf, childrenOf, rootOf, tagOf } from '../../../server/src/syntax/trees/tree';
import { corpusPath, describeCorpus } from '../../support/corpora';
import { FULL } from '../../support/samples/trees';

/**
 * The examples of version 0.31.2 that we read otherwise. Example 98 is empty front matter, and 163 is a component with
 * Markdown inside. In 602, 608, 611 and 612 a bare address is a link, as on GitHub. In the others a tag is left open or
 * closed out of turn, so it is a leaf here, where a browser would nest what follows.
 */
const EXCEPTIONS = [98, 148, 150, 155, 163, 184, 602, 608, 611, 612, 613, 614, 615];

function examples() {
  const specification = readFileSync(corpusPath('commonmark', 'spec.txt'), 'utf8').replaceAll('→', '\t');
  const found = specification.matchAll(/^`{32} example\n([^]*?)^\.\n([^]*?)^`{32}$/gm);
  return [...found].map(([, markdown, html], at) => ({ number: at + 1, markdown, html }));
}

/** HTML has no paragraph in the item of a tight list, and has one more element in a code block. */
function element(parent: string, tag: string, address: string | undefined, inner: string[]): string[] {
  if ((parent === 'li' && tag === 'p') || (parent === 'pre' && tag === 'code')) return inner;
  const decoded = address?.replace(/(?:%[\da-f]{2})+/gi, decodeURIComponent).normalize();
  return [`${tag}${decoded === undefined ? '' : `[${decoded}]`}(${inner.join()})`];
}

function ofHtml(nodes, parent = ''): string[] {
  return nodes
    .filter(({ attribs }) => attribs)
    .flatMap(({ name, attribs, children }) =>
      element(parent, name, attribs.href ?? attribs.src, ofHtml(children, name)),
    );
}

/** A heading's section follows it in HTML, and a link's definition leaves no trace there. */
function ofMarkdown(tree, node: number, parent = ''): string[] {
  const tag = tagOf(tree, node).toLowerCase();
  if (tag === 'link-definition') return [];
  const children = childrenOf(tree, node);
  const isOwn = (child: number) => !/^h\d$/.test(tag) || tree.spans.start[child] < tree.spans.openEnd[node];
  const inner = children.filter(isOwn).flatMap((child) => ofMarkdown(tree, child, tag));
  if (node === rootOf(tree)) return inner;
  return [
    ...element(parent, tag, attributeOf(tree, node, 'href') ?? attributeOf(tree, node, 'src'), inner),
    ...children.filter((child) => !isOwn(child)).flatMap((child) => ofMarkdown(tree, child, parent)),
  ];
}

describeCorpus('commonmark', "the specification's examples", () => {
  it('give the elements and addresses of their HTML', () => {
    const all = examples();
    const differing = all.filter(({ markdown, html }) => {
      const [tree] = readText(markdown, { name: 'a.md' }, FULL).trees;
      return ofMarkdown(tree, rootOf(tree)).join() !== ofHtml(parseDocument(html).children).join();
    });
    expect([all.length, differing.map(({ number }) => number)]).toEqual([652, EXCEPTIONS]);
  });
});
