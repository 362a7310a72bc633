/** Makes the .vsix in the project's root. vsce builds first, through the `vscode:prepublish` script. */
import path from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { name, version } from '../package.json';
import { ROOT, runScript } from './project';

runScript(() =>
  createVSIX({
    cwd: ROOT,
    packagePath: path.join(ROOT, `${name}-${version}.vsix`),
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  }),
);
