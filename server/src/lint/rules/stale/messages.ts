import { counted } from '../../../base/figures';
import { describeNode, describeTag } from '../../../index/outlines/node-names';
import { rangeOf } from '../../../index/outlines/outline';
import type { ParsedPage } from '../../../index/outlines/parsed-page';
import { addressesUnder, contentOf, textOf } from '../../../syntax/formats/content';
import type { Range } from '../../../syntax/trees/positions';
import { attributeOf, childrenOf, tagOf } from '../../../syntax/trees/tree';
import { differenceKeyOf, type BlockDifference, type PagePair } from '../../translation/differences';
import { isInDoubt } from '../../translation/doubts';
import { insertionOf } from '../../translation/insertion';
import { HEADING_TAG } from '../../translation/likeness';
import type { Example, RuleMessage } from '../rule';
import { exampleAt, highlightRangeOf, quoted } from '../wording';

const MOST_MESSAGES = 5;
const LONGEST_TEXT = 40;
/** What an empty element goes by. */
const NAMING_ATTRIBUTES = 'title text label navtitle name key keyref conref conkeyref target href src'.split(' ');
const ORDINALS = 'first second third fourth fifth sixth seventh eighth ninth tenth'.split(' ');

/** One for each of the largest differences. The others show once these are mended. */
export function blockMessagesOn(pages: PagePair, differences: readonly BlockDifference[]): RuleMessage[] {
  const sizeOf = ({ kind, nodes }: BlockDifference): number => {
    const { start, end } = (kind === 'missing' ? pages.theirs : pages.ours).tree.spans;
    return end[nodes[nodes.length - 1]] - start[nodes[0]];
  };
  const largest = new Set(differences.toSorted((a, b) => sizeOf(b) - sizeOf(a)).slice(0, MOST_MESSAGES));
  const untold = differences.length - largest.size;
  return differences
    .filter((difference) => largest.has(difference))
    .map((difference, at) => {
      const said =
        difference.kind === 'missing' ? missingMessageOn(pages, difference) : extraMessageOn(pages, difference);
      const more = untold > 0 && at === largest.size - 1 ? ` The page has ${counted(untold, 'more difference')}.` : '';
      return { ...said, message: said.message + more, key: differenceKeyOf(pages, difference) };
    });
}

function missingMessageOn(pages: PagePair, difference: BlockDifference): RuleMessage {
  const { ours, theirs } = pages;
  const { nodes } = difference;
  const example = sourceAt(theirs, nodes[0], 'The source has it here.');
  if (difference.isHeadingOnly) {
    const title = quoted(contentOf(theirs).title?.(theirs, nodes[0]) ?? '');
    return {
      range: gapRangeOf(ours, difference),
      message: `This page lacks the heading ${title} that ${theirs.document.id} has.`,
      example,
    };
  }
  const [blocks, first] = describeBlocks(theirs, nodes);
  const title = `Insert ${blocks} from the source, for translating`;
  return {
    range: gapRangeOf(ours, difference),
    message: isInDoubt(pages, difference)
      ? `This page has ${counted(nodes.length, 'block')} fewer than ${theirs.document.id} here. It probably lacks ${first ? `those${first.slice(1)}` : blocks}.`
      : `This page lacks ${blocks} that ${theirs.document.id} has ${placeOf(theirs, difference)}${first}.`,
    example,
    proposeFixes: () => {
      const planned = insertionOf(pages, difference);
      return [typeof planned === 'string' ? planned : { title, planned, safe: false }];
    },
  };
}

function extraMessageOn({ ours, theirs }: PagePair, difference: BlockDifference): RuleMessage {
  const { nodes, previous, next, parent, instead } = difference;
  const [blocks, first] = describeBlocks(ours, nodes);
  if (instead !== undefined) {
    return {
      range: highlightRangeOf(ours, nodes[0]),
      message: `This page has ${blocks}, where ${theirs.document.id} has the ${describeBlock(theirs, instead)}.`,
      example: sourceAt(theirs, instead, 'The source has this instead.'),
    };
  }
  return {
    range: highlightRangeOf(ours, nodes[0]),
    message: `This page has ${blocks} that ${theirs.document.id} does not have${first}.`,
    example: sourceAt(theirs, (next ?? previous ?? parent).theirs, 'The same place in the source.'),
  };
}

export function sourceAt(source: ParsedPage, node: number, message: string): Example {
  return { ...exampleAt(source, node, message), isSource: true };
}

/** What they are, and for several, a clause that names the first. */
function describeBlocks(page: ParsedPage, nodes: readonly number[]): [blocks: string, first: string] {
  const first = `the ${describeBlock(page, nodes[0])}`;
  return nodes.length === 1 ? [first, ''] : [counted(nodes.length, 'block'), `, starting with ${first}`];
}

/** By its text, else by its key or the address that it shows. */
function describeBlock(page: ParsedPage, node: number): string {
  const content = contentOf(page);
  const key = content.entryKeys?.(page)?.(node);
  if (key) return `${describeNode(page, node)} ${quoted(key)}`;
  const title = content.title?.(page, node);
  if (title) return `${describeTag(page, node)} ${quoted(title)}`;
  const text = textOf(page, node, LONGEST_TEXT);
  const address = addressesUnder(page, node)
    .at(0)
    ?.value.replace(/^.*\/(?=.)/, '');
  const name =
    text || (address ?? NAMING_ATTRIBUTES.map((one) => attributeOf(page.tree, node, one)).find(Boolean)) || '';
  return describeNode(page, node) + (name && ` ${quoted(name)}`);
}

/** `after the second <p>`, in the source. */
function placeOf(page: ParsedPage, { previous, next, parent }: BlockDifference): string {
  const isSection = contentOf(page).title?.(page, parent.theirs) !== undefined;
  const around = `the ${(isSection ? describeBlock : describeNode)(page, parent.theirs)}`;
  if (!previous) return `${next ? 'at the start of' : 'in'} ${around}`;
  const tag = tagOf(page.tree, previous.theirs);
  const alike = childrenOf(page.tree, parent.theirs).filter((node) => tagOf(page.tree, node) === tag);
  const ordinal =
    HEADING_TAG.test(tag) && alike.length > 1
      ? undefined
      : alike.length === 1
        ? ''
        : ORDINALS.at(alike.indexOf(previous.theirs))?.concat(' ');
  return `after the ${ordinal === undefined ? describeBlock(page, previous.theirs) : ordinal + describeTag(page, previous.theirs)}${isSection && ordinal !== undefined ? ` of ${around}` : ''}`;
}

/** The tag after which the block belongs. */
function gapRangeOf(page: ParsedPage, { previous, next, parent }: BlockDifference): Range {
  const { start, openEnd, closeStart, end } = page.tree.spans;
  const isWritten = start[parent.ours] < openEnd[parent.ours];
  if (!previous) return highlightRangeOf(page, isWritten || !next ? parent.ours : next.ours);
  const node = previous.ours;
  return closeStart[node] < end[node] ? rangeOf(page, closeStart[node], end[node]) : highlightRangeOf(page, node);
}
