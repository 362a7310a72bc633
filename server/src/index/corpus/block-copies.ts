import { hashString, mix } from '../../base/hash';
import { unpackBlocks } from '../pages/packed-blocks';
import type { Document } from './document';

/** The documents that have one block. */
export interface Holders {
  readonly documents: ReadonlySet<Document>;
  /** Changes when a copy comes, goes or changes its items, but not with other edits to the documents. */
  readonly checksum: number;
}

/** Leads from a block's key to the documents that have it. */
export class BlockCopies {
  /** Most blocks are in one document only, and do not get a set. */
  private readonly byKey = new Map<number, Document | { documents: Set<Document>; checksum: number }>();

  /** None for a block that fewer than two documents have. */
  holdersOf(key: number): Holders | undefined {
    const holders = this.byKey.get(key);
    return holders && 'checksum' in holders ? holders : undefined;
  }

  add(document: Document): void {
    for (const [key, checksum] of checksumsOf(document)) {
      const known = this.byKey.get(key);
      if (!known) {
        this.byKey.set(key, document);
      } else if ('checksum' in known) {
        known.documents.add(document);
        known.checksum = (known.checksum + checksum) | 0;
      } else {
        const sum = (checksum + (checksumsOf(known).get(key) ?? 0)) | 0;
        this.byKey.set(key, { documents: new Set([known, document]), checksum: sum });
      }
    }
  }

  remove(document: Document): void {
    for (const [key, checksum] of checksumsOf(document)) {
      const known = this.byKey.get(key);
      if (known && 'checksum' in known) {
        known.documents.delete(document);
        known.checksum = (known.checksum - checksum) | 0;
        if (known.documents.size === 1) this.byKey.set(key, [...known.documents][0]);
      } else {
        this.byKey.delete(key);
      }
    }
  }
}

function checksumsOf({ blocks, id }: Document): Map<number, number> {
  return new Map(unpackBlocks(blocks).map(({ key, content }) => [key, mix(hashString(id), content)]));
}
