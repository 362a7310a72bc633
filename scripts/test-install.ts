/** `npm run test:install`: installs the tarball, the git URL (so, the last commit) and the .vsix, and uses each. */
import assert from 'node:assert/strict';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { name, version } from '../package.json';
import { run } from './programs';
import { ROOT, runScript } from './project';
import { VsCode } from './rig';
import { RIG_IS_SUPPORTED } from './rig/install';
import { makeVsix } from './bundling/vsix';

const SITE = path.join(ROOT, 'examples/site');
const MAX_VSIX_BYTES = 2_000_000;

runScript(async () => {
  const temp = mkdtempSync(path.join(os.tmpdir(), 'subtree-lens-'));
  try {
    // Packing builds, through the `prepare` script.
    run('npm', ['pack', '--pack-destination', temp], { cwd: ROOT, stdio: 'pipe' });
    tryCommand(path.join(temp, 'tarball'), path.join(temp, `${name}-${version}.tgz`));
    console.log('The tarball works.');
    tryCommand(path.join(temp, 'git'), `git+${pathToFileURL(ROOT).href}`);
    console.log('The git URL works.');
    await tryExtension(await makeVsix(temp));
  } finally {
    rmSync(temp, { recursive: true, force: true, maxRetries: 5 });
  }
});

function tryCommand(project: string, source: string): void {
  const options = { cwd: project, stdio: 'pipe' } as const;
  cpSync(SITE, path.join(project, 'site'), { recursive: true });
  writeFileSync(path.join(project, 'package.json'), '{ "private": true }');
  run('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', source], options);
  const command = path.join(project, 'node_modules/.bin', process.platform === 'win32' ? `${name}.cmd` : name);
  const json = (...args: string[]): unknown => JSON.parse(run(command, [...args, '--json', '--no-cache'], options));

  assert.equal(run(command, ['--version'], options).trim(), version);

  const predictions = json('classify', 'site') as { id: string; class: string }[];
  assert.equal(predictions.find(({ id }) => id === 'site/unsorted/rain-gauge.html')?.class, 'shop');

  run(command, ['report', 'site', '--out', 'report.html', '--no-cache'], options);
  assert.match(readFileSync(path.join(project, 'report.html'), 'utf8'), /rain-gauge\.html/);

  // Workers only start when there is a lot to read.
  const large = `<list>${`<item>${'text '.repeat(200)}</item>`.repeat(1000)}</list>`;
  mkdirSync(path.join(project, 'large'));
  for (let file = 0; file < 40; file++) writeFileSync(path.join(project, `large/${file}.xml`), large);
  assert.equal((json('stats', 'large') as { nodes: number }).nodes, 40 * 1001);
}

async function tryExtension(vsix: string): Promise<void> {
  assert.ok(statSync(vsix).size < MAX_VSIX_BYTES, 'The .vsix is over 2 MB.');
  if (!RIG_IS_SUPPORTED) return console.log('The .vsix was not tried: no browser build of VS Code runs here.');
  const vscode = await VsCode.launch({ vsix });
  try {
    const files = readdirSync(vscode.server.extensionFolder, { recursive: true, encoding: 'utf8' });
    assert.deepEqual(
      files.filter((file) => /node_modules|examples|(?<!\.d)\.ts$|\.map$/.test(file)),
      [],
    );

    await vscode.openCopy(SITE);
    await vscode.open('unsorted/rain-gauge.html');
    await vscode.hover('<form', /marks shop/);
    await vscode.command('Subtree Lens: Classify Workspace');
    await vscode.webview().getByText('rain-gauge.html').first().waitFor();
    assert.deepEqual(vscode.errors, []);
    console.log('The .vsix works.');
  } finally {
    await vscode.close();
  }
}
