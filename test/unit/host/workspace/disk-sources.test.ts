import { describe, expect, it } from 'vitest';
import { parseFile } from '../../../../server/src/host/reading/read-file';
import { DiskSources } from '../../../../server/src/host/workspace/disk-sources';
import { folderWith } from '../../../support/files';
import { workspaceOn } from './support';

/** The names of the files that had to be parsed, when each is asked for in turn and seems to have this much text. */
async function parsedOf(names: string[], characters = 0) {
  const top = folderWith(Object.fromEntries(names.map((name) => [`site/${name}.xml`, '<r/>'])));
  const parsed: string[] = [];
  const sources = new DiskSources(await workspaceOn(top, ['site']), async (file, settings) => {
    parsed.push(/(\w+)\.xml$/.exec(file.path)?.[1] ?? '');
    return { ...(parseFile(file, settings) ?? expect.fail()), text: ' '.repeat(characters) };
  });
  for (const name of names) expect((await sources.parse(`site/${name}.xml`))?.trees).toHaveLength(1);
  return parsed;
}

describe('closed files', () => {
  it('are parsed once while they fit', async () => {
    expect(await parsedOf([...'abcab'])).toEqual([...'abc']);
  });

  it('count by their text too, and the one that was used longest ago goes first', async () => {
    expect(await parsedOf([...'abacab'], 20e6)).toEqual([...'abcb']);
  });

  it('keep the latest, however large', async () => {
    expect(await parsedOf([...'aaba'], 100e6)).toEqual([...'aba']);
  });

  it('are limited in number', async () => {
    const many = Array.from({ length: 300 }, (_, n) => `f${n}`);
    expect(await parsedOf([...many, 'f299', 'f0'])).toEqual([...many, 'f0']);
  });
});
