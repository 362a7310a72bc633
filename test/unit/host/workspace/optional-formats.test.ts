import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { folderWith, numbered, writeFiles, type Files } from '../../../support/files';
import { workspaceOn } from './support';

const NOTES = numbered(3, (n) => [`docs/${n}.md`, '# A']);
const BESIDE = { 'README.md': '# A', 'a.json': '{}', 'package.json': '{}', '.github/ci.yml': 'a: 1' };
const config = (settings: object) => ({ '.subtree-lens.json': JSON.stringify(settings) });

async function documentsOf(files: Files, options = {}) {
  const { corpus } = await workspaceOn(folderWith(files), ['.'], options);
  return corpus.documents.map(({ id }) => id).join(' ');
}

describe('Markdown, JSON and YAML', () => {
  it.each([
    ['are no documents beside others', { ...BESIDE, ...NOTES, 'a.xml': '<a/>' }, 'a.xml'],
    ['nor does a broad glob ask for them', { ...BESIDE, 'a.xml': '<a/>', ...config({ include: ['**'] }) }, 'a.xml'],
    ["are all that a folder has, but for tools' files", BESIDE, 'README.md a.json'],
    ['are asked for by "read"', { ...BESIDE, 'a.xml': '<a/>', ...config({ read: ['json'] }) }, 'a.json a.xml'],
    ['or by their extension', { ...BESIDE, ...config({ include: ['**/*.json'] }) }, 'a.json package.json'],
    [
      'or by "formats"',
      { ...BESIDE, 'a.xml': '<a/>', ...config({ formats: { '*.md': 'markdown' } }) },
      'README.md a.xml',
    ],
    ['are turned off', { ...NOTES, ...config({ read: [] }) }, ''],
  ])('%s', async (_, files, documents) => expect(await documentsOf(files)).toBe(documents));

  it.each([
    [{ ...BESIDE, ...NOTES, 'a.svg': '<svg/>' }, 'README.md a.svg docs/0.md docs/1.md docs/2.md'],
    [{ ...NOTES, ...numbered(4, (n) => [`src/${n}.py`, '']) }, ''],
    [BESIDE, ''],
  ])('are taken by the editor only where they are most of the workspace', async (files, documents) => {
    expect(await documentsOf(files, { interactive: true })).toBe(documents);
  });

  it('are read for stale while they are paired by language', async () => {
    const folder = folderWith({ 'a.xml': '<a/>', 'README.md': '# A', 'other.json': '{}' });
    const workspace = await workspaceOn(folder, ['.'], { content: true });
    const paired = () => workspace.corpus.files.flatMap(({ id, paired }) => (paired ? id : [])).sort();
    const translation = `${workspace.folders[0]}/README.zh-CN.md`;
    writeFiles(folder, { 'README.zh-CN.md': '# 甲' });
    await workspace.refresh([translation]);
    expect([paired(), workspace.corpus.documentCount]).toEqual([['README.md', 'README.zh-CN.md'], 1]);
    fs.rmSync(translation);
    await workspace.refresh([translation]);
    expect(paired()).toEqual([]);
  });
});
