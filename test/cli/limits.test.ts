import { describe, expect, it } from 'vitest';
import { json } from '../support/cli';
import { folderWith, twoClasses } from '../support/files';

const HEAP_OF_1_GB = { NODE_OPTIONS: '--max-old-space-size=1024' };
const [DEEP, WIDE] = [100_000, 1_000_000];

const EXTREMES = {
  'recipes/deep.xml': '<a>'.repeat(DEEP) + '</a>'.repeat(DEEP),
  'reviews/wide.tree': `(r ${'x y '.repeat(WIDE / 2)})`,
  'unsorted/deep.tree': '(b '.repeat(DEEP) + ')'.repeat(DEEP),
  'unsorted/wide.xml': `<r>${'<i/>'.repeat(WIDE)}</r>`,
};

describe('trees 100,000 deep and a million wide, under a 1 GB heap', () => {
  const PREDICTED = [{ id: 'unsorted/deep.tree' }, { id: 'unsorted/wide.xml' }];
  it.each<[string, object]>([
    ['stats . --order unordered', { trees: 16, skipped: [] }],
    [
      'kernel unsorted --kappa min',
      {
        matrix: [
          [expect.closeTo(1), 0],
          [0, expect.closeTo(1)],
        ],
      },
    ],
    ['similar unsorted --in .', PREDICTED],
    ['compare recipes/deep.xml unsorted/deep.tree --labels none', { score: expect.closeTo(1) }],
    ['classify .', PREDICTED],
    ['evaluate .', { accuracy: expect.any(Number) }],
    ['explain . --top 1', [{ class: 'recipes' }, { class: 'reviews' }]],
    ['families .', expect.any(Array)],
    ['check . --all', expect.any(Array)],
    ['report . --out report.html', {}],
  ])('%s', (command, expected) => {
    expect(json(folderWith({ ...twoClasses(6), ...EXTREMES }), command.split(' '), HEAP_OF_1_GB)).toMatchObject(
      expected,
    );
  });
});

it('reads a file of the largest size under a 1 GB heap, and refuses one past it', () => {
  const item = '<item id="7"><name>Spade</name><price/></item>\n';
  const items = Math.floor((64 * 2 ** 20 - 7) / item.length);
  const text = `<r>${item.repeat(items)}</r>`;
  const folder = folderWith({ 'largest.xml': text, 'past.xml': text + ' '.repeat(100) });
  expect(json(folder, ['stats', '.'], HEAP_OF_1_GB)).toMatchObject({
    nodes: 3 * items + 1,
    skipped: [{ path: 'past.xml', reason: expect.stringContaining('over the limit of 64 MB') }],
  });
});
