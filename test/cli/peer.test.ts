import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { PEER, python } from '../bench/measure';
import { json } from '../support/cli';
import { anyTree, brackets, VIEWS, type Node } from '../support/datasets';
import { folderWith, numbered } from '../support/files';

const trees = fc.sample(anyTree(5), { seed: 4, numRuns: 24 });
const xml = ({ label, children }: Node): string => `<${label}>${children.map(xml).join('')}</${label}>`;
const FILES = numbered(trees.length, (n) => {
  const name = `class${n % 3}/${String(n).padStart(2, '0')}`;
  return n % 2 === 0 ? [`${name}.xml`, xml(trees[n])] : [`${name}.ptb`, brackets(trees[n])];
});

describe.skipIf(!python).each(VIEWS)('against the Python peer: $order, labels $labels.kind', ({ order, labels }) => {
  test.each([
    { flags: ['--weight', 'idf'] },
    { flags: ['--weight', 'discriminance', '--kappa', 'binary'] },
    { flags: ['--weight', 'exponential', '--lambda', '0.3', '--kappa', 'product', '--no-normalize'] },
  ])('$flags', ({ flags }) => {
    const folder = folderWith(FILES);
    const args = ['kernel', '.', '--order', order, '--labels', labels.kind, ...flags];
    const theirs = JSON.parse(execFileSync(python ?? '', [PEER, ...args], { cwd: folder, encoding: 'utf8' }));
    expect(json(folder, args).matrix).toEqual(
      theirs.matrix.map((row: number[]) => row.map((value) => expect.closeTo(value, 9))),
    );
  });
});
