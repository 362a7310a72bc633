import { IntPool } from '../../base/int-pool';
import { StringTable } from '../../method/dag/string-table';
import type { Words } from '../../method/kernel/dataset';
import { packWords } from './dataset-parts';
import type { Document } from './document';

/** The `words` patterns of the documents that were read with them. Only classification asks for that. */
export class TextWords {
  private readonly table = new StringTable();
  private readonly pool = new IntPool();
  /** Pairs of a word's number and its count. */
  private readonly byDocument = new Map<Document, Int32Array>();

  add(document: Document, counts: ReadonlyMap<string, number>): void {
    if (counts.size === 0) return;
    const pairs = this.pool.allocate(2 * counts.size);
    let at = 0;
    for (const [word, count] of counts) {
      pairs[at++] = this.table.acquire(word);
      pairs[at++] = count;
    }
    this.byDocument.set(document, pairs);
  }

  remove(document: Document): void {
    const pairs = this.byDocument.get(document);
    if (!pairs) return;
    for (let at = 0; at < pairs.length; at += 2) this.table.release(pairs[at]);
    this.byDocument.delete(document);
  }

  /** A copy of some documents' words for a dataset, or undefined if no document has any. */
  of(documents: readonly Document[]): Words | undefined {
    if (this.byDocument.size === 0) return undefined;
    const lists = documents.map((document) => this.byDocument.get(document) ?? []);
    return packWords(this.table.strings, lists);
  }
}
