import { describe, expect, it } from 'vitest';
import { readBytes } from '../../../../server/src/syntax/formats';
import { FULL } from '../../../support/samples/trees';

function outcome(name: string, text: string, maxDepth = FULL.maxDepth) {
  const { trees = [], problem } = readBytes(Buffer.from(text), { name }, { ...FULL, maxDepth }) ?? {};
  return problem && trees.length === 0 ? problem.reason : trees[0].size.length;
}

const numbered = (length: number, piece: (index: number) => string) =>
  Array.from({ length }, (_, at) => piece(at)).join('');

describe.each([
  ['a.xml', '<a>', '<a/>', '</a>'],
  ['a.ptb', '(a ', 'a ', ')'],
  ['a.nwk', '(', ',', ')'],
  ['a.dbn', '(', '.', ')'],
])('%s', (name, open, leaf, close) => {
  const nested = (depth: number) => open.repeat(depth) + close.repeat(depth);

  it('is read 100,000 deep, and with a million siblings', () => {
    expect(outcome(name, nested(100_000))).toBeGreaterThanOrEqual(100_000);
    expect(outcome(name, open + leaf.repeat(1_000_000) + close)).toBeGreaterThan(1_000_000);
  });

  it('is refused past the depth that is set', () => {
    expect(outcome(name, nested(1001), 1000)).toBe('it is nested more than 1,000 levels deep (limits.maxDepth)');
  });
});

describe('HTML', () => {
  it('is read deep and wide', () => {
    expect(outcome('a.html', '<div>'.repeat(9000))).toBe(9003);
    expect(outcome('a.html', '<br>'.repeat(1_000_000))).toBe(1_000_003);
    expect(outcome('a.html', `<p ${numbered(100_000, (at) => `a${at} `)}>${'{{ {% {# <% '.repeat(100_000)}`)).toBe(4);
  });

  it('is refused where building its tree would take more than linear time', () => {
    expect(outcome('a.html', '<div>'.repeat(100_000))).toBe('it has more than 10,000 elements open at once');
    const leftOpen = `<p>${numbered(1000, (at) => `<b id=${at}>`)}${'<p>x'.repeat(1000)}`;
    expect(outcome('a.html', leftOpen)).toBe('it leaves too many formatting tags open');
  });
});

it('refuses a namespace that would make every label huge', () => {
  expect(outcome('a.xml', `<a xmlns="${'u'.repeat(5000)}"/>`)).toContain('in the name of one namespace');
});
