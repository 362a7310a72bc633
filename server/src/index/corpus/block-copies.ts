import { hashString, mix } from '../../base/hash';
import { packedLanguageOf, traitsOf, unpackBlocks } from '../pages/packed-blocks';
import type { Document } from './document';

/** The documents that have one block. */
export interface Holders {
  readonly documents: ReadonlySet<Document>;
  /**
   * This changes when a copy is added or removed, when its items change, or when its page's traits do. Other edits to
   * the documents leave it alone.
   */
  readonly checksum: number;
}

/** Maps the key of a block to the documents that have that block. */
export class BlockCopies {
  /** Most blocks are in one document only, and do not get a set. */
  private readonly byKey = new Map<number, Document | { documents: Set<Document>; checksum: number }>();

  private readonly pagesByLanguage = new Map<number, number>();

  /** The languages that pages state, other than English. */
  get languages(): number[] {
    return [...this.pagesByLanguage.keys()].filter((language) => language !== 0).sort((a, b) => a - b);
  }

  /** The documents that have a block, or undefined if fewer than two have it. */
  holdersOf(key: number): Holders | undefined {
    const holders = this.byKey.get(key);
    return holders && 'checksum' in holders ? holders : undefined;
  }

  add(document: Document): void {
    this.countLanguage(document, 1);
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
    this.countLanguage(document, -1);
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

  private countLanguage({ blocks }: Document, change: number): void {
    const language = packedLanguageOf(blocks);
    const pages = (this.pagesByLanguage.get(language) ?? 0) + change;
    if (pages > 0) this.pagesByLanguage.set(language, pages);
    else this.pagesByLanguage.delete(language);
  }
}

function checksumsOf({ blocks, id }: Document): Map<number, number> {
  const page = mix(hashString(id), traitsOf(blocks));
  return new Map(unpackBlocks(blocks).map(({ key, content }) => [key, mix(page, content)]));
}
