import { detach } from '../../base/detach';
import { IntList, withCapacity } from '../../base/int-list';
import { objectList } from '../../base/object-list';
import type { Attributes, Spans, Tree } from './tree';

/**
 * The lists of finished trees, for the next tree to reuse. Growing new lists would be a good part of the work on a
 * small file.
 */
const spareLists: IntList[] = [];
const NO_LIST = new IntList(0);
/**
 * A longer list than this, which is 256 KB, is not kept for reuse, so that one huge tree does not hold its memory for
 * good.
 */
const LARGEST_SPARE = 1 << 16;

/**
 * The fields in the frame of an open node: its tag, its first descendant, and where its opening tag starts and ends.
 */
const [TAG, FIRST, START, OPEN_END, FRAME_LENGTH] = [0, 1, 2, 3, 4];

/** Builds the trees of one file from nodes that are opened and closed in document order. */
export class TreeBuilder {
  readonly trees = objectList<Tree>();
  /** The number of open nodes. */
  depth = 0;
  private readonly tags = objectList<string>();
  private readonly tagIds = new Map<string, number>();
  private tag = NO_LIST;
  private size = NO_LIST;
  private frames = NO_LIST;
  private readonly attributes?: AttributesBuilder;
  private readonly spans?: SpansBuilder;

  constructor(wanted: { readonly attributes: boolean; readonly positions: boolean }) {
    this.attributes = wanted.attributes ? new AttributesBuilder() : undefined;
    this.spans = wanted.positions ? new SpansBuilder() : undefined;
  }

  /** Where the innermost open node starts. */
  get currentStart(): number {
    return this.frames.items[(this.depth - 1) * FRAME_LENGTH + START];
  }

  /** A tag's index in the file's table. Composed and decomposed spellings are one tag. */
  tagId(tag: string): number {
    return this.tagIds.get(tag) ?? this.addTag(tag);
  }

  protected addTag(tag: string): number {
    const composed = compose(tag);
    const id = composed === tag ? this.tags.push(detach(tag)) - 1 : this.tagId(composed);
    this.tagIds.set(tag, id);
    return id;
  }

  open(tagId: number, start: number, openEnd: number): void {
    if (this.depth === 0) this.borrowLists();
    const top = this.depth++ * FRAME_LENGTH;
    const frames = (this.frames.items = withCapacity(this.frames.items, top + FRAME_LENGTH));
    frames[top + TAG] = tagId;
    frames[top + FIRST] = this.tag.length;
    frames[top + START] = start;
    frames[top + OPEN_END] = openEnd;
    this.attributes?.open();
  }

  /** Gives the innermost open node its tag, for notations that write it last. */
  rename(tagId: number): void {
    this.frames.items[(this.depth - 1) * FRAME_LENGTH + TAG] = tagId;
  }

  /** Adds an attribute to the innermost open node. */
  attribute(name: string, value: string): void {
    this.attributes?.add(compose(name), compose(value));
  }

  /** Closes the innermost open node. Closing a root adds a tree. */
  close(closeStart: number, end: number): void {
    const top = --this.depth * FRAME_LENGTH;
    const frames = this.frames.items;
    this.size.push(this.tag.length - frames[top + FIRST] + 1);
    this.tag.push(frames[top + TAG]);
    this.spans?.add(frames[top + START], frames[top + OPEN_END], closeStart, end);
    this.attributes?.close();
    if (this.depth === 0) this.finishTree();
  }

  /** Whether the open root has one child and no more. */
  rootHasOneChild(): boolean {
    const { items, length } = this.size;
    return length > 0 && items[length - 1] === length;
  }

  /** Leaves out the open root, which has no attributes, so that its one child is the tree. */
  dropRoot(): void {
    this.depth = 0;
    this.finishTree();
  }

  private borrowLists(): void {
    this.tag = borrowList();
    this.size = borrowList();
    this.frames = borrowList();
    this.attributes?.borrowLists();
    this.spans?.borrowLists();
  }

  private finishTree(): void {
    this.trees.push({
      tags: this.tags,
      tag: drain(this.tag),
      size: drain(this.size),
      attributes: this.attributes?.take(),
      spans: this.spans?.take(),
    });
    giveBack(this.frames);
  }
}

/** Attributes are met in pre-order and stored in post-order, so those of open nodes wait on a stack. */
class AttributesBuilder {
  private end = NO_LIST;
  private names: string[] = [];
  private values: string[] = [];
  private readonly waiting: string[] = [];
  private waitingCount = 0;
  private readonly waitingFrom = new IntList();

  borrowLists(): void {
    this.end = borrowList();
  }

  open(): void {
    this.waitingFrom.push(this.waitingCount);
  }

  add(name: string, value: string): void {
    this.waiting[this.waitingCount++] = name;
    this.waiting[this.waitingCount++] = value;
  }

  close(): void {
    const from = this.waitingFrom.pop();
    for (let at = from; at < this.waitingCount; at += 2) {
      this.names.push(this.waiting[at]);
      this.values.push(this.waiting[at + 1]);
    }
    this.waitingCount = from;
    this.end.push(this.names.length);
  }

  take(): Attributes {
    const { names, values } = this;
    this.names = [];
    this.values = [];
    this.waitingFrom.length = 0;
    return { end: drain(this.end), names, values };
  }
}

class SpansBuilder {
  private start = NO_LIST;
  private openEnd = NO_LIST;
  private closeStart = NO_LIST;
  private end = NO_LIST;

  borrowLists(): void {
    this.start = borrowList();
    this.openEnd = borrowList();
    this.closeStart = borrowList();
    this.end = borrowList();
  }

  add(start: number, openEnd: number, closeStart: number, end: number): void {
    this.start.push(start);
    this.openEnd.push(openEnd);
    this.closeStart.push(closeStart);
    this.end.push(end);
  }

  take(): Spans {
    return {
      start: drain(this.start),
      openEnd: drain(this.openEnd),
      closeStart: drain(this.closeStart),
      end: drain(this.end),
    };
  }
}

function borrowList(): IntList {
  return spareLists.pop() ?? new IntList();
}

function giveBack(list: IntList): void {
  list.length = 0;
  if (list.items.length <= LARGEST_SPARE) spareLists.push(list);
}

/** Copies a list's items, and gives the list back for reuse. The caller must not use the list again. */
function drain(list: IntList): Int32Array {
  const items = list.toPooledArray();
  giveBack(list);
  return items;
}

const FIRST_COMBINING = 0x300;
const MAY_COMPOSE = /[\u0300-\uffff]/;
/**
 * A text up to this length is checked in a loop, which for a name or a short value is quicker than a call to a regular
 * expression.
 */
const LONGEST_WALKED = 12;

/**
 * Puts a text in Unicode's form NFC. No character below U+0300 changes under it, and testing for that first is much
 * faster.
 */
function compose(text: string): string {
  if (text.length > LONGEST_WALKED) return MAY_COMPOSE.test(text) ? text.normalize('NFC') : text;
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) >= FIRST_COMBINING) return text.normalize('NFC');
  return text;
}
