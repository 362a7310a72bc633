import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { numbered } from './numbered';

export { numbered };

export type Files = Record<string, string | Uint8Array>;

export const DIST = path.resolve(import.meta.dirname, '../../dist');

export function writeFiles(folder: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
}

/** A folder with these files, removed when the test ends. */
export function folderWith(files: Files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'subtree-lens-')));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  writeFiles(folder, files);
  return folder;
}

/** Two classes of XML files, each with a structure of its own and a part that varies. */
export function twoClasses(count = 12): Files {
  const filler = (n: number) => `<body>${'<p/>'.repeat(n + 1)}</body>`;
  return {
    ...numbered(count, (n) => [`recipes/${n}.xml`, `<doc>\n<steps><step/><step/></steps>\n${filler(n)}\n</doc>`]),
    ...numbered(count, (n) => [`reviews/${n}.xml`, `<doc>\n<rating><star/></rating>\n${filler(n)}\n</doc>`]),
  };
}
