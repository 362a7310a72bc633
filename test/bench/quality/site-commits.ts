import { execFileSync } from 'node:child_process';
import path from 'node:path';

const CLI = path.resolve(__dirname, '../../../dist/cli.js');

/** The means over the commits in a folder with a `cases.json`, as sites.py describes them. */
export function scoreCommits(python: string, kind: 'fix' | 'sync', folder: string): Record<string, number> {
  const script = path.join(__dirname, 'sites.py');
  const output = execFileSync(python, ['-B', script, kind, folder, process.execPath, CLI], { encoding: 'utf8' });
  return JSON.parse(output.trim().split('\n').at(-1) ?? '');
}
