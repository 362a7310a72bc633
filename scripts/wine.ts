/** Node's Windows build, and a Windows of its own for it under Wine. */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { findProgram, installSystemPackages, run } from './programs';
import { Failure, USER_CACHE } from './project';

const NODE_VERSION = 22;
/** Each step of the setup takes seconds. One that takes this long is stuck. */
const TIMEOUT_MS = 120_000;

/** Installs it from conda-forge in the user's cache, unless it is there. Gives the path of node.exe. */
export function installWindowsNode(): string {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Failure('These tests run under Wine, on Linux for x64. On Windows itself, use npm test.');
  }
  const folder = path.join(USER_CACHE, 'subtree-lens-windows', `node-${NODE_VERSION}`);
  const node = path.join(folder, 'node.exe');
  if (existsSync(node)) return node;
  if (!findProgram('micromamba')) {
    throw new Failure(
      `micromamba is not installed. It is needed once, to fetch Node ${NODE_VERSION} for Windows from conda-forge. ` +
        `Install it, or put a node.exe of that version in ${folder}.`,
    );
  }
  console.error(`Installing Node ${NODE_VERSION} for Windows in ${folder}, once.`);
  mkdirSync(folder, { recursive: true });
  // It is installed aside and moved in, so that an interrupted installation never looks like a whole one.
  const staging = mkdtempSync(path.join(folder, 'staging-'));
  try {
    const source = ['--override-channels', '--channel', 'conda-forge', '--platform', 'win-64'];
    const prefix = path.join(staging, 'node');
    const options = { stdio: 'pipe', timeout: TIMEOUT_MS } as const;
    run('micromamba', ['create', '--yes', '--prefix', prefix, ...source, `nodejs=${NODE_VERSION}`], options);
    renameSync(path.join(prefix, 'node.exe'), node);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
  return node;
}

/** Makes a new Windows 10, and gives `use` the environment that selects it. Afterwards it is ended and removed. */
export function withWine(use: (env: NodeJS.ProcessEnv) => void): void {
  if (!findProgram('wine')) installSystemPackages(['wine', 'wine64']);
  const prefix = mkdtempSync(path.join(os.tmpdir(), 'subtree-lens-wine-'));
  const env = {
    ...process.env,
    WINEPREFIX: prefix,
    WINEDEBUG: '-all',
    // Wine would otherwise offer to download .NET and a browser engine, and add entries to the desktop's menu.
    WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe=',
  };
  // Wine's background processes would keep a pipe open, and so keep us waiting.
  const options = { env, stdio: 'ignore', timeout: TIMEOUT_MS, killSignal: 'SIGKILL' } as const;
  // Ctrl+C then ends only the running program, and we live to clean up.
  process.once('SIGINT', () => undefined);
  try {
    // Wine 8 claims to be Windows 7, on which Node does not start.
    run('wine', ['winecfg', '-v', 'win10'], options);
    use(env);
  } finally {
    // Each prefix has its own server, so this ends our Windows programs and no others.
    for (const flag of ['--kill', '--wait']) spawnSync('wineserver', [flag], options);
    rmSync(prefix, { recursive: true, force: true, maxRetries: 5 });
  }
}
