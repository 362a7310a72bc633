/**
 * `node scripts/bootstrap.mjs NAME ARGS...` runs scripts/NAME.ts, after installing the dependencies if they are
 * missing or out of date. It is plain JavaScript because on a fresh clone nothing can run TypeScript yet.
 */
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const root = new URL('..', import.meta.url);

/** @typedef {{ version?: string, devDependencies?: Record<string, string> }} Package */

/**
 * @param {string} file
 * @returns {unknown}
 */
function readJson(file) {
  const url = new URL(file, root);
  return existsSync(url) ? JSON.parse(readFileSync(url, 'utf8')) : {};
}

/** @returns {boolean} */
function isInstalled() {
  const { packages } = /** @type {{ packages: Record<string, Package> }} */ (readJson('package-lock.json'));
  return Object.keys(packages[''].devDependencies ?? {}).every((name) => {
    const installed = /** @type {Package} */ (readJson(`node_modules/${name}/package.json`));
    return installed.version === packages[`node_modules/${name}`].version;
  });
}

if (!isInstalled()) {
  console.error('Installing the dependencies.');
  try {
    // No dependency needs its install script here, and one would download a binary from outside the registry.
    execSync('npm ci --ignore-scripts --include=dev --no-global --no-dry-run --no-audit --no-fund --loglevel=error', {
      cwd: root,
      stdio: ['ignore', process.stderr, process.stderr],
    });
  } catch {
    console.error('The dependencies could not be installed.');
    process.exit(1);
  }
}

const [name] = process.argv.splice(2, 1);
const require = createRequire(import.meta.url);
require('tsx/cjs');
require(`./${name}.ts`);
