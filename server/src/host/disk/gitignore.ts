import fs from 'node:fs';
import ignore, { type Ignore } from 'ignore';
import { pathInside } from '../../base/paths';
import { attempt } from './files';
import { excludeFilesOf, isRepositoryRoot, readGitFile, repositoryFoldersOf } from './git-repository';
import { childPath, IGNORES_CASE, paths } from './paths';

type EntryTest = (path: string, isFolder: boolean) => boolean;

/** The patterns of one file, and the folder that they are relative to. */
interface Rules {
  readonly folder: string;
  readonly patterns: Ignore;
}

/** A name that only a pattern for everything matches. */
const ANY_NAME = '\x01';

/** What git ignores in one folder, by the patterns inside it and those above it in its repository. */
export class GitIgnore {
  /** For each folder seen, the rules in force there, the strongest first. */
  private readonly chains = new Map<string, Rules[]>();

  constructor(
    private readonly top: string,
    mayBeDocument: (path: string, name: string) => boolean,
  ) {
    let above: Rules[] = [];
    for (const folder of repositoryFoldersOf(top).slice(1).reverse()) {
      above = chainIn(folder, above);
      // Someone who opens an ignored folder, such as a built site, wants to see it.
      const next = childPath(folder, pathInside(folder, top)?.split('/')[0] ?? '');
      if (testFor(folder, above)(next, true)) above = [];
    }
    // The same goes for a folder of which git ignores the content, as with `dist/*`, or `*` in its own file.
    const chains = [chainIn(top, above), chainIn(top, [])];
    const isKept = (chain: Rules[]): boolean => isRepositoryRoot(top) || !ignoresAll(top, chain, mayBeDocument);
    this.chains.set(top, chains.find(isKept) ?? []);
  }

  /** The test for the entries of a folder, if any rule bears on them. It does not look at the folder itself. */
  within(folder: string): EntryTest | undefined {
    const chain = this.chainOf(folder);
    return chain.length > 0 ? testFor(folder, chain) : undefined;
  }

  /** Whether git ignores a path below the top or a folder on the way to it, or would if they were made. */
  ignores(path: string): boolean {
    let folder = this.top;
    return (pathInside(folder, path)?.split('/') ?? []).some((name) => {
      const isIgnored = this.within(folder);
      folder = childPath(folder, name);
      return isIgnored?.(folder, true) ?? false;
    });
  }

  private chainOf(folder: string): Rules[] {
    let chain = this.chains.get(folder);
    if (!chain) {
      const inherited = pathInside(this.top, folder) ? this.chainOf(paths.parent(folder)) : [];
      this.chains.set(folder, (chain = chainIn(folder, inherited)));
    }
    return chain;
  }
}

/** A repository inside another inherits no rules from it. */
function chainIn(folder: string, inherited: readonly Rules[]): Rules[] {
  const rulesIn = (file: string): Rules[] => {
    const text = readGitFile(file);
    return text ? [{ folder, patterns: noPatterns().add(text.normalize()) }] : [];
  };
  const weaker = isRepositoryRoot(folder) ? excludeFilesOf(folder).flatMap(rulesIn) : inherited;
  return [...rulesIn(childPath(folder, '.gitignore')), ...weaker];
}

function testFor(folder: string, chain: readonly Rules[]): EntryTest {
  const tests = chain.map((rules) => {
    // The `ignore` package also tests the folders on a path, but it sees the patterns of one file only. A stronger file
    // may have admitted such a folder again, so we add patterns that admit every folder down to this one.
    const depth = pathInside(rules.folder, folder)?.split('/').length ?? 0;
    return { base: rules.folder, patterns: noPatterns().add(rules.patterns).add(admittingFolders(depth)) };
  });
  return (path, isFolder) => {
    for (const { base, patterns } of tests) {
      const relative = (pathInside(base, path) ?? '').normalize();
      const { ignored, unignored } = patterns.test(isFolder ? `${relative}/` : relative);
      if (ignored || unignored) return ignored;
    }
    return false;
  };
}

const admittingByDepth: Ignore[] = [];

/** Patterns that admit every folder down to a depth, and match nothing deeper. */
function admittingFolders(depth: number): Ignore {
  return (admittingByDepth[depth] ??= noPatterns().add(
    Array.from({ length: depth }, (_, level) => `!/${'*/'.repeat(level + 1)}`),
  ));
}

/** Whether the rules ignore any name in a folder, with no exception that could hold a document. */
function ignoresAll(folder: string, chain: Rules[], mayBeDocument: (path: string, name: string) => boolean): boolean {
  const isIgnored = testFor(folder, chain);
  if (!isIgnored(childPath(folder, ANY_NAME), false)) return false;
  return (attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? []).every((entry) => {
    const path = childPath(folder, entry.name);
    return isIgnored(path, entry.isDirectory()) || !(entry.isDirectory() || mayBeDocument(path, entry.name));
  });
}

function noPatterns(): Ignore {
  return ignore({ ignorecase: IGNORES_CASE, allowRelativePaths: true });
}
