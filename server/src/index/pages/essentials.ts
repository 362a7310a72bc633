/**
 * The essentials are the parts that nearly every page of a site has. Only their presence is compared, not their
 * content.
 */
import type { Page } from '../../syntax/formats/content-model';
import { nameOf } from '../../syntax/trees/element-names';
import { attributeOf, localName, nodesNamed, rootOf, tagOf, type Tree } from '../../syntax/trees/tree';

export const ESSENTIALS = ['menu', 'footer', 'viewport', 'charset', 'lang'] as const;
export type Essential = (typeof ESSENTIALS)[number];

/** Finds the element that gives a page each of its essentials. For `lang`, that is the root element. */
export function essentialsOf(
  { tree }: Page,
  landmarks: readonly { node: number }[],
): Partial<Record<Essential, number>> {
  const root = rootOf(tree);
  const metas = nodesNamed(tree, 'meta');
  const valueOf = (node: number, name: string): string => attributeOf(tree, node, name)?.toLowerCase() ?? '';
  const firstOf = (kind: 'menu' | 'footer', tag: string): number | undefined =>
    landmarks.find(({ node }) => landmarkKindOf(tree, node) === kind)?.node ?? nodesNamed(tree, tag).at(-1);
  return {
    menu: firstOf('menu', 'nav'),
    footer: firstOf('footer', 'footer'),
    viewport: metas.find((node) => valueOf(node, 'name') === 'viewport'),
    charset: metas.find((node) => valueOf(node, 'charset') !== '' || valueOf(node, 'content').includes('charset=')),
    lang: valueOf(root, 'lang') || valueOf(root, 'xml:lang') ? root : undefined,
  };
}

/** Tells from an element's tag, role or name whether it is a menu or a footer. A `footer-nav` counts as a footer. */
export function landmarkKindOf(tree: Tree, node: number): 'menu' | 'footer' | undefined {
  const words = `${localName(tagOf(tree, node))} ${attributeOf(tree, node, 'role') ?? ''} ${nameOf(tree, node)?.value ?? ''}`;
  return /footer|contentinfo/i.test(words) ? 'footer' : /nav|menu/i.test(words) ? 'menu' : undefined;
}

/** Whether a page has a password field. A login page often goes without the site's menu or footer on purpose. */
export function asksForPassword({ tree }: Page): boolean {
  return nodesNamed(tree, 'input').some((node) => attributeOf(tree, node, 'type')?.toLowerCase() === 'password');
}
