/** Finding and running other programs, on any system. */
import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { statSync } from 'node:fs';
import path from 'node:path';
import { Failure } from './project';

/** The first of these that exists, each a full path or a name on the PATH. */
export function findProgram(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  const suffixes = process.platform === 'win32' ? ['.exe', '.cmd'] : [''];
  return names
    .flatMap((name) =>
      path.isAbsolute(name) ? name : folders.flatMap((folder) => suffixes.map((end) => path.join(folder, name + end))),
    )
    .find(isFile);
}

/** Runs a program to its end, and gives its standard output if `options` pipes that. Throws if it fails. */
export function run(program: string, args: readonly string[], options: SpawnSyncOptions = {}): string {
  const file = findProgram(program);
  if (!file) throw new Failure(`${program} is not installed.`);
  const settings = { stdio: 'inherit', ...options, encoding: 'utf8' } as const;
  // On Windows npm and code are batch files, which only a shell can start.
  const result = file.endsWith('.cmd')
    ? spawnSync([file, ...args].map((word) => `"${word}"`).join(' '), { ...settings, shell: true })
    : spawnSync(file, args, settings);
  if (result.status !== 0) {
    const details = [result.error?.message, result.stdout, result.stderr].filter(Boolean);
    throw new Failure([`Failed: ${[path.basename(program), ...args].join(' ')}`, ...details].join('\n'));
  }
  return result.stdout ?? '';
}

/** Installs what the system lacks where there is apt, and elsewhere says what to install. */
export function installSystemPackages(packages: readonly string[]): void {
  if (!findProgram('apt-get')) throw new Failure(`Install ${packages.join(', ')}, then try again.`);
  console.error(`Installing ${packages.join(', ')} with apt-get.`);
  const [program, ...apt] = [
    ...(process.getuid?.() === 0 ? [] : ['sudo']),
    ...['env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', '-o', 'DPkg::Lock::Timeout=300'],
  ];
  run(program, [...apt, 'update']);
  run(program, [...apt, 'install', '--no-install-recommends', ...packages]);
}

function isFile(file: string): boolean {
  try {
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
