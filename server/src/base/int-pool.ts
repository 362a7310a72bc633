/**
 * The number of integers in a shared buffer. At 16 KB, a buffer's overhead is small, and so is what one array keeps
 * alive.
 */
const SLAB_LENGTH = 4096;

/**
 * Cuts short arrays from shared buffers, as Node does with small `Buffer`s: a buffer of its own costs some 300 bytes,
 * and time. One array keeps its whole slab alive, so a pool is for arrays that mostly die together. Never transfer them.
 */
export class IntPool {
  private slab = new Int32Array(0);
  private used = 0;

  allocate(length: number): Int32Array {
    if (length > SLAB_LENGTH / 4) return new Int32Array(length);
    if (this.used + length > this.slab.length) [this.slab, this.used] = [new Int32Array(SLAB_LENGTH), 0];
    return this.slab.subarray(this.used, (this.used += length));
  }

  /** The whole slab that the last array was cut from, or that array itself if it was too long for one. */
  slabOf(last: Int32Array): Int32Array {
    return last.buffer === this.slab.buffer ? this.slab : last;
  }

  /** Concatenates some arrays into a new one from the pool. */
  join(...parts: Int32Array[]): Int32Array {
    const whole = this.allocate(parts.reduce((length, part) => length + part.length, 0));
    let at = 0;
    for (const part of parts) {
      whole.set(part, at);
      at += part.length;
    }
    return whole;
  }
}

/** The pool for arrays that are dropped soon after they are made. */
export const SHORT_LIVED = new IntPool();
