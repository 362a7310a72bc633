import { counted } from '../../../base/figures';
import { listed } from '../../../base/listed';
import { describeNode } from '../../../index/outlines/node-names';
import { extentOf } from '../../../index/outlines/outline';
import type { Item } from '../../../index/pages/items';
import { selectorOf } from '../../../index/pages/page-blocks';
import { PLACEHOLDER } from '../../../syntax/addresses/addresses';
import { isWebPage } from '../../../syntax/formats/content';
import type { Page } from '../../../syntax/formats/content-model';
import { contains, lineageOf } from '../../../syntax/trees/lineage';
import { abbreviatePair, nameOfItem, shortAddress, textOfItem, writtenAddressOf } from '../../blocks/item-names';
import type { LocatedEdit } from '../../blocks/unfinished/located-edits';
import { KEY_SEPARATOR, LONGEST_NAME_IN_KEY, type RuleMessage } from '../rule';
import { exampleAt, highlightRangeOf, quoted } from '../wording';

/** A message names at most this many items for each verb, which is about a whole menu. The rest are only counted. */
const MOST_LISTED = 8;
/**
 * What a message calls a block, by its selector. The first pattern that matches wins, so a `footer-nav` is a footer.
 */
const NOUNS: readonly [name: RegExp, noun: string][] = [
  [/footer/i, 'footer'],
  [/nav|menu/i, 'menu'],
  [/header/i, 'header'],
  [/aside|sidebar/i, 'side bar'],
];

/** One step of an edit: an item was added, or removed, or replaced by another, in which case both are set. */
type EditStep = { readonly gained: Item; readonly lost?: Item } | { readonly gained?: undefined; readonly lost: Item };

/** Makes the message for an unfinished edit. It returns undefined if the user ignores every step of the edit. */
export function editMessageOn(edit: LocatedEdit, isIgnored: (key: string) => boolean): RuleMessage | undefined {
  const { page, block, behind, example, exampleBlock } = edit;
  const keyOf = ({ gained, lost }: EditStep): string => {
    const { kind, text, address } = gained ?? lost;
    return `${block.selector} ${gained ? 'gained' : 'lost'} ${kind} ${(text || address).replaceAll('|', '').slice(0, LONGEST_NAME_IN_KEY)}`.trim();
  };
  const steps = stepsOf(edit).filter((step) => !isIgnored(keyOf(step)));
  const keys = edit.isReordered ? [`${block.selector} order`].filter((key) => !isIgnored(key)) : steps.map(keyOf);
  if (keys.length === 0) return undefined;

  const noun = nounOf(edit);
  const same = `the same ${noun.startsWith('<') ? 'block' : noun}`;
  const unit = isWebPage(page) ? 'page' : 'file';
  const [{ id }] = behind;
  const others =
    behind.length === 1 ? `${id}, which had ${same}` : `the ${counted(behind.length, unit)} that had ${same}`;
  const message = `This ${noun} ${edit.isReordered ? 'changed its order' : describeSteps(edit, steps)} here, and not in ${others}.`;
  const range = extentOf(page, block.node);
  return {
    range: highlightRangeOf(page, steps.find(({ gained }) => gained)?.gained?.node ?? block.node),
    message,
    key: [...new Set(keys)].join(KEY_SEPARATOR),
    cause: `${block.key} ${id} ${message}`,
    block: range,
    example: {
      ...exampleAt(example, exampleBlock.node, `The ${noun} is still as it was here.`),
      block: extentOf(example, exampleBlock.node),
    },
    sync: {
      title: `Apply this edit to ${behind.length === 1 ? id : `the ${counted(behind.length, `other ${unit}`)}`}`,
      position: range.start,
      files: behind.map(({ file }) => file.id),
    },
  };
}

function stepsOf({ gained, lost }: LocatedEdit): EditStep[] {
  const spare = [...lost];
  const steps = gained.map((item): EditStep => {
    const isOnlyPair = gained.length === 1 && lost.length === 1 && item.kind !== 'link';
    const at = spare.findIndex(
      ({ kind, text, address }) =>
        kind === item.kind &&
        (isOnlyPair ||
          (text !== '' && text === item.text) ||
          (address.length > PLACEHOLDER.length && address === item.address)),
    );
    return { gained: item, lost: at < 0 ? undefined : spare.splice(at, 1)[0] };
  });
  return [...steps, ...spare.map((item) => ({ lost: item }))];
}

/** Describes an edit's steps as a phrase, such as `gained "Events" and lost "News"`. */
function describeSteps({ page, earlierPage }: LocatedEdit, steps: readonly EditStep[]): string {
  const phrases = { gained: [] as string[], changed: [] as string[], lost: [] as string[] };
  const redirected: string[] = [];
  for (const { gained, lost } of steps) {
    if (!gained) phrases.lost.push(shortNameOf(earlierPage, lost));
    else if (!lost) phrases.gained.push(shortNameOf(page, gained));
    else if (gained.text !== '' && gained.text === lost.text) redirected.push(shortNameOf(page, gained));
    else {
      const [old, now] =
        gained.text || lost.text
          ? abbreviatePair(lost.text, gained.text).map((text) => `"${text}"`)
          : abbreviatePair(writtenAddressOf(earlierPage, lost), writtenAddressOf(page, gained));
      phrases.changed.push(`${old} to ${now}`);
    }
  }
  if (redirected.length > 0) phrases.changed.push(`the address of ${listed(redirected, MOST_LISTED)}`);
  const clauses = Object.entries(phrases).flatMap(([verb, names]) =>
    names.length > 0 ? `${verb} ${listed(names, MOST_LISTED)}` : [],
  );
  return listed(clauses, clauses.length);
}

function shortNameOf(page: Page, item: Item): string {
  if (item.text !== '') return quoted(item.text);
  // A link without text is named by its picture's description, which may be as vague as "logo", so its address is
  // added.
  const address = textOfItem(page, item) === '' ? '' : ` (${shortAddress(writtenAddressOf(page, item))})`;
  return nameOfItem(page, item) + address;
}

/**
 * What a message calls the block, such as "menu". The word comes from the block's tag or name, or else from the nearest
 * element around it in its landmark.
 */
function nounOf({ page, block }: LocatedEdit): string {
  const { landmark } = block;
  const around = landmark ? lineageOf(page, block.node).filter((node) => contains(page, landmark.node, node)) : [];
  const nouns = around.flatMap((node) => NOUNS.find(([name]) => name.test(selectorOf(page.tree, node)))?.[1] ?? []);
  return nouns.at(0) ?? describeNode(page, block.node);
}
