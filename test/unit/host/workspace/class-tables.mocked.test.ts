import fs from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import type { CorpusFile } from '../../../../server/src/index/corpus/document';
import { rowsByTableOf, writeClasses } from '../../../../server/src/host/workspace/setup-files';
import { setupProblemsOf } from '../../../../server/src/host/workspace/setup-problems';
import type { Workspace } from '../../../../server/src/host/workspace/workspace';
import { folderWith, writeFiles } from '../../../support/files';
import { classesIn, workspaceOn } from './support';

// As on Windows and macOS.
vi.mock('../../../../server/src/host/disk/paths', async (original) => ({ ...(await original()), IGNORES_CASE: true }));

const TABLE = 'subtree-lens.classes.csv';

function setClass(workspace: Workspace, id: string) {
  const assignment = { file: workspace.corpus.file(id) as CorpusFile, className: 'new' };
  for (const [table, rows] of rowsByTableOf(workspace, [assignment])) writeClasses(workspace, table, rows);
  workspace.configure();
}

describe('setting a class', () => {
  it.each(['TOP/site/é.xml', '../site/é.xml', 'x/../é.xml', '..\\site\\é.xml', 'É.XML', 'e\u0301.xml'])(
    'changes the row that is spelt %s',
    async (spelling) => {
      const top = folderWith({ 'site/é.xml': '<r/>' });
      const table = `path,class\n${spelling.replace('TOP', top)},old\n`;
      writeFiles(top, { [`site/${TABLE}`]: table });
      const workspace = await workspaceOn(top, ['site']);
      expect([classesIn(workspace), setupProblemsOf(workspace)]).toEqual([{ 'site/é.xml': 'old' }, []]);
      setClass(workspace, 'site/é.xml');
      expect(classesIn(workspace)).toEqual({ 'site/é.xml': 'new' });
      expect(fs.readFileSync(`${top}/site/${TABLE}`, 'utf8')).toBe(table.replace(',old', ',new'));
    },
  );

  it('takes effect on trees that have rows of their own', async () => {
    const workspace = await workspaceOn(folderWith({ 'a.ptb': '(a) (b)', [TABLE]: 'path,class\n./A.ptb#2,old\n' }));
    setClass(workspace, 'a.ptb');
    expect(classesIn(workspace)).toEqual({ 'a.ptb#1': 'new', 'a.ptb#2': 'new' });
  });

  it("takes effect when the row is in another folder's table", async () => {
    const top = folderWith({ 'two/a.xml': '<r/>', [`one/${TABLE}`]: 'path,class\n../two/a.xml,old\n' });
    const workspace = await workspaceOn(top, ['one', 'two']);
    setClass(workspace, 'two/a.xml');
    expect(classesIn(workspace)).toEqual({ 'two/a.xml': 'new' });
  });

  it.skipIf(process.platform === 'win32')('says why a name with a backslash cannot have one', async () => {
    const workspace = await workspaceOn(folderWith({ 'a\\b.xml': '<r/>' }));
    expect(() => setClass(workspace, 'a\\b.xml')).toThrow('takes a backslash for a slash');
  });
});

describe('problems of a table', () => {
  async function problemsOf(rows: string) {
    const files = Object.fromEntries(['a', 'b', 'c', 'shop/1', 'blog/1'].map((name) => [`${name}.xml`, '<r/>']));
    const workspace = await workspaceOn(folderWith({ ...files, [TABLE]: `path,class\n${rows}` }));
    return setupProblemsOf(workspace).map(({ reason, position }) => `${position?.line}: ${reason}`);
  }

  it.each([
    ['a.xml,guide\nb.xml,GUIDE\nc.xml,GUIDE', '2: "GUIDE" and "guide" count as two classes'],
    ['a.xml,how-to\nb.xml,How to', '2: "How to" and "how-to" count as two classes'],
    ['a.xml,Shop', '1: "Shop" and "shop" count as two classes'],
    ['a.xml,x\nshop/../A.xml,y', '2: shop/../A.xml has the class "y" here but the class "x" on line 2'],
  ])('%j is reported once', async (rows, problem) => {
    expect(await problemsOf(rows)).toEqual([expect.stringContaining(problem)]);
  });

  it('leaves alone names that differ in more', async () => {
    expect(await problemsOf('a.xml,A\nb.xml,A-\nc.xml,\nshop/1.xml,Shop')).toEqual([]);
  });
});
