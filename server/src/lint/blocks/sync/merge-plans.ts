/** Turns changes into planned edits of the text, by asking the format's editor. */
import { groupBy } from '../../../base/groups';
import type { Item } from '../../../index/pages/items';
import { fileNameOf, rebaseAddress } from '../../../syntax/addresses/addresses';
import { byOffset } from '../../../syntax/edits/edits';
import { absoluteBaseOf, isCurrent, textOf } from '../../../syntax/formats/content';
import type { Address, WrittenPage } from '../../../syntax/formats/content-model';
import type { CopyOptions, Editor, Obstacle, Part, PlannedEdit } from '../../../syntax/formats/editor';
import { countOfId, nodesUnder } from '../../../syntax/trees/lineage';
import { attributeOf } from '../../../syntax/trees/tree';
import type { Change } from './changes';
import type { BlockElement } from './copies';
import type { EditedBlock } from './merge';
import { isMarkedLink } from './own-entries';

export function movesFor(editor: Editor, page: WrittenPage, inNewOrder: readonly Part[]): (PlannedEdit | Obstacle)[] {
  const places = inNewOrder.toSorted(byOffset);
  return inNewOrder.flatMap((part, at) => (part === places[at] ? [] : editor.move(page, part, places[at])));
}

export function plansFor(
  source: EditedBlock,
  copy: BlockElement,
  changes: readonly Change[],
): (PlannedEdit | Obstacle)[] {
  const { editor, page: from } = source.profiles;
  const into = copy.page;
  const options = copyOptionsFor(source.block, copy);
  const rows = removedRowsOf(editor, into, changes);
  const plans: (PlannedEdit | Obstacle)[] = [];
  const insertions = changes
    .filter((change) => change.kind === 'insert')
    .sort((a, b) => byOffset(a.main.part, b.main.part));
  for (const { parts, anchors, main } of insertions) {
    if (main.links.length === 0 && main.tag !== '' && isCurrent(from, main.part.node) && !main.build.has('a')) {
      return ['the new item is written as the current one, without an address'];
    }
    // If the neighbour that the new part would stand beside is itself removed, the new part replaces it.
    const row = rows.findIndex((parts) => parts.includes(anchors[0].part));
    const attempts =
      row < 0
        ? anchors.map((anchor) => editor.insert(from, parts, into, anchor, options))
        : [editor.replace(from, parts, into, rows.splice(row, 1)[0], options)];
    plans.push(attempts.find((attempt) => typeof attempt !== 'string') ?? attempts[0]);
  }
  plans.push(...rows.map((row) => editor.remove(into, row)));
  for (const change of changes) {
    if (change.kind === 'replace')
      plans.push(editor.replace(from, [change.parts.source], into, [change.parts.copy], options));
  }
  const attributes = changes.filter((change) => change.kind === 'attribute');
  for (const [target, some] of groupBy(attributes, ({ nodes }) => nodes.copy)) {
    plans.push(
      editor.copyAttributes(
        from,
        some[0].nodes.source,
        into,
        target,
        some.map(({ attribute }) => attribute),
        options,
      ),
    );
  }
  return plans;
}

/**
 * Groups the parts to remove into runs of neighbours. Each run is removed by one edit, so that no two edits claim the
 * space between two parts.
 */
function removedRowsOf(editor: Editor, page: WrittenPage, changes: readonly Change[]): Part[][] {
  const rows: Part[][] = [];
  for (const part of changes.flatMap((change) => (change.kind === 'remove' ? change.parts : [])).sort(byOffset)) {
    const siblings = editor.parts(page, part.parent);
    const row = rows.at(-1);
    if (row && row.at(-1) === siblings[siblings.indexOf(part) - 1]) row.push(part);
    else rows.push([part]);
  }
  return rows;
}

/**
 * Says how links are adapted when they are copied. A link such as `#team`, or the `#` of a current item, names no file,
 * so on another page it must get the name of the source's file.
 */
function copyOptionsFor(block: BlockElement, copy: BlockElement): CopyOptions {
  const { page } = block;
  const file = rebaseAddress(
    encodeURIComponent(fileNameOf(page.path)),
    page.root + page.path,
    absoluteBaseOf(copy.page),
  );
  const isInBlock = (id: string): boolean =>
    nodesUnder(page, block.node).some((node) => attributeOf(page.tree, node, 'id') === id);
  const readdress = ({ kind, value, node }: Address): string | undefined => {
    if (kind !== 'link' || !/^(#|$)/.test(value)) return undefined;
    const id = value.slice(1);
    if (id === '')
      return isMarkedLink(page, node) && textOf(page, page.parents[node]).trim() === textOf(page, node)
        ? file
        : undefined;
    return countOfId(page, id) > 0 && countOfId(copy.page, id) === 0 && !isInBlock(id) ? file + value : undefined;
  };
  const isMarked = ({ kind, node }: Item, within: BlockElement): boolean =>
    kind === 'link' && isMarkedLink(within.page, node);
  const current = block.items.find(
    (item) => item.address === page.address && item.text !== '' && isMarked(item, block),
  );
  return { readdress, currentLink: copy.items.some((item) => isMarked(item, copy)) ? undefined : current?.node };
}
