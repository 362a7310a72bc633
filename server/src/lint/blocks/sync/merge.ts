/** Makes the user's edit in one other page, as a three-way merge does. Whatever the edit does not touch keeps its bytes. */
import { groupBy } from '../../../base/groups';
import { shorten } from '../../../base/shorten';
import { describeNode } from '../../../index/outlines/node-names';
import type { Item } from '../../../index/pages/items';
import { PLACEHOLDER } from '../../../syntax/addresses/addresses';
import { faultOfEdits } from '../../../syntax/editing/check';
import { readAgain } from '../../../syntax/editing/read-again';
import { applyEdits, type Edit } from '../../../syntax/edits/edits';
import { lineEditsOf } from '../../../syntax/edits/line-edits';
import { allOrObstacle, editsOf, type Obstacle, type Part } from '../../../syntax/formats/editor';
import { contains } from '../../../syntax/trees/lineage';
import { NO_NODE } from '../../../syntax/trees/tree';
import { nameOfItem, shortAddress } from '../item-names';
import { hasOldValue, type Change, type ChangeSummary } from './changes';
import { CopyComparison } from './comparison';
import { copyAt, itemized, type BlockElement } from './copies';
import type { BlockEdit } from './edit';
import { movesFor, plansFor } from './merge-plans';
import { Profiles } from './profiles';

/** The edited block, and what the edit was. */
export interface EditedBlock {
  readonly block: BlockElement;
  readonly profiles: Profiles;
  readonly edit: BlockEdit;
}

export interface Merge {
  readonly edits: readonly Edit[];
  /** The names of the items and texts that the edits delete. */
  readonly losses: readonly string[];
}

/**
 * A quoted text is cut at this many characters, which is enough to find it, and keeps a page's line in the report
 * short.
 */
const LONGEST_NAME = 40;

export function mergeInto(source: EditedBlock, target: BlockElement): Merge | Obstacle {
  const { editor } = source.profiles;
  // Other changes lie inside the parts that change places, so each list is put in order first, and read again.
  const reordered = new Set<string>();
  for (let copy = target; ;) {
    const changes = changesFor(source, copy);
    if (typeof changes === 'string') return changes;
    const order = changes.find((change) => change.kind === 'order');
    if (order && reordered.has(order.slot)) return 'its items cannot be put in the new order';
    const planned = allOrObstacle(order ? movesFor(editor, copy.page, order.parts) : plansFor(source, copy, changes));
    if (typeof planned === 'string') return planned;
    const fault = planned.length > 0 ? faultOfEdits(copy.page, planned) : undefined;
    if (fault) return fault;

    const edits = editsOf(planned);
    const text = applyEdits(copy.page.text, edits);
    if (!order) {
      const whole = { start: 0, end: target.page.text.length, text };
      return {
        edits: copy === target ? edits : lineEditsOf(target.page.text, whole),
        losses: lossesOf(source, copy, changes),
      };
    }
    reordered.add(order.slot);
    const { page } = readAgain(copy.page, text);
    if (!page) return 'the change would leave it malformed';
    // Reordering inside the block does not change the number of nodes, so the block keeps its node number.
    copy = copyAt(itemized(page), copy.node);
  }
}

/** The steps of the edit that the copy still needs, or why it cannot take one of them. */
function changesFor({ block, profiles, edit }: EditedBlock, copy: BlockElement): Change[] | Obstacle {
  const pages = { source: profiles, copy: new Profiles(copy.page, profiles.editor) };
  const { changes, placed, shared } = new CopyComparison(pages, { source: block.node, copy: copy.node });
  const bySlot = groupBy(changes, ({ slot }) => slot);
  const needed: Change[] = [];
  const added = changes.flatMap((change) => (edit.has(change.slot) && change.added) || []);
  const comesWithAdded = (element: number): boolean =>
    added.some(({ node }) => node !== NO_NODE && contains(block.page, node, element));
  for (const [slot, edited] of edit) {
    const [{ element, kind, added: part, isOptional }] = edited;
    const own = bySlot.get(slot) ?? [];
    const fitting = own.filter((change) => edited.some((one) => hasOldValue(change, one)));
    const what = (): string => nameOfPart(block, part ?? profiles.editor.partOf(block.page, element));
    if (isOptional && fitting.length === 0) continue;
    if (own.length === 0) {
      const reworded = rewordedRemovalOf(edited[0], changes, edit);
      if (reworded) return `it has its own version of ${nameOfPart(copy, reworded)}`;
      const hasPlace =
        kind === 'remove' || placed.has(element) || comesWithAdded(element) || isInOwnEntry(block, element, pages.copy);
      if (!hasPlace) return kind === 'insert' ? `it has no place for ${what()}` : `it lacks what is now ${what()}`;
      if (part && placed.has(element) && !shared.has(part.start))
        return `it has something of its own in the place of ${what()}`;
    } else if (fitting.length === 0 && own.some(({ isOwnTo }) => isOwnTo !== 'copy')) {
      const [first] = own;
      return `it has its own version of ${first.kind === 'remove' ? nameOfPart(copy, first.main.part) : what()}`;
    }
    needed.push(
      ...fitting.map((change) => (edited.some(({ hasBlanks }) => hasBlanks) ? change : withoutBlanks(change))),
    );
  }
  return needed.filter((change) => !isReplaced(change, needed, copy) && !hasElsewhere(change, needed, block, copy));
}

/**
 * Finds the copy's entry that has the address of a removed link, but other words. The user must decide whether that
 * should go too.
 */
function rewordedRemovalOf(removal: ChangeSummary, changes: readonly Change[], edit: BlockEdit): Part | undefined {
  const { removedAddress, element } = removal;
  if (removedAddress === undefined || removedAddress === PLACEHOLDER) return undefined;
  return changes
    .filter((change) => change.kind === 'remove')
    .find((change) => change.removedAddress === removedAddress && change.element === element && !edit.has(change.slot))
    ?.main.part;
}

/**
 * Whether an element lies in the link to the copy's own page. The copy may show that entry as bare text, with no
 * address or icon to change.
 */
function isInOwnEntry(block: BlockElement, element: number, { address }: Profiles): boolean {
  return block.items.some((item) => item.address === address && contains(block.page, item.node, element));
}

function withoutBlanks(change: Change): Change {
  return change.kind === 'insert' || change.kind === 'remove' ? { ...change, parts: [change.main.part] } : change;
}

/** Whether a change lies in a part that another replaces as a whole. */
function isReplaced(change: Change, all: readonly Change[], { page }: BlockElement): boolean {
  const offset =
    change.kind === 'attribute'
      ? page.tree.spans.start[change.nodes.copy]
      : change.kind === 'replace'
        ? change.parts.copy.start
        : change.kind === 'insert'
          ? change.anchors[0].part.start
          : change.parts[0].start;
  return all.some((other) => {
    if (other === change || other.kind !== 'replace' || !other.slot.startsWith('tag')) return false;
    const { start, end } = other.parts.copy;
    const isBeside = change.kind === 'insert' && offset === start && /before|after/.test(change.anchors[0].side);
    return start <= offset && offset < end && !isBeside;
  });
}

/** Whether the copy has the inserted links already, in another position. It then gets no second ones. */
function hasElsewhere(change: Change, all: readonly Change[], block: BlockElement, copy: BlockElement): boolean {
  if (change.kind !== 'insert') return false;
  const brought = itemsInPart(block, change.main.part).filter(
    ({ kind, address }) => kind !== 'label' && kind !== 'image' && address !== PLACEHOLDER,
  );
  const removed = new Set(all.flatMap((other) => (other.kind === 'remove' ? itemsInPart(copy, other.main.part) : [])));
  const countIn = ({ items }: BlockElement, { id }: Item): number =>
    items.filter((item) => item.id === id && !removed.has(item)).length;
  return brought.length > 0 && brought.every((item) => countIn(copy, item) >= countIn(block, item));
}

function lossesOf({ block }: EditedBlock, copy: BlockElement, changes: readonly Change[]): string[] {
  const inserted = changes.flatMap((change) => (change.kind === 'insert' ? itemsInPart(block, change.main.part) : []));
  const moved = new Set(inserted.map(({ id }) => id));
  return changes.flatMap((change) => {
    if (change.kind !== 'remove') return [];
    const items = itemsInPart(copy, change.main.part);
    if (items.length === 0) return nameOfPart(copy, change.main.part);
    return items.filter(({ id }) => !moved.has(id)).map((item) => distinctNameOf(copy, item));
  });
}

/** Names an item, and adds its address if the block has another item with the same text. */
function distinctNameOf({ page, items }: BlockElement, item: Item): string {
  const hasNamesake =
    item.text !== '' && items.some(({ text, address }) => text === item.text && address !== item.address);
  return nameOfItem(page, item) + (hasNamesake && item.kind === 'link' ? ` (${shortAddress(item.address)})` : '');
}

function itemsInPart({ page, items }: BlockElement, { node }: Part): Item[] {
  return node === NO_NODE ? [] : items.filter((item) => contains(page, node, item.node));
}

/**
 * Names a part for a message. It is named after the one item that it is, holds or lies in, or else by its tag or its
 * words.
 */
function nameOfPart(copy: BlockElement, part: Part): string {
  const { page } = copy;
  if (part.node === NO_NODE)
    return `the text "${shorten(page.text.slice(part.start, part.end).replace(/\s+/g, ' '), LONGEST_NAME)}"`;
  const inside = itemsInPart(copy, part);
  const item = inside.length === 1 ? inside[0] : copy.items.find(({ node }) => contains(page, node, part.node));
  return item ? nameOfItem(page, item) : `the ${describeNode(page, part.node)}`;
}
