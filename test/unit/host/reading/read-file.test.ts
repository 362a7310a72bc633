import path from 'node:path';
import { expect, it } from 'vitest';
import { DEFAULT_LIMITS } from '../../../../server/src/index/config/config';
import { treesOf } from '../../../../server/src/index/corpus/digest';
import { readBuffer, readFile } from '../../../../server/src/host/reading/read-file';
import { folderWith } from '../../../support/files';

const SETTINGS = { ...DEFAULT_LIMITS, labels: { kind: 'tag' }, attributes: true, content: true, words: true };
const MENU = '<nav><p>😀 Über</p><a href="é.html">Café &amp; 茶</a><a href="b.html">Ünï</a></nav>';

it.each([
  ['page.html', `<html><body>${MENU}<p>Ä</p></body></html>`],
  ['broken.html', `<html><body>${MENU}<!-- ä`],
  ['topic.xml', `<topic>${MENU}<p>\u00a0<b/></p></topic>`],
  ['broken.xml', `<topic>${MENU}<p>ä</topic>`],
])('%s gives the same digest from its bytes as from its text', (name, text) => {
  for (const mark of ['', '\ufeff']) {
    const folder = folderWith({ [name]: mark + text });
    const file = { path: path.join(folder, name), folder };
    const { content } = readFile(file, SETTINGS);
    expect(treesOf(content)[0].blocks.length).toBeGreaterThan(0);
    expect(content).toEqual(readBuffer(text, file, SETTINGS).content);
  }
});
