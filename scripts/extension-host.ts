/** Runs the mocha suite of test/editor/host inside VS Code, on a copy of examples/site. */
import { cpSync, existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { runTests } from '@vscode/test-electron';
import * as esbuild from 'esbuild';
import { FOR_NODE } from './bundling/bundles';
import { findCodeApplication } from './desktop';
import { Failure, ROOT } from './project';
import { VsCode } from './rig';
import { poll } from './rig/poll';

const OUT = path.join(ROOT, 'out/host');
const RUNNER = path.join(OUT, 'runner.js');
/** The runner reports here, because in the browser build a host's console goes to the browser. */
const REPORT = path.join(OUT, 'report.txt');

export async function testInExtensionHost(): Promise<void> {
  rmSync(OUT, { recursive: true, force: true });
  await esbuild.build({ ...FOR_NODE, entryPoints: ['test/editor/host/*.ts'], outdir: OUT, packages: 'external' });

  const temp = realpathSync(mkdtempSync(path.join(os.tmpdir(), 'subtree-lens-')));
  const workspace = path.join(temp, 'site');
  cpSync(path.join(ROOT, 'examples/site'), workspace, { recursive: true });
  try {
    // Asking for a version is what allows a download from outside the package registries.
    const version = process.env.VSCODE_VERSION || undefined;
    const application = version ? undefined : findCodeApplication();
    if (version || application) {
      await runTests({
        version,
        vscodeExecutablePath: application,
        extensionDevelopmentPath: ROOT,
        extensionTestsPath: RUNNER,
        launchArgs: [workspace, '--disable-extensions', `--user-data-dir=${path.join(temp, 'profile')}`],
      });
    } else {
      await runInRig(workspace);
    }
  } finally {
    if (existsSync(REPORT)) console.log(readFileSync(REPORT, 'utf8'));
    rmSync(temp, { recursive: true, force: true, maxRetries: 5 });
  }
}

async function runInRig(workspace: string): Promise<void> {
  // A release build ignores `extensionTestsPath` without this option.
  const vscode = await VsCode.launch({ args: ['--vscode-option', 'enable-smoke-test-driver'] });
  try {
    let status: number | undefined;
    // The workbench calls this with the suite's result.
    await vscode.page.exposeFunction('codeAutomationExit', (code: number) => (status = code));
    const remote = (file: string): string => `vscode-remote://${vscode.server.host}${pathToFileURL(file).pathname}`;
    await vscode.openFolder(workspace, { extensionDevelopmentPath: remote(ROOT), extensionTestsPath: remote(RUNNER) });
    await poll('the suite to finish', () => status !== undefined, 600);
    if (status !== 0) throw new Failure(['The suite failed in the extension host.', ...vscode.errors].join('\n'));
  } finally {
    await vscode.close();
  }
}
