/** Qt Linguist's files, in which a message is identified by its context and its original text. */
import { attributeOf, rootOf } from '../../trees/tree';
import type { Catalogue, Entry, ParsedTree } from '../content-model';
import { childrenNamed, childTextOf, messageTextOf } from './elements';

export function qtCatalogueOf(page: ParsedTree): Catalogue {
  const top = rootOf(page.tree);
  const entries = childrenNamed(page, top, 'context').flatMap((node) => {
    const name = childTextOf(page, node, 'name')?.text ?? '';
    const context: Entry = { key: name, name, node, kind: 'group', texts: [] };
    return [context, ...childrenNamed(page, node, 'message').flatMap((message) => messageOf(page, message, context))];
  });
  return { top, entries, placeholders: 'qt', standsAlone: true };
}

/** The entry for a message, as a list that is empty if the program no longer has that message. */
function messageOf(page: ParsedTree, node: number, parent: Entry): Entry[] {
  const { tree } = page;
  const translation = childrenNamed(page, node, 'translation').at(0);
  const state = translation === undefined ? undefined : attributeOf(tree, translation, 'type');
  if (state === 'vanished' || state === 'obsolete') return [];
  const original = childTextOf(page, node, 'source');
  const id = attributeOf(tree, node, 'id');
  const name = id ?? original?.text ?? '';
  const key = id ?? [parent.key, name, childTextOf(page, node, 'comment')?.text ?? ''].join('\n');
  const forms = translation === undefined ? [] : childrenNamed(page, translation, 'numerusform');
  const texts = (forms.length > 0 || translation === undefined ? forms : [translation]).map((one) =>
    messageTextOf(page, one),
  );
  return [{ key, name, node, parent, kind: 'message', texts, original }];
}
