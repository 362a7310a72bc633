import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { CLI, json } from '../support';
import { KINDS, recipe } from './sites';
import { expectFields, folderWith, released, releasedPath } from './support';

const folder = folderWith(KINDS);
/** By model, what the release predicted with it. */
const PREDICTIONS: Record<string, { id: string; class: string; confidence: number }[]> = JSON.parse(
  released('predictions.json'),
);

test.each(Object.entries(PREDICTIONS))('%s, which the release wrote, predicts as it did', (model, expected) => {
  fs.copyFileSync(releasedPath(model), path.join(folder, model));
  const predictions = json(folder, `classify unsorted --model ${model} --json`);
  expectFields('classify --model', predictions);
  expect(predictions).toMatchObject(expected.map((one) => ({ ...one, confidence: expect.closeTo(one.confidence, 6) })));
});

test('train writes a model that classify takes', () => {
  expectFields('train', json(folder, 'train . --out new.model --json'));
  expect(json(folder, 'classify unsorted/dish.xml --model new.model --json')).toMatchObject([{ class: 'recipes' }]);
});

test('classify - answers each JSON line with one, and goes on after a bad one', () => {
  const lines = [{ id: 'first' }, { id: 2, text: recipe(0), format: 'xml' }, { id: 'third.xml', text: recipe(1) }];
  const input = lines.map((line) => `${JSON.stringify(line)}\n`).join('');
  const args = [CLI, 'classify', '-', '--model', releasedPath('default.model')];
  const { status, stdout } = spawnSync(process.execPath, args, { input, encoding: 'utf8' });
  expect(status).toBe(0);
  expect(stdout.split('\n', 3).map((line) => JSON.parse(line))).toMatchObject([
    { id: 'first', error: expect.any(String) },
    { id: 2, class: 'recipes', confidence: expect.any(Number) },
    { id: 'third.xml', class: 'recipes' },
  ]);
});
