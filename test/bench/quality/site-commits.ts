import { execFileSync } from 'node:child_process';
import path from 'node:path';

const CLI = path.resolve(__dirname, '../../../dist/cli.js');

/** The means over the cases in a folder with a `cases.json`, as sites.py describes them. */
export function scoreCommits(
  python: string,
  kind: 'fix' | 'sync' | 'unfinished' | 'whole',
  folder: string,
): Record<string, number> {
  return meansOf(python, 'sites.py', kind, folder);
}

/** The same for the commits that mended dead addresses, as links.py describes them. */
export function scoreLinks(python: string, folder: string): Record<string, number> {
  return meansOf(python, 'links.py', folder);
}

/** How many missing keys and faulty placeholders catalogues.py expects, the product reports, and both agree on. */
export function scoreCatalogues(python: string, folder: string): Record<string, number> {
  return meansOf(python, 'catalogues.py', folder);
}

function meansOf(python: string, script: string, ...args: string[]): Record<string, number> {
  const command = ['-B', path.join(__dirname, script), ...args, process.execPath, CLI];
  return JSON.parse(
    execFileSync(python, command, { encoding: 'utf8', maxBuffer: Infinity }).trim().split('\n').at(-1) ?? '',
  );
}
