import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { serverOn } from '../lsp/server';
import { corpusPath, describeCorpus } from '../support/corpora';
import { folderWith } from '../support/files';

async function classesIn(folder: string) {
  const { client } = await serverOn({}, { folders: [folder] });
  await client.until(() => client.status?.phase === 'ready');
  const { classes } = await client.request('subtreeLens/overview', {});
  const members = classes.map(async ({ name: className }) => {
    const { ids } = await client.request('subtreeLens/documents', { className });
    return [className, ids] as const;
  });
  return new Map(await Promise.all(members));
}

describeCorpus('dita', 'with no configuration', () => {
  it('has its root elements for classes when its files lie in one folder', async () => {
    const flat = folderWith();
    const typeOf = new Map<string, string>();
    // The corpus has a folder for each root element.
    for (const type of fs.readdirSync(corpusPath('dita'))) {
      for (const file of fs.readdirSync(corpusPath('dita', type))) {
        const name = `${typeOf.size}${path.extname(file)}`;
        fs.copyFileSync(corpusPath('dita', type, file), path.join(flat, name));
        typeOf.set(name, type);
      }
    }
    const classes = await classesIn(flat);
    const matching = [...classes].flatMap(([name, ids]) => ids.filter((id) => typeOf.get(id) === name));
    expect(classes.size).toBeLessThanOrEqual(12);
    expect(matching.length / typeOf.size).toBeGreaterThanOrEqual(0.9);
  });
});

describeCorpus('shops', 'with no configuration', () => {
  it('keeps its folders', async () => {
    const classes = await classesIn(corpusPath('shops'));
    const folders = fs.readdirSync(corpusPath('shops'));
    expect([...classes.keys()]).toEqual(folders);
    for (const name of folders) expect(classes.get(name)?.map(path.dirname)).toEqual(new Array(67).fill(name));
  });
});
