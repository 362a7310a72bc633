import { constants, deflateRaw, inflateRawSync } from 'node:zlib';

/** A file's earlier text, which is kept for long and seldom read. Compressed, it takes about a tenth of the memory. */
export class KeptText {
  private isPacking = false;

  constructor(private held: string | Buffer) {}

  get text(): string {
    return typeof this.held === 'string' ? this.held : inflateRawSync(this.held).toString('utf16le');
  }

  /** Compresses the text on another thread. This saves memory only once nothing else holds the text. */
  pack(): this {
    if (this.isPacking) return this;
    this.isPacking = true;
    // UTF-16 keeps even half of a surrogate pair.
    deflateRaw(Buffer.from(this.text, 'utf16le'), { level: constants.Z_BEST_SPEED }, (error, packed) => {
      if (!error) this.held = packed;
    });
    return this;
  }
}
