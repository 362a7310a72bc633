import { detach } from '../../base/detach';
import { hashString } from '../../base/hash';

/** Numbers strings, and forgets each when its last holder lets go, so that typing does not grow it. */
export class StringTable {
  readonly strings: string[] = [];
  readonly hashes: number[] = [];
  private readonly ids = new Map<string, number>();
  private readonly references: number[] = [];
  private readonly freeIds: number[] = [];

  find(text: string): number | undefined {
    return this.ids.get(text);
  }

  /** The id of `text`, which the caller then holds until `release`. */
  acquire(text: string): number {
    const id = this.ids.get(text) ?? this.add(text);
    this.references[id]++;
    return id;
  }

  retain(id: number): void {
    this.references[id]++;
  }

  release(id: number): void {
    if (--this.references[id] > 0) return;
    this.ids.delete(this.strings[id]);
    this.strings[id] = '';
    this.freeIds.push(id);
  }

  /** Adds a string that is not here yet. Nobody holds it until `retain` is called. */
  add(text: string): number {
    const id = this.freeIds.pop() ?? this.strings.length;
    const copy = detach(text);
    this.ids.set(copy, id);
    this.strings[id] = copy;
    this.hashes[id] = hashString(copy);
    this.references[id] = 0;
    return id;
  }
}
