import { expect, it, vi } from 'vitest';
import { KeptText } from '../../../server/src/lsp/sync/kept-text';

it('gives the same text before, while and after it is packed', async () => {
  const text = '<p>Grüße \ud83c\r\n</p>'.repeat(100);
  const kept = new KeptText(text);
  expect([kept.text, kept.pack().text]).toEqual([text, text]);
  await vi.waitFor(() => expect(kept['held']).toBeInstanceOf(Buffer));
  expect(kept.pack().text).toBe(text);
});
