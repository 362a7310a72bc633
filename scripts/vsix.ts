import path from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { name, version } from '../package.json';
import { ROOT } from './project';

/** Packages the last build into a folder, and gives the file's path. */
export async function makeVsix(folder: string): Promise<string> {
  const packagePath = path.join(folder, `${name}-${version}.vsix`);
  // With no public repository there is nothing to rewrite the README's links against.
  await createVSIX({
    cwd: ROOT,
    packagePath,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
  return packagePath;
}
