import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { DIST } from './files';

export const CLI = path.join(DIST, 'cli.js');

/** Runs the built command. It uses a cache only where `env` names one. */
export function run(cwd: string, args: string[], env: Record<string, string> = {}) {
  const flags = env.SUBTREE_LENS_CACHE || args.length < 2 || args.includes('--help') ? [] : ['--no-cache'];
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args, ...flags], {
    cwd,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  return { status, stdout, stderr };
}

/** The JSON of a command that must succeed. */
export function json(cwd: string, args: string[], env?: Record<string, string>) {
  const { status, stdout, stderr } = run(cwd, [...args, '--json'], env);
  if (status !== 0) throw new Error(`exit ${status}: ${stderr}`);
  return JSON.parse(stdout);
}
