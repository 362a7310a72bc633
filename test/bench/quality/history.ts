import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const CLI = path.resolve(__dirname, '../../../dist/cli.js');

/** What has happened to a page's source since the commit that its translator recorded. */
export type SourceFate = 'blocks' | 'words' | 'current';

/** For each fate, how many of its pages have a `stale` finding. The repository keeps its labels out of the work tree. */
export function flaggedByFate(repository: string) {
  const labels = JSON.parse(fs.readFileSync(path.join(repository, '.git/labels.json'), 'utf8')) as Record<
    SourceFate,
    string[]
  >;
  const command = [CLI, 'check', '.', '--json', '--no-cache'];
  const { stdout } = spawnSync(process.execPath, command, { cwd: repository, encoding: 'utf8', maxBuffer: 2 ** 30 });
  const findings = JSON.parse(stdout) as { path: string; code: string }[];
  const stale = new Set(findings.flatMap((finding) => (finding.code === 'stale' ? finding.path : [])));
  return (fate: SourceFate): [flagged: number, pages: number] => [
    labels[fate].filter((page) => stale.has(page)).length,
    labels[fate].length,
  ];
}
