import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createVSIX, listFiles, PackageManager } from '@vscode/vsce';
import manifest from '../../package.json';
import { ROOT } from '../project';

/** The npm package and the extension share one list of files. The library and these pages are of no use in the editor. */
const LEFT_OUT = /^(?:dist\/library\.|docs\/(?:architecture|contributing|library|other-editors|results|speed)\.md$)/;

/** Packages the last build into a folder, and gives the file's path. */
export async function makeVsix(folder: string): Promise<string> {
  const packagePath = path.join(folder, `${manifest.name}-${manifest.version}.vsix`);
  const staging = mkdtempSync(path.join(os.tmpdir(), 'subtree-lens-vsix-'));
  try {
    const listed = await listFiles({ cwd: ROOT, packageManager: PackageManager.None });
    const files = listed.filter((file) => !LEFT_OUT.test(file));
    for (const file of files) cpSync(path.join(ROOT, file), path.join(staging, file));
    writeFileSync(path.join(staging, 'package.json'), JSON.stringify({ ...manifest, files }, null, 2));
    writeFileSync(path.join(staging, 'README.md'), forMarketplace(readFileSync(path.join(ROOT, 'README.md'), 'utf8')));
    await createVSIX({ cwd: staging, packagePath, dependencies: false, allowMissingRepository: true });
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
  return packagePath;
}

/** A marketplace's page cannot reach our files without a public repository. It also has no use for a clone's commands. */
export function forMarketplace(readme: string): string {
  return readme
    .replace(/<!-- clone -->[^]*?<!-- end clone -->\n+/g, '')
    .replace(/^!\[[^\]]*\]\((?!https:)[^)]*\)\n+/gm, '')
    .replace(/\[([^\]]*)\]\((?!https:)[^)]*\)/g, '$1');
}
