/**
 * These tests hold every build to release 0.1.0 (c50ef88): a name may be added, but not removed or renamed. They use
 * only what is shipped, so that they pass unchanged however the source is arranged. The files in released/ were
 * recorded from that build. Do not edit them to make a test pass.
 */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';

const HERE = path.dirname(fileURLToPath(import.meta.url));
export const ROOT = path.resolve(HERE, '../..');
export const CLI = path.join(ROOT, 'dist/cli.js');

export const CODES = ['signature', 'foreign', 'missing', 'misfiled', 'drift', 'unreadable'];

export function released(name: string) {
  return fs.readFileSync(path.join(HERE, 'released', name), 'utf8');
}

/** `line` is split at spaces. The cache goes to a hidden folder of `cwd`, not to the user's. */
export function run(cwd: string, line: string) {
  const env = { ...process.env, SUBTREE_LENS_CACHE: path.join(cwd, '.cache') };
  return spawnSync(process.execPath, [CLI, ...line.split(' ')], { cwd, env, encoding: 'utf8' });
}

export function json(cwd: string, line: string, status = 0) {
  const result = run(cwd, line);
  expect(result.status, result.stderr).toBe(status);
  return JSON.parse(result.stdout);
}

export function expectAll(actual: Iterable<unknown>, expected: readonly unknown[]) {
  const present = new Set(actual);
  expect(
    expected.filter((name) => !present.has(name)),
    'released, and now gone',
  ).toEqual([]);
}

/** Every path in a value with its type, such as `$.classes[].size:number`. */
export function fieldsOf(value: unknown, at = '$'): string[] {
  if (Array.isArray(value)) return [`${at}:array`, ...value.flatMap((item) => fieldsOf(item, `${at}[]`))];
  if (value === null) return [`${at}:null`];
  if (typeof value !== 'object') return [`${at}:${typeof value}`];
  return [`${at}:object`, ...Object.entries(value).flatMap(([key, item]) => fieldsOf(item, `${at}.${key}`))];
}

/** For each answer, the paths of its objects, and their fields as `name:type`. */
const FIELDS: Record<string, Record<string, string>> = JSON.parse(released('fields.json'));

/** Each released field must occur, with its type, in one of the values. */
export function expectFields(name: string, ...values: unknown[]) {
  const expected = Object.entries(FIELDS[name]).flatMap(([at, fields]) =>
    fields.split(' ').map((field) => `${at}.${field}`),
  );
  expectAll(
    values.flatMap((value) => fieldsOf(value)),
    expected,
  );
}
