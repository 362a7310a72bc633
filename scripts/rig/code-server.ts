/** Serves VS Code with the extension, on loopback, behind a password, with a profile that is thrown away. */
import { spawn } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { name, publisher, version } from '../../package.json';
import { run } from '../programs';
import { Failure, ROOT } from '../project';
import { installRig } from './install';
import { poll } from './poll';

export interface CodeServerOptions {
  /** A package to install. Without it, the extension is the checkout as last built. */
  readonly vsix?: string;
  readonly settings?: Readonly<Record<string, unknown>>;
  readonly args?: readonly string[];
}

export interface CodeServer {
  /** Address and port. */
  readonly host: string;
  readonly password: string;
  /** A folder that lasts as long as the server. */
  readonly temp: string;
  readonly extensionFolder: string;
  stop(): Promise<void>;
}

const QUIET_SETTINGS = {
  'chat.disableAIFeatures': true,
  // Each blink of the cursor would draw a frame, which is slow without a graphics card.
  'editor.cursorBlinking': 'solid',
  'editor.minimap.enabled': false,
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'git.enabled': false,
  'remote.autoForwardPorts': false,
  'telemetry.telemetryLevel': 'off',
  'workbench.enableExperiments': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
};

/** These built-in extensions slow every window's start, and no test uses them. They stay on when a .vsix is tested. */
const SKIPPED_EXTENSIONS = ['github.copilot-chat', 'vscode.debug-auto-launch', 'vscode.git', 'vscode.github'];

const QUIET_FLAGS = ['--disable-telemetry', '--disable-update-check', '--disable-workspace-trust', '--disable-proxy'];

export async function startCodeServer(options: CodeServerOptions): Promise<CodeServer> {
  const { node, codeServer } = installRig();
  const temp = mkdtempSync(path.join(os.tmpdir(), 'vscode-rig-'));
  const [config, data, extensions] = ['config.yaml', 'data', 'extensions'].map((entry) => path.join(temp, entry));
  const removeProfile = (): void => rmSync(temp, { recursive: true, force: true, maxRetries: 5 });
  process.once('exit', removeProfile);

  const password = randomBytes(12).toString('hex');
  // A plain password is checked with Argon2 on every request, which takes a quarter of the tests' time.
  const hash = createHash('sha256').update(password).digest('hex');
  writeFileSync(config, `bind-addr: 127.0.0.1:0\nauth: password\nhashed-password: "${hash}"\n`);

  mkdirSync(path.join(data, 'User'), { recursive: true });
  writeFileSync(path.join(data, 'User/settings.json'), JSON.stringify({ ...QUIET_SETTINGS, ...options.settings }));

  const skipped = options.vsix ? [] : SKIPPED_EXTENSIONS;
  const env = { ...environment(temp), VSCODE_SKIP_BUILTIN_EXTENSIONS: skipped.join() };
  const args = [codeServer, '--config', config, '--user-data-dir', data, '--extensions-dir', extensions];
  const id = `${publisher}.${name}`;
  mkdirSync(extensions);
  if (options.vsix) run(node, [...args, '--install-extension', options.vsix], { env, stdio: 'pipe' });
  else symlinkSync(ROOT, path.join(extensions, `${id}-${version}`));
  const [extensionFolder] = readdirSync(extensions).filter((entry) => entry.startsWith(id));

  // It gets a process group of its own, so that the extension host and the language server end with it.
  const child = spawn(node, [...args, ...QUIET_FLAGS, ...(options.args ?? [])], { env, detached: true });
  const exited = once(child, 'exit');
  const kill = (): void => killGroup(child.pid);
  process.prependOnceListener('exit', kill);
  const stop = async (): Promise<void> => {
    process.off('exit', kill).off('exit', removeProfile);
    kill();
    await exited;
    removeProfile();
  };

  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (log += String(chunk)));
  const host = await poll('VS Code to start', () => {
    if (child.exitCode !== null) throw new Failure(`VS Code did not start.\n${log}`);
    return /listening on http:\/\/(127\.0\.0\.1:\d+)\//.exec(log)?.[1];
  });
  return { host, password, temp, extensionFolder: path.join(extensions, extensionFolder), stop };
}

function environment(temp: string): NodeJS.ProcessEnv {
  // Inherited, these would change the address or the password, or hand the command to an editor already running.
  const unwanted = /^(PORT$|(HASHED_)?PASSWORD$|CODE_SERVER_|VSCODE_IPC|NODE_OPTIONS$)/;
  const inherited = Object.entries(process.env).filter(([variable]) => !unwanted.test(variable));
  return { ...Object.fromEntries(inherited), TMPDIR: temp, XDG_DATA_HOME: temp, EXTENSIONS_GALLERY: '{}' };
}

function killGroup(pid: number | undefined): void {
  try {
    if (pid !== undefined) process.kill(-pid, 'SIGKILL');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
  }
}
