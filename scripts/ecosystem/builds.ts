/** The command line of any build: one that lies on the disk, or that of a commit. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { run } from '../programs';
import { Failure, ROOT } from '../project';

/** The commit of version 0.2.0. */
export const LAST_RELEASE = '0eafb50';

const KEPT_BUILDS = path.join(ROOT, 'node_modules/.cache/subtree-lens');

/** `build` is a commit, a `cli.js`, or a folder that has one in itself or in its `dist`. */
export function commandLineOf(build: string): string {
  if (!fs.existsSync(build)) return builtFrom(commitOf(build));
  const file = ['dist/cli.js', 'cli.js', '']
    .map((inside) => path.resolve(build, inside))
    .find((candidate) => fs.existsSync(candidate) && fs.statSync(candidate).isFile());
  if (!file) throw new Failure(`${build} has no cli.js.`);
  return file;
}

function commitOf(name: string): string {
  try {
    return git('rev-parse', '--verify', '--end-of-options', `${name}^{commit}`).trim();
  } catch {
    throw new Failure(`${name} is neither a path nor a commit of this clone.`);
  }
}

/** A commit is built once, with the dependencies of its own lockfile. */
function builtFrom(commit: string): string {
  const file = path.join(KEPT_BUILDS, commit, 'cli.js');
  if (fs.existsSync(file)) return file;
  console.error(`Building ${commit}.`);
  const checkout = fs.mkdtempSync(path.join(os.tmpdir(), 'subtree-lens-build-'));
  try {
    git('clone', '--quiet', '--shared', '--no-checkout', ROOT, checkout);
    git('-C', checkout, 'checkout', '--quiet', '--detach', commit);
    run('npm', ['run', '--silent', 'build'], { cwd: checkout, stdio: ['ignore', process.stderr, process.stderr] });
    fs.cpSync(path.join(checkout, 'dist'), path.dirname(file), { recursive: true });
  } finally {
    fs.rmSync(checkout, { recursive: true, force: true });
  }
  return file;
}

function git(...args: string[]): string {
  return run('git', args, { cwd: ROOT, stdio: 'pipe' });
}
