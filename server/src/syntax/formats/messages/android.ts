/** Android's string resources. */
import { attributeOf, childrenOf, rootOf, tagOf } from '../../trees/tree';
import type { Catalogue, Entry, MessageText, ParsedTree } from '../content-model';
import { elementText } from '../markup/text';
import { childrenNamed } from './elements';

const TEXT_TAGS = new Set(['string', 'plurals', 'string-array', 'array']);
const IGNORE_ATTRIBUTES = ['tools:ignore', '{http://schemas.android.com/tools}ignore'];
/** Matches a reference to another resource: `@string/title` or `?attr/colorAccent`. */
const REFERENCE = /^[@?][\w.:+*]*\/[\w.]+$|^@null$/;

export function hasAndroidTexts(page: ParsedTree): boolean {
  const { tree } = page;
  const isText = (node: number): boolean => TEXT_TAGS.has(tagOf(tree, node)) && !isMarked(page, node);
  return !isMarked(page, rootOf(tree)) && childrenOf(tree, rootOf(tree)).some(isText);
}

export function androidCatalogueOf(page: ParsedTree): Catalogue {
  const { tree } = page;
  const top = rootOf(tree);
  const isAllMarked = isMarked(page, top);
  const entries = childrenOf(tree, top).flatMap((node): Entry[] => {
    const [tag, name] = [tagOf(tree, node), attributeOf(tree, node, 'name')];
    if (name === undefined) return [];
    const isArray = tag.endsWith('array');
    const key = [isArray ? 'array' : tag, name, attributeOf(tree, node, 'product') ?? 'default'].join(' ');
    const items = childrenNamed(page, node, 'item');
    const fixed = isAllMarked || isMarked(page, node) ? 'marked' : TEXT_TAGS.has(tag) ? undefined : 'no text';
    const entry = { key, name, node, fixed, isOptional: isOptional(page, node) } as const;
    if (isArray) return [{ ...entry, kind: 'array', texts: items.map((item) => textOfResource(page, item)) }];
    if (tag !== 'plurals') return [{ ...entry, kind: 'message', texts: [textOfResource(page, node)] }];
    const parent: Entry = { ...entry, kind: 'group', texts: [] };
    const forms = items.map((item): Entry => {
      const form = attributeOf(tree, item, 'quantity') ?? 'other';
      const [plural, texts] = [{ key, name, form, isSure: true }, [textOfResource(page, item)]];
      return { ...entry, key: `${key} ${form}`, node: item, parent, kind: 'message', texts, plural };
    });
    return [parent, ...forms];
  });
  return { top, entries, placeholders: 'java' };
}

function isMarked({ tree }: ParsedTree, node: number): boolean {
  return attributeOf(tree, node, 'translatable') === 'false';
}

/**
 * Whether the project has told Android's own linter that translations may lack an entry. The same attribute on the root
 * is not heeded, since there it only keeps the build from failing.
 */
function isOptional({ tree }: ParsedTree, node: number): boolean {
  return IGNORE_ATTRIBUTES.some((name) => attributeOf(tree, node, name)?.includes('MissingTranslation'));
}

/** The decoded text of a resource. It is empty for a reference to another resource. */
function textOfResource(page: ParsedTree, node: number): MessageText {
  const written = elementText(page, node);
  const text = written.replace(/\\(?:u([\da-f]{4})|(.))/gi, (_, code?: string, sign?: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : sign === 'n' || sign === 't' ? ' ' : (sign ?? ''),
  );
  return { node, text: REFERENCE.test(written) ? '' : text };
}
