import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { name, version } from '../../package.json';
import { ROOT } from '../project';

const PACKAGED_README = 'dist/README.md';

/** Packages the last build into a folder, and gives the file's path. */
export async function makeVsix(folder: string): Promise<string> {
  const packagePath = path.join(folder, `${name}-${version}.vsix`);
  const readme = path.join(ROOT, PACKAGED_README);
  writeFileSync(readme, forMarketplace(readFileSync(path.join(ROOT, 'README.md'), 'utf8')));
  try {
    await createVSIX({
      cwd: ROOT,
      packagePath,
      readmePath: PACKAGED_README,
      dependencies: false,
      allowMissingRepository: true,
    });
  } finally {
    rmSync(readme);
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
