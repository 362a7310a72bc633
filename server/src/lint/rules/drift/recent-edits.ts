/** Where the user has just edited a shared block, the majority is the stale side, and `unfinished` says so. */
import type { Outline } from '../../../index/outlines/outline';
import { parsedPageOf } from '../../../index/outlines/parsed-page';
import type { Item } from '../../../index/pages/items';
import type { Obstacle } from '../../../syntax/formats/editor';
import { contains } from '../../../syntax/trees/lineage';
import { unfinishedEditsOf, type UnfinishedEdit } from '../../blocks/unfinished/unfinished-edits';
import type { ItemDifference } from '../../blocks/votes/item-differences';
import type { ProposedFix, RuleContext, RuleMessage } from '../rule';
import type { StructuralDrift } from './structure';

export interface RecentEdits {
  /** Whether the edit has put something else in the place of a usual item. */
  replaced(difference: ItemDifference): boolean;
  /**
   * Whether the edit has removed a usual item. A removal alone may well be an accident, so `drift` still reports it.
   */
  removed(difference: ItemDifference): boolean;
  /** Whether a difference in structure lies in a block that the edit has added to or reordered. */
  explains(drift: StructuralDrift): boolean;
}

export function recentEditsIn({ corpus, earlier }: RuleContext, outline: Outline): RecentEdits | undefined {
  const version = earlier?.get(outline.document.file.id);
  const edits = version ? unfinishedEditsOf(corpus, outline.document, version.blocks) : [];
  if (edits.length === 0) return undefined;
  const page = parsedPageOf(outline);
  const bringing = edits.filter(({ changes }) => changes.gained.length > 0 || changes.isReordered);
  const nodes = page.blocks.flatMap(({ key, node }) => (bringing.some(({ keys }) => keys.after === key) ? node : []));
  const hasLost = ({ changes: { before, after } }: UnfinishedEdit, { id }: Item): boolean =>
    before.has(id) && !after.has(id);
  return {
    replaced: ({ usual }) => bringing.some((edit) => hasLost(edit, usual)),
    removed: ({ usual }) => edits.some((edit) => hasLost(edit, usual)),
    // One more entry gives the whole block another structure, which may then be compared with the wrong kind.
    explains: ({ difference }) => nodes.some((node) => contains(page, node, difference.parent.checked)),
  };
}

/** Marks a message's fixes as unsafe. They would undo what the user has just done, which is for the user to decide. */
export function withoutSafeFixes(message: RuleMessage): RuleMessage {
  const proposeFixes = (): (ProposedFix | Obstacle)[] =>
    (message.proposeFixes?.() ?? []).map((fix) => (typeof fix === 'string' ? fix : { ...fix, safe: false }));
  return { ...message, proposeFixes };
}
