import fs from 'node:fs';
import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { folderWith, numbered, twoClasses, type Files } from '../support/files';
import { LspClient } from '../support/lsp-client';
import { eventually } from './server';

const FILES: Files = {
  ...twoClasses(),
  'subtree-lens.classes.csv': 'path,class\nrecipes/0.xml,recipes\n',
  // Nothing trains until it is asked to.
  '.subtree-lens.json': '{ "severities": { "misfiled": "off", "missing": "off", "foreign": "off" } }',
};

/** A server whose workers wait at their start for as long as a gate is shut. */
async function gatedServerOn(files: Files) {
  const folder = folderWith(files);
  const gate = path.join(folderWith({ shut: '' }), 'shut');
  const script = `const pause = new Int32Array(new SharedArrayBuffer(4));
    if (!require('worker_threads').isMainThread)
      while (require('fs').existsSync(${JSON.stringify(gate)})) Atomics.wait(pause, 0, 0, 20);`;
  const nodeFlags = ['--require', path.join(folderWith({ 'gate.cjs': script }), 'gate.cjs')];
  const client = new LspClient({ folders: [folder], settings: { cacheFolder: folderWith() }, nodeFlags });
  onTestFinished(async () => {
    await client.kill();
    expect(client.errors).toEqual([]);
    const names = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => /\.\w+$/.test(name));
    const read = (name: string) => [name.replaceAll('\\', '/'), fs.readFileSync(path.join(folder, name), 'utf8')];
    expect(Object.fromEntries(names.map(read))).toEqual(files);
  });
  await client.initialize();

  const cancel = async (title: string) => {
    const begun = () => client.progress.find((one) => one.title === title);
    await eventually(begun).toBeDefined();
    await client.connection.sendNotification('window/workDoneProgress/cancel', { token: begun()?.token });
    // Messages are handled in order, so the server has the cancellation once it answers this.
    await client.request('subtreeLens/overview', {});
  };
  return { client, cancel, openGate: () => fs.rmSync(gate) };
}

it('answers after a cancelled index, indexes the rest when asked again, and changes no file', async () => {
  const many = numbered(200, (n) => [`recipes/more/${n}.xml`, `<doc><t${n}/></doc>`]);
  const { client, cancel, openGate } = await gatedServerOn({ ...FILES, ...many });
  await cancel('Indexing structures');
  openGate();
  await client.indexed();
  expect(client.status?.documents).toBe(0);
  await client.open('recipes/0.xml');
  expect(await client.hover('recipes/0.xml', 1, 1)).toContain('<steps>');

  const settings = { subtreeLens: { exclude: ['nothing'] } };
  await client.connection.sendNotification('workspace/didChangeConfiguration', { settings });
  await eventually(() => client.status?.documents).toBe(224);
});

it('answers after a cancelled training, trains when asked again, and changes no file', async () => {
  const { client, cancel, openGate } = await gatedServerOn(FILES);
  await client.indexed();
  const cancelled = expect(client.request('subtreeLens/classify', {})).rejects.toMatchObject({ code: -32800 });
  await cancel('Learning the classes');
  await cancelled;
  openGate();
  await client.open('untitled:1', '<doc><rating><star/></rating></doc>', 'xml');
  const predicted = async () => (await client.request('subtreeLens/document', { uri: 'untitled:1' }))?.prediction;
  await eventually(predicted).toMatchObject({ class: 'reviews' });
});
