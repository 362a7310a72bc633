import fs from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { workspaceOf } from '../../../../server/src/api/open';
import { LARGEST_SETTINGS_MB, readLimited } from '../../../../server/src/host/disk/limited-read';
import { readModel } from '../../../../server/src/host/disk/model-file';
import { loadProject } from '../../../../server/src/host/workspace/project';
import { writeClasses } from '../../../../server/src/host/workspace/setup-files';
import { folderWith } from '../../../support/files';

const MEGABYTE = 2 ** 20;
const TOO_LARGE = `it is over the limit of ${LARGEST_SETTINGS_MB} MB for such a file`;

/** The file is sparse, so it takes no time or room. Windows would write all of it, and gets a smaller one. */
function folderWithHuge(name: string, start = ''): string {
  const folder = folderWith({ [name]: start });
  fs.truncateSync(`${folder}/${name}`, (process.platform === 'win32' ? LARGEST_SETTINGS_MB + 1 : 2000) * MEGABYTE);
  return folder;
}

test.each([0, 1, 4095, 4096, 4097, MEGABYTE])('reads a file of %i bytes whole', (size) => {
  const text = 'abcdefg'.repeat(size).slice(0, size);
  expect(readLimited(`${folderWith({ file: text })}/file`, 1).toString()).toBe(text);
});

test('refuses a file that is one byte over the limit', () => {
  expect(() => readLimited(`${folderWith({ file: 'a'.repeat(MEGABYTE + 1) })}/file`, 1)).toThrow('limit of 1 MB');
});

test.each([
  ['', 'big.model: it is not a model'],
  ['subtree-lens model 1\n', 'big.model: the model is damaged, since its first lines'],
])('refuses a huge model that starts with %j after one read', (start, message) => {
  const file = `${folderWithHuge('big.model', start)}/big.model`;
  const read = vi.spyOn(fs, 'readSync');
  onTestFinished(() => read.mockRestore());
  expect(() => readModel(file)).toThrow(message);
  expect(read.mock.results).toEqual([{ type: 'return', value: 4096 }]);
});

test.each(['.subtree-lens.json', 'classes.csv'])('reports a huge %s', (name) => {
  const folder = folderWithHuge(name);
  expect(loadProject(folder, { classTable: `${folder}/classes.csv` }).problems).toMatchObject([{ reason: TOO_LARGE }]);
});

test('writes no class into a huge table', () => {
  const folder = folderWithHuge('big.csv');
  const workspace = workspaceOf([folder], { cache: false, classes: `${folder}/big.csv` }, { attributes: false });
  expect(() => writeClasses(workspace, workspace.projects[0].classTable, [])).toThrow(TOO_LARGE);
});
