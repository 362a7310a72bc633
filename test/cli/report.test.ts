import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { json, run } from '../support/cli';
import { folderWith, twoClasses } from '../support/files';

test('writes the same file again, also into the folder that it reads', () => {
  const folder = folderWith(twoClasses(4));
  const write = () => {
    expect(json(folder, ['report', '.', '--out', 'out/report.html'])).toEqual({ out: 'out/report.html', documents: 8 });
    return fs.readFileSync(path.join(folder, 'out/report.html'), 'utf8');
  };
  expect(write() === write()).toBe(true);
});

test('overwrites no document, and says why it cannot write', () => {
  const folder = folderWith({ 'index.html': '<p>Mine</p>', 'other.html': '<p>Mine too</p>' });
  const failure = (out: string) => run(folder, ['report', '.', '--out', out]);
  expect(failure('index.html')).toMatchObject({ status: 2, stderr: expect.stringContaining('one of the documents') });
  expect(fs.readFileSync(path.join(folder, 'index.html'), 'utf8')).toBe('<p>Mine</p>');
  expect(failure('.')).toMatchObject({ status: 2, stderr: expect.stringContaining('could not be written') });
});
