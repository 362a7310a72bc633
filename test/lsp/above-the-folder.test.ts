import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { folderWith, writeFiles } from '../support/files';
import { eventually, serverOn } from './server';

it('follows the configuration, the class table and what git ignores above the opened folder', async () => {
  const pages = { 'site/a/1.xml': '<r/>', 'site/a/2.xml': '<r/>', 'site/b/1.xml': '<r/>', 'site/c/1.xml': '<r/>' };
  const top = folderWith({ ...pages, '.git/HEAD': '', 'subtree-lens.classes.csv': 'path,class\nsite/a/2.xml,x\n' });
  const { client } = await serverOn({}, { folders: [path.join(top, 'site')] });
  const classes = async () => (await client.request('subtreeLens/overview', {})).classes.map(({ name }) => name).sort();
  expect(await classes()).toEqual(['a', 'b', 'c', 'x']);

  writeFiles(top, { 'subtree-lens.classes.csv': 'path,class\nsite/a/2.xml,y\n' });
  await eventually(classes).toEqual(['a', 'b', 'c', 'y']);
  writeFiles(top, { '.subtree-lens.json': '{ "classTable": "data/kinds.csv" }' });
  await eventually(classes).toEqual(['a', 'b', 'c']);
  writeFiles(top, { 'data/kinds.csv': 'path,class\n../site/a/2.xml,z\n' });
  await eventually(classes).toEqual(['a', 'b', 'c', 'z']);
  fs.rmSync(path.join(top, '.subtree-lens.json'));
  await eventually(classes).toEqual(['a', 'b', 'c', 'y']);

  writeFiles(top, { '.gitignore': '2.xml' });
  await eventually(classes).toEqual(['a', 'b', 'c']);
  writeFiles(top, { '.git/info/exclude': 'c/' });
  await eventually(classes).toEqual(['a', 'b']);
});
