import { newColumn, withRoom } from './column';

const NO_BLOCK = -1;

/**
 * Keeps many integer lists in one typed array, since millions of small arrays would cost more than their contents.
 * Blocks come in powers of two. A freed one holds the start of the next free block of its size.
 */
export class Arena {
  /** This array is replaced as it grows, so do not hold it across an `allocate` or a `resize`. */
  items = newColumn(8192);
  used = 0;
  private readonly freeBlocks = new Int32Array(32).fill(NO_BLOCK);

  allocate(length: number): number {
    if (length === 0) return 0;
    const rank = rankOf(length);
    const reused = this.freeBlocks[rank];
    if (reused !== NO_BLOCK) {
      this.freeBlocks[rank] = this.items[reused];
      return reused;
    }
    const start = this.used;
    this.used += 1 << rank;
    this.items = withRoom(this.items, this.used);
    return start;
  }

  free(start: number, length: number): void {
    if (length === 0) return;
    const rank = rankOf(length);
    this.items[start] = this.freeBlocks[rank];
    this.freeBlocks[rank] = start;
  }

  /** Gives a list a new length, and returns where it starts now. The list keeps as many of its items as fit. */
  resize(start: number, length: number, newLength: number): number {
    if (rankOf(length) === rankOf(newLength)) return start;
    const moved = this.allocate(newLength);
    if (length > 0) this.items.copyWithin(moved, start, start + Math.min(length, newLength));
    this.free(start, length);
    return moved;
  }
}

/** The exponent of the smallest power of two that holds `length`, and 32 for an empty list. */
function rankOf(length: number): number {
  return 32 - Math.clz32(length - 1);
}
