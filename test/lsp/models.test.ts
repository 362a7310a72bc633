import fs from 'node:fs';
import { expect, test } from 'vitest';
import { form, formsByWords } from '../support/samples/forms';
import { serverOn } from './server';

test('saves a model that has learned words, and classifies files and folders with it', async () => {
  const unsorted = { 'unsorted/a.html': form('Hello', 'Password', 'Sign in'), 'unsorted/empty.html': '' };
  const { client, folder } = await serverOn({ ...formsByWords(), ...unsorted });
  const model = client.uri('forms.model');
  expect((await client.request('subtreeLens/saveModel', { uri: model })).recipe.patterns).toContain('words');

  const uris = [client.uri('unsorted'), client.uri('search/0.html')];
  expect(await client.request('subtreeLens/classifyWithModel', { model, uris })).toMatchObject({
    predictions: [
      { id: 'search/0.html', class: 'search' },
      { id: 'unsorted/a.html', uri: client.uri('unsorted/a.html'), class: 'login' },
    ],
    skipped: [{ path: 'unsorted/empty.html' }],
  });

  const page = client.uri('unsorted/a.html');
  await expect(client.request('subtreeLens/saveModel', { uri: page })).rejects.toThrow('is not a model');
  expect(fs.readFileSync(`${folder}/unsorted/a.html`, 'utf8')).toBe(unsorted['unsorted/a.html']);
  await expect(client.request('subtreeLens/classifyWithModel', { model: page, uris })).rejects.toThrow('not a model');
});
