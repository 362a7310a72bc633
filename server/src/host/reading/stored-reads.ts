/** What a batch of files was read as, in the form that the cache holds. */
import { Numbering, type Digest } from '../../index/corpus/digest';
import type { Problem } from '../../syntax/formats/format';
import type { FileRead } from './read-file';

/** Files mostly have the same tags and words. Stored once, each is also made and hashed only once at the next start. */
export interface StoredReads {
  readonly strings: readonly string[];
  readonly reads: readonly StoredRead[];
}

interface StoredRead extends Omit<FileRead, 'content'> {
  readonly content?: Problem | (Omit<Digest, 'strings'> & { readonly strings: readonly number[] });
}

export function toStored(reads: readonly FileRead[]): StoredReads {
  const strings = new Numbering();
  const stored = reads.map(({ stamp, content }): StoredRead => {
    if (!content || !('data' in content)) return { stamp, content };
    return { stamp, content: { ...content, strings: content.strings.map((text) => strings.numberOf(text)) } };
  });
  return { strings: strings.list, reads: stored };
}

export function fromStored({ strings, reads }: StoredReads): FileRead[] {
  return reads.map(({ stamp, content }) => {
    if (!content || !('data' in content)) return { stamp, content };
    return { stamp, content: { ...content, strings: content.strings.map((number) => strings[number]) } };
  });
}
