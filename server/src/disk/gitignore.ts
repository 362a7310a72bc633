import fs from 'node:fs';
import ignore, { type Ignore } from 'ignore';
import { pathInside } from '../config/paths';
import { attempt } from './files';
import { ancestorsOf, childPath, IGNORES_CASE, paths } from './paths';

interface Rules {
  readonly folder: string;
  readonly patterns: Ignore;
}

/** The `.gitignore` files that bear on one folder: those inside it, and those above it in its repository. */
export class GitIgnore {
  /** For each folder seen, the rules in force there, nearest first. */
  private readonly chains = new Map<string, Rules[]>();

  constructor(private readonly top: string) {
    const above = repositoryFoldersOf(top).slice(1).flatMap(rulesIn);
    // Someone who opens an ignored folder, such as a built site, wants to see it.
    this.chains.set(top, [...rulesIn(top), ...(isIgnored(above, `${top}/`) ? [] : above)]);
  }

  /** The test for the entries of a folder, if any rule bears on them. It does not look at the folder itself. */
  within(folder: string): ((path: string, isFolder: boolean) => boolean) | undefined {
    const chain = this.chainOf(folder);
    return chain.length > 0 ? (path, isFolder) => isIgnored(chain, isFolder ? `${path}/` : path) : undefined;
  }

  private chainOf(folder: string): Rules[] {
    let chain = this.chains.get(folder);
    if (!chain) {
      const inherited = pathInside(this.top, folder) ? this.chainOf(paths.parent(folder)) : [];
      this.chains.set(folder, (chain = [...rulesIn(folder), ...inherited]));
    }
    return chain;
  }
}

/** The folder and those above it up to its repository's root; none if it is in no repository. */
export function repositoryFoldersOf(folder: string): string[] {
  const ancestors = ancestorsOf(folder);
  return ancestors.slice(0, ancestors.findIndex((above) => fs.existsSync(childPath(above, '.git'))) + 1);
}

function rulesIn(folder: string): Rules[] {
  const file = childPath(folder, '.gitignore');
  const text = fs.existsSync(file) ? attempt(() => fs.readFileSync(file, 'utf8')) : undefined;
  return text ? [{ folder, patterns: ignore({ ignorecase: IGNORES_CASE, allowRelativePaths: true }).add(text) }] : [];
}

function isIgnored(chain: readonly Rules[], path: string): boolean {
  for (const { folder, patterns } of chain) {
    const { ignored, unignored } = patterns.test(pathInside(folder, path) ?? '');
    if (ignored || unignored) return ignored;
  }
  return false;
}
