/** `npm start [-- FOLDER]`: classifies a folder's unsorted documents, then opens it in VS Code with the extension. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import path from 'node:path';
import { build, CLI } from './bundling/bundles';
import { findCode } from './desktop';
import { findProgram, run } from './programs';
import { Failure, ROOT, runScript } from './project';
import { startCodeServer } from './rig/code-server';

runScript(async () => {
  // npm runs scripts in the project's root, and FOLDER is relative to where the user stands.
  const cwd = process.env.INIT_CWD ?? process.cwd();
  const folder = path.resolve(cwd, process.argv.at(2) ?? path.join(ROOT, 'examples/site'));
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new Failure(`${folder} is not a folder.`);

  await build();
  const { status } = spawnSync(process.execPath, [CLI, 'classify', folder], { cwd, stdio: 'inherit' });
  if (!process.stdin.isTTY || !process.stdout.isTTY) process.exitCode = status ?? 1;
  // A folder that cannot be classified yet is still worth opening: the editor is where it gets its classes.
  else if (!openOnDesktop(folder)) await openInBrowser(folder);
});

function openOnDesktop(folder: string): boolean {
  const code = findCode();
  if (!code) return false;
  try {
    run(code, ['--new-window', `--extensionDevelopmentPath=${ROOT}`, folder]);
    return true;
  } catch {
    console.error('The installed VS Code did not start. Using the browser build.');
    return false;
  }
}

async function openInBrowser(folder: string): Promise<void> {
  const server = await startCodeServer({});
  const url = `http://${server.host}/?${new URLSearchParams({ folder }).toString()}`;
  console.log(`\nVS Code is at  ${url}\nIts password   ${server.password}\n\nPress Ctrl+C to stop it.`);

  const opener = findProgram(process.platform === 'darwin' ? 'open' : 'xdg-open');
  if (opener) spawn(opener, [url], { stdio: 'ignore', detached: true }).unref();

  await Promise.race(['SIGINT', 'SIGTERM', 'SIGHUP'].map((signal) => once(process, signal)));
  await server.stop();
}
