/** Words the findings of `stale` on the segments of a page. Findings call a segment a "block". */
import { counted } from '../../../base/figures';
import { describeNode, describeTag } from '../../../index/outlines/node-names';
import { rangeOf } from '../../../index/outlines/outline';
import type { ParsedPage } from '../../../index/outlines/parsed-page';
import { addressesUnder, contentOf, textOf } from '../../../syntax/formats/content';
import type { Range } from '../../../syntax/trees/positions';
import { attributeOf, childrenOf, tagOf } from '../../../syntax/trees/tree';
import { isAmbiguous } from '../../translation/ambiguity';
import type { PagePair } from '../../translation/counterparts';
import { differenceKeyOf, type SegmentDifference } from '../../translation/differences';
import { insertionOf } from '../../translation/insertion';
import { HEADING_TAG } from '../../translation/profiles';
import type { Example, RuleMessage } from '../rule';
import { exampleAt, highlightRangeOf, quoted } from '../wording';

/**
 * A page that is far behind needs translating anew, and more findings than this would only bury those of other pages.
 */
const MOST_MESSAGES = 5;
/** A segment is named by this many characters of its text. A few words are enough to find it. */
const LONGEST_TEXT = 40;
/** An element without text is named in a finding by the first of these attributes that it has. */
const NAMING_ATTRIBUTES = 'title text label navtitle name key keyref conref conkeyref target href src'.split(' ');
const ORDINALS = 'first second third fourth fifth sixth seventh eighth ninth tenth'.split(' ');

/** Makes a finding for each of the largest differences. The others appear once these are mended. */
export function segmentMessagesOn(pages: PagePair, differences: readonly SegmentDifference[]): RuleMessage[] {
  const sizeOf = ({ kind, nodes }: SegmentDifference): number => {
    const { start, end } = (kind === 'missing' ? pages.source : pages.translation).tree.spans;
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

function missingMessageOn(pages: PagePair, difference: SegmentDifference): RuleMessage {
  const { translation, source } = pages;
  const { nodes } = difference;
  const example = sourceAt(source, nodes[0], 'The source has it here.');
  if (difference.isHeadingOnly) {
    const title = quoted(contentOf(source).title?.(source, nodes[0]) ?? '');
    return {
      range: gapRangeOf(translation, difference),
      message: `This page lacks the heading ${title} that ${source.document.id} has.`,
      example,
    };
  }
  const [segments, first] = describeSegments(source, nodes);
  const title = `Insert ${segments} from the source, for translating`;
  return {
    range: gapRangeOf(translation, difference),
    message: isAmbiguous(pages, difference)
      ? `This page has ${counted(nodes.length, 'block')} fewer than ${source.document.id} here. It probably lacks ${first ? `those${first.slice(1)}` : segments}.`
      : `This page lacks ${segments} that ${source.document.id} has ${placeOf(source, difference)}${first}.`,
    example,
    proposeFixes: () => {
      const planned = insertionOf(pages, difference);
      return [typeof planned === 'string' ? planned : { title, planned, safe: false }];
    },
  };
}

function extraMessageOn({ translation, source }: PagePair, difference: SegmentDifference): RuleMessage {
  const { nodes, previous, next, parent, instead } = difference;
  const [segments, first] = describeSegments(translation, nodes);
  if (instead !== undefined) {
    return {
      range: highlightRangeOf(translation, nodes[0]),
      message: `This page has ${segments}, where ${source.document.id} has the ${describeSegment(source, instead)}.`,
      example: sourceAt(source, instead, 'The source has this instead.'),
    };
  }
  return {
    range: highlightRangeOf(translation, nodes[0]),
    message: `This page has ${segments} that ${source.document.id} does not have${first}.`,
    example: sourceAt(source, (next ?? previous ?? parent).source, 'The same place in the source.'),
  };
}

export function sourceAt(source: ParsedPage, node: number, message: string): Example {
  return { ...exampleAt(source, node, message), isSource: true };
}

/** Returns a phrase for the segments, such as "3 blocks", and if there are several, a clause that names the first. */
function describeSegments(page: ParsedPage, nodes: readonly number[]): [segments: string, first: string] {
  const first = `the ${describeSegment(page, nodes[0])}`;
  return nodes.length === 1 ? [first, ''] : [counted(nodes.length, 'block'), `, starting with ${first}`];
}

/** Names a segment by its tag, together with the first that it has of a key, a title, a text and an address. */
function describeSegment(page: ParsedPage, node: number): string {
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

/** Says where the source has the missing segments, as in "after the second <p>". */
function placeOf(page: ParsedPage, { previous, next, parent }: SegmentDifference): string {
  const isSection = contentOf(page).title?.(page, parent.source) !== undefined;
  const around = `the ${(isSection ? describeSegment : describeNode)(page, parent.source)}`;
  if (!previous) return `${next ? 'at the start of' : 'in'} ${around}`;
  const tag = tagOf(page.tree, previous.source);
  const alike = childrenOf(page.tree, parent.source).filter((node) => tagOf(page.tree, node) === tag);
  const ordinal =
    HEADING_TAG.test(tag) && alike.length > 1
      ? undefined
      : alike.length === 1
        ? ''
        : ORDINALS.at(alike.indexOf(previous.source))?.concat(' ');
  return `after the ${ordinal === undefined ? describeSegment(page, previous.source) : ordinal + describeTag(page, previous.source)}${isSection && ordinal !== undefined ? ` of ${around}` : ''}`;
}

/** Returns the range to underline for a missing segment, which is the tag after which the segment belongs. */
function gapRangeOf(page: ParsedPage, { previous, next, parent }: SegmentDifference): Range {
  const { start, openEnd, closeStart, end } = page.tree.spans;
  const isWritten = start[parent.translation] < openEnd[parent.translation];
  if (!previous) return highlightRangeOf(page, isWritten || !next ? parent.translation : next.translation);
  const node = previous.translation;
  return closeStart[node] < end[node] ? rangeOf(page, closeStart[node], end[node]) : highlightRangeOf(page, node);
}
