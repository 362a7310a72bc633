/** The kinds of XML file that hold a program's messages. */
import { hasBulk } from '../../trees/bulk';
import { attributeOf, childrenOf, localName, rootOf, tagOf } from '../../trees/tree';
import type { Catalogue, DocumentKind, Entry, ParsedTree } from '../content-model';
import { isHtmlOrXhtml } from '../markup/roles';
import { elementText } from '../markup/text';
import { androidCatalogueOf, hasAndroidTexts } from './android';
import { qtCatalogueOf } from './qt';
import { resxCatalogueOf } from './resx';
import { xliffCatalogueOf } from './xliff';

/**
 * A file of no known kind holds messages if at least this share of its root's children look like entries. The value is
 * a judgement that leaves room for a few other elements, such as a header.
 */
const ENTRIES_FROM = 0.8;
/** The most nodes in an entry: the entry itself, its value and a comment. */
const LARGEST_ENTRY = 3;

export function xmlKindOf(page: ParsedTree): DocumentKind {
  const read = readerOf(page);
  if (read === androidCatalogueOf) return hasAndroidTexts(page) ? 'messages' : 'data';
  return read ? 'messages' : 'page';
}

export function xmlCatalogueOf(page: ParsedTree): Catalogue | undefined {
  return readerOf(page)?.(page);
}

function readerOf(page: ParsedTree): ((page: ParsedTree) => Catalogue) | undefined {
  const { tree } = page;
  const root = rootOf(tree);
  const tag = localName(tagOf(tree, root));
  if (tag === 'xliff') return xliffCatalogueOf;
  if (tag === 'TS') return qtCatalogueOf;
  if (tag === 'root' && (tree.tags.includes('resheader') || hasNamedEntries(page)) && tree.tags.includes('value'))
    return resxCatalogueOf;
  if (tag === 'resources' && (root === 0 || childrenOf(tree, root).some((node) => entryNameOf(page, node))))
    return androidCatalogueOf;
  return !isHtmlOrXhtml(page) && hasNamedEntries(page) ? namedEntriesOf : undefined;
}

function hasNamedEntries(page: ParsedTree): boolean {
  const { tree } = page;
  if (!tree.attributes || hasBulk(tree, rootOf(tree))) return false;
  const children = childrenOf(tree, rootOf(tree));
  const small = children.filter((node) => tree.size[node] <= LARGEST_ENTRY && entryNameOf(page, node) !== undefined);
  return small.length > 0 && small.length >= ENTRIES_FROM * children.length;
}

function entryNameOf({ tree }: ParsedTree, node: number): string | undefined {
  return attributeOf(tree, node, 'name') ?? attributeOf(tree, node, 'key');
}

function namedEntriesOf(page: ParsedTree): Catalogue {
  const { tree } = page;
  const entries = childrenOf(tree, rootOf(tree)).flatMap((node): Entry[] => {
    const name = entryNameOf(page, node);
    if (name === undefined) return [];
    const text = elementText(page, node) || (attributeOf(tree, node, 'value') ?? attributeOf(tree, node, 'text'));
    const fixed = attributeOf(tree, node, 'translatable') === 'false' ? 'marked' : undefined;
    const texts = text === undefined ? [] : [{ node, text }];
    return [{ key: `${tagOf(tree, node)} ${name}`, name, node, kind: 'message', texts, fixed }];
  });
  return { top: rootOf(tree), entries };
}
