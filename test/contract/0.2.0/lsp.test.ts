import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import type { CodeAction } from 'vscode-languageserver';
import { startServer, type Server } from '../server';
import { expectAll } from '../support';
import { BINARY, DRIFTED_SITE, EDITED_SITE, KINDS, manual, MENU_LINE } from './sites';
import { CONFIG, expectFields, folderWith, read, releasedPath, type Files } from './support';

let server: Server;
let folder: string;

/** Gives the tests of a suite one server on these files. */
function serve(files: Files) {
  beforeAll(async () => void (server = await startServer((folder = folderWith(files)), { commandLinks: true })));
  afterAll(() => server.stop());
}

/** Sends a request, and checks the fields of its answer. */
async function ask(name: string, params = {}) {
  const answer = await server.ask(name, params);
  expectFields(`subtreeLens/${name}`, answer);
  return answer;
}

const commandsOf = async (name: string, code: string) => (await server.fixes(name, code)).map(({ command }) => command);

describe('on a site that has drifted, and a manual', () => {
  serve({ ...DRIFTED_SITE, ...manual() });

  test('capabilities, and the status notification', () => {
    expect(server.capabilities.codeActionProvider).toMatchObject({ resolveProvider: true });
    expect(server.capabilities.executeCommandProvider?.commands).toContain('subtreeLens.turnRuleOff');
    expectFields('subtreeLens/status', ...server.statuses);
  });

  test('a quick fix carries its edit', async () => {
    const diagnostic = await server.diagnostic('soil.html', 'drift');
    const actions = await server.connection.sendRequest<CodeAction[]>('textDocument/codeAction', {
      textDocument: { uri: server.uri('soil.html') },
      range: diagnostic.range,
      context: { diagnostics: [diagnostic] },
    });
    const preferred = actions.find(({ isPreferred }) => isPreferred);
    expect(preferred?.kind).toBe('quickfix');
    expect(Object.values(preferred?.edit?.changes ?? {})).toMatchObject([
      [{ newText: expect.stringContaining('tools.html') }],
    ]);
  });

  test('the commands that quick fixes name', async () => {
    expectAll(await commandsOf('soil.html', 'drift'), ['subtreeLens.turnRuleOff', 'subtreeLens.compareBlocks']);
    expectAll(await commandsOf('de/short.xml', 'stale'), ['subtreeLens.openSource']);
  });

  test('translations, languages and translationSource', async () => {
    await ask('translations');
    expect(await server.ask('languages')).toEqual(['de']);
    expect(await server.ask('translationSource', { document: 'de/short.xml' })).toBe('en/short.xml');
    expect(await server.ask('translationSource', { document: 'en/short.xml' })).toBeNull();
  });

  test('what compare has gained', async () => {
    await ask('compare', { a: 'soil.html', b: 'seeds.html' });
  });

  test('turnRuleOff', async () => {
    await server.execute('subtreeLens.turnRuleOff', { file: 'de/short.xml', code: 'stale' });
    expect(JSON.parse(read(folder, CONFIG))).toMatchObject({ severities: { stale: 'off' } });
  });
});

describe('on a site with an edited menu', () => {
  serve(EDITED_SITE);

  test('syncBlock', async () => {
    await ask('syncBlock', { uri: server.uri('index.html'), position: { line: MENU_LINE - 1, character: 5 } });
  });
});

describe('on documents of two kinds', () => {
  serve({ ...KINDS, 'unsorted/binary.xml': BINARY, 'parses.ptb': '(S (NP (NN Rain)) (VP (VBZ falls)))\n' });

  test('saveModel', async () => {
    await ask('saveModel', { uri: server.uri('new.model') });
    expect(fs.existsSync(path.join(folder, 'new.model'))).toBe(true);
  });

  test('classifyWithModel', async () => {
    const model = pathToFileURL(releasedPath('default.model')).href;
    const { predictions } = await ask('classifyWithModel', { model, uris: [server.uri('unsorted')] });
    expect(predictions).toMatchObject([{ class: 'recipes' }, { class: 'reviews' }]);
  });

  test('sentences and otherFiles', async () => {
    expect(await server.ask('sentences', { documents: ['parses.ptb', 'recipes/0.xml'] })).toEqual(['Rain falls', null]);
    expect(await server.ask('otherFiles')).toBeTypeOf('string');
  });

  test.each(['classify', 'families'])('what %s has gained', async (name) => {
    await ask(name);
  });

  test('what similarSubtrees has gained', async () => {
    await ask('similarSubtrees', { uri: server.uri('unsorted/film.xml'), position: { line: 0, character: 22 } });
  });

  // Last, because it changes the classes.
  test('folderClasses and setFolderClasses', async () => {
    await ask('folderClasses');
    expect(await server.ask('setFolderClasses', { value: true })).toBeNull();
    expect(JSON.parse(read(folder, CONFIG))).toMatchObject({ folderClasses: true });
    expect(await server.ask('folderClasses')).toMatchObject({ state: 'declared' });
  });
});
