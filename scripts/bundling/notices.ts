import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { Failure, ROOT } from '../project';

const RULE = `\n\n${'-'.repeat(80)}\n\n`;

/** The licence of each package that these bundled files, named as in esbuild's metafile, come from. */
export function noticesFor(inputs: readonly string[]): string {
  const folders = new Set(
    inputs.flatMap((file) => /^(?!\(disabled\)).*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []),
  );
  const notices = new Set([...folders].map((folder) => noticeOf(path.resolve(ROOT, folder))));
  return `${['Subtree Lens bundles these packages, each under its own licence.', ...[...notices].sort()].join(RULE)}\n`;
}

function noticeOf(folder: string): string {
  const read = (file: string): string => readFileSync(path.join(folder, file), 'utf8').trim();
  const { name, version, license } = JSON.parse(read('package.json')) as Record<string, string>;
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  if (files.length === 0) throw new Failure(`${name} has no licence file, so it cannot be bundled.`);
  return [`${name} ${version} (${license})`, ...files.sort().map(read)].join('\n\n');
}
