import { expect, it, vi } from 'vitest';
import { LazyLookup } from '../../../../server/src/index/corpus/lookups';

const documentAt = (slot: number, guest = false) => ({ slot, file: { guest } });

function lookupOf(slots) {
  const counted = new Set();
  const lookup = {
    add: (document) => void (expect(counted.has(document)).toBe(false), counted.add(document)),
    remove: (document) => expect(counted.delete(document)).toBe(true),
  };
  return { counted, lazy: new LazyLookup(lookup, slots) };
}

it('a lookup counts nothing until it is needed, and then all but guests', () => {
  const slots = [documentAt(0), undefined, documentAt(2, true), documentAt(3)];
  const { counted, lazy } = lookupOf(slots);
  lazy.add(slots[3]);
  expect(counted.size).toBe(0);
  void lazy.filled;
  expect(counted).toEqual(new Set([slots[0], slots[3]]));
});

it('a lookup that is filled in slices follows the edits between them', async () => {
  // Every reading of the clock ends a slice.
  let now = 0;
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => now++);
  const slots = [0, 1, 2].map((slot) => documentAt(slot));
  const { counted, lazy } = lookupOf(slots);
  const filling = lazy.fillInSlices();
  expect(counted.size).toBe(1);
  for (const slot of [0, 2, 3]) {
    if (slots[slot]) lazy.remove(slots[slot]);
    lazy.add((slots[slot] = documentAt(slot)));
  }
  await filling;
  clock.mockRestore();
  expect([...counted].every((document) => slots.includes(document))).toBe(true);
  expect(counted.size).toBe(4);
});
