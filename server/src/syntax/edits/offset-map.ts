import { lastNotAbove } from '../trees/positions';
import type { Edit } from './edits';

/** Maps offsets between a text and the same text after some edits. */
export class OffsetMap {
  /** Where the text of each edit ends in the new text. */
  private readonly newEnds: number[];

  /** The edits must be in order, and must not overlap. */
  constructor(private readonly edits: readonly Edit[]) {
    let shift = 0;
    this.newEnds = edits.map(({ start, end, text }) => end + (shift += text.length - (end - start)));
  }

  /** The new offset of a character of the old text, or undefined if an edit removed it. */
  moved(offset: number): number | undefined {
    const { edits, newEnds } = this;
    const last = lastNotAbove(edits.length, (at) => edits[at].start, offset);
    if (last < 0) return offset;
    return offset < edits[last].end ? undefined : newEnds[last] + offset - edits[last].end;
  }

  /** Whether an edit wrote a character of the new text. */
  isNew(offset: number): boolean {
    const { edits, newEnds } = this;
    const last = lastNotAbove(edits.length, (at) => newEnds[at] - edits[at].text.length, offset);
    return last >= 0 && offset < newEnds[last];
  }
}
