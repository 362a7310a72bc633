/** .NET's resource files. */
import { attributeOf, rootOf } from '../../trees/tree';
import type { Catalogue, Entry, ParsedTree } from '../content-model';
import { childrenNamed, childTextOf, messageTextOf } from './elements';

/** The prefix of the keys under which the form designer keeps the names and types of controls. */
const DESIGNER_KEY = '>>';

export function resxCatalogueOf(page: ParsedTree): Catalogue {
  const { tree } = page;
  const entries = childrenNamed(page, rootOf(tree), 'data').map((node): Entry => {
    const name = attributeOf(tree, node, 'name') ?? '';
    const type = attributeOf(tree, node, 'type') ?? attributeOf(tree, node, 'mimetype') ?? 'System.String';
    const isText = type.startsWith('System.String') && !name.startsWith(DESIGNER_KEY);
    const isLocked = /\{Locked\}|@Invariant/.test(childTextOf(page, node, 'comment')?.text ?? '');
    const texts = [childTextOf(page, node, 'value') ?? messageTextOf(page, node)];
    return {
      key: name,
      name,
      node,
      kind: 'message',
      texts,
      fixed: isLocked ? 'marked' : isText ? undefined : 'no text',
    };
  });
  return { top: rootOf(tree), entries, placeholders: 'dotnet' };
}
