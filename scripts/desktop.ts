/** The desktop VS Code that is installed, if any. */
import { realpathSync } from 'node:fs';
import path from 'node:path';
import { findProgram } from './programs';

/** The `code` command. */
export function findCode(): string | undefined {
  return findProgram('code', '/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code');
}

/** The application itself, which unlike its command line waits for the tests and gives their result. */
export function findCodeApplication(): string | undefined {
  const code = findCode();
  if (!code) return undefined;
  const bin = path.dirname(realpathSync(code));
  const places = ['../code', '../Code.exe', '../../../MacOS/Code', '../../../MacOS/Electron'];
  return findProgram(...places.map((place) => path.resolve(bin, place)));
}
