import { isAscii } from 'node:buffer';
import { applyEdits, type Edit } from '../edits/edits';
import { lineBreakOf } from '../edits/indentation';
import { asBuffer, declaredEncoding, decodeText, encodeText, encodingOf, type Encoding } from '../formats/encoding';
import type { Problem } from '../formats/format';
import { lineStartsOf, positionAt, type Position } from '../trees/positions';

/** A file that people write and we edit: whatever an edit does not touch is saved again byte for byte. */
export class TextFile {
  readonly text: string;
  private lineStarts?: Int32Array;

  constructor(
    private readonly bytes: Uint8Array = new Uint8Array(),
    readonly encoding: Encoding = encodingOf(bytes),
  ) {
    this.text = decodeText(bytes, this.encoding);
  }

  get lineBreak(): string {
    return lineBreakOf(this.text);
  }

  positionAt(offset: number): Position {
    return positionAt((this.lineStarts ??= lineStartsOf(this.text)), offset);
  }

  problemAt(offset: number, reason: string): Problem {
    return { reason, position: this.positionAt(offset) };
  }

  /**
   * Reports characters that suggest a wrong encoding. Neither CSV nor JSON names its code page, so the encoding is a
   * guess, and these runs of characters hardly occur in Western text.
   */
  encodingProblems(): Problem[] {
    const { name } = this.encoding;
    const at = this.text.search(name === 'windows-1252' ? /[^\s!-~]{3}|[\xa1-\xbf]{2}|\ufffd/ : /\ufffd/);
    return at < 0
      ? []
      : [this.problemAt(at, `some characters look wrong when it is read as ${name}; save it as UTF-8`)];
  }

  /** The file's bytes after edits that are in order and do not overlap. */
  edited(edits: readonly Edit[]): Uint8Array | Problem {
    const { text, encoding, bytes } = this;
    const unchanged = encodeText(text, encoding);
    if (!unchanged || !asBuffer(bytes).equals(unchanged)) {
      return { reason: `it has bytes that are not ${encoding.name}, which a change would lose; save it as UTF-8` };
    }
    const encoded = encodeText(applyEdits(text, edits), encoding);
    if (encoded) return encoded;
    const culprit = edits.flatMap((edit) => [...edit.text]).find((character) => !encodeText(character, encoding));
    return { reason: `its encoding, ${encoding.name}, has no "${culprit}"; save it as UTF-8` };
  }
}

/**
 * Opens an XML or HTML file for editing. If it holds only ASCII, only its declaration tells how new characters must be
 * encoded.
 */
export function markupFileOf(bytes: Uint8Array): TextFile {
  const declares =
    isAscii(bytes) && /<(\?xml[^>]+encoding|meta[^>]+charset)\s*=/i.test(asBuffer(bytes).toString('latin1'));
  const file = new TextFile(bytes);
  return declares && file.encoding.name === 'utf-8'
    ? new TextFile(bytes, { name: declaredEncoding(bytes), markLength: 0 })
    : file;
}
