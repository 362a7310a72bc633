/**
 * The tests in this folder hold every build to what release 0.2.0 (0eafb50) added, as those above it do for 0.1.0. They
 * pin names and types, and not the wording of messages. The files in released/ were written by that build or recorded
 * from it. Do not edit them to make a test pass.
 */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';
import { expectAll, fieldsOf } from '../support';

export type Files = Record<string, string>;

export const CONFIG = '.subtree-lens.json';

export const releasedPath = (name: string) => fileURLToPath(new URL(`released/${name}`, import.meta.url));
export const released = (name: string) => fs.readFileSync(releasedPath(name), 'utf8');
export const read = (folder: string, name: string) => fs.readFileSync(path.join(folder, name), 'utf8');

/** For each answer, the paths of its objects, and their fields as `name:type`. */
const FIELDS: Record<string, Record<string, string>> = JSON.parse(released('fields.json'));

/** Each released field must occur, with its type, in one of the values. */
export function expectFields(name: string, ...values: unknown[]) {
  expectAll(
    values.flatMap((value) => fieldsOf(value)),
    Object.entries(FIELDS[name]).flatMap(([at, fields]) => fields.split(' ').map((field) => `${at}.${field}`)),
  );
}

const folders: string[] = [];
afterAll(() => folders.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 })));

/** A new folder with these files. It lasts as long as the test file. */
export function folderWith(files: Files) {
  const folder = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'subtree-lens-contract-')));
  folders.push(folder);
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  return folder;
}
