import { integer } from '../../base/figures';
import { TreeBuilder } from '../trees/builder';
import { Refusal, type Fault } from './fault';
import type { ReadOptions } from './format';
import { enforce, LIMITS } from './limits';

/** What a reader fills: the trees of a file, kept within the limits, and the first thing that was wrong with it. */
export class Forest extends TreeBuilder {
  fault?: Fault;
  laterFaults = 0;
  private readonly maxDepth: number;
  private nodeCount = 0;
  private attributeCount = 0;
  private tagLength = 0;

  constructor(options: ReadOptions) {
    super(options);
    this.maxDepth = options.maxDepth;
  }

  override open(tagId: number, start: number, openEnd: number): void {
    if (this.depth >= this.maxDepth)
      throw new Refusal(`it is nested more than ${integer(this.maxDepth)} levels deep (limits.maxDepth)`);
    enforce(LIMITS.trees, this.trees.length + 1);
    enforce(LIMITS.nodes, ++this.nodeCount);
    super.open(tagId, start, openEnd);
  }

  override attribute(name: string, value: string): void {
    enforce(LIMITS.attributes, ++this.attributeCount);
    super.attribute(name, value);
  }

  protected override addTag(tag: string): number {
    const id = super.addTag(tag);
    enforce(LIMITS.tags, id + 1);
    enforce(LIMITS.tagLength, (this.tagLength += tag.length));
    return id;
  }

  leaf(tagId: number, start: number, end: number): void {
    this.open(tagId, start, end);
    this.close(end, end);
  }

  /** Closes the nodes that the text left open. */
  closeAll(offset: number): void {
    while (this.depth > 0) this.close(offset, offset);
  }

  /** Converts all offsets, for a reader that counted in other units, such as bytes. */
  convertOffsets(convert: (offset: number) => number): void {
    for (const { spans } of this.trees) {
      for (const offsets of spans ? [spans.start, spans.openEnd, spans.closeStart, spans.end] : []) {
        for (let node = 0; node < offsets.length; node++) offsets[node] = convert(offsets[node]);
      }
    }
    if (this.fault?.offset !== undefined) this.fault = { ...this.fault, offset: convert(this.fault.offset) };
  }

  /** Records a fault. Only the first is kept and the rest are counted, since they mostly follow from it. */
  report(reason: string, offset?: number): void {
    if (this.fault) this.laterFaults++;
    else this.fault = { reason, offset };
  }
}
