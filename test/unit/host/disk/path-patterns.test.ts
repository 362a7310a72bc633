import path from 'node:path';
import { expect, it } from 'vitest';
import { isPattern, pathsMatching } from '../../../../server/src/host/disk/path-patterns';
import { folderWith } from '../../../support/files';

const NAMES = [
  'a.html',
  'b.html',
  'b.xml',
  '.hidden.html',
  'copy (2).html',
  'old [1]/c.html',
  'old [1]/deep/d.html',
  'node_modules/e.html',
];
const site = () => folderWith(Object.fromEntries(NAMES.map((name) => [name, ''])));

it.each([
  ['*.html', ['a.html', 'b.html', 'copy (2).html']],
  ['?.{xml,svg}', ['b.xml']],
  ['[ac].html', ['a.html']],
  ['.*', ['.hidden.html']],
  ['copy (2)*', ['copy (2).html']],
  ['old [1]/*.html', ['old [1]/c.html']],
  ['*/deep', ['old [1]/deep']],
  ['[ao]*/', ['old [1]']],
  ['**/[b-e].html', ['b.html', 'old [1]/c.html', 'old [1]/deep/d.html']],
  ['*.svg', []],
  ['absent/*', []],
])('%s matches %j', (pattern, names) => {
  const folder = site();
  expect(pathsMatching(path.join(folder, pattern)).map((match) => path.resolve(match))).toEqual(
    names.map((name) => path.join(folder, name)),
  );
});

it('takes a name that exists as it is', () => {
  const folder = site();
  const names = ['old [1]', 'old [2]', 'absent.html'];
  expect(names.map((name) => isPattern(path.join(folder, name)))).toEqual([false, true, false]);
});
