import { expect, it } from 'vitest';
import { percent, plain, shorten, splitId } from '../../../client/src/text';

it('breaks the syntax of icons and links, and changes nothing that can be seen', () => {
  const name = 'a $(zap) [b](command:c) (d)';
  expect(plain(name)).not.toMatch(/\$\(|\]\(/);
  expect(plain(name).replaceAll('\u200b', '')).toBe(name);
});

it('never rounds some to none, or most to all', () => {
  expect([0, 0.001, 0.5, 0.999, 1 - 1e-15, 1].map(percent)).toEqual(['0%', '<1%', '50%', '>99%', '100%', '100%']);
});

it('shortens between characters', () => {
  expect([shorten('🌳🌳🌳', 3), shorten('🌳🌳🌳🌳', 3)]).toEqual(['🌳🌳🌳', '🌳🌳…']);
});

it('splits an id into its name and its folders', () => {
  expect(splitId('a/b/c.tree#2')).toEqual({ name: 'c.tree#2', folder: 'a/b' });
  expect(splitId('c.xml')).toEqual({ name: 'c.xml', folder: '' });
});
