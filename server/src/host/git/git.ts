/**
 * Runs git, which may be missing. A repository's configuration can name programs, such as filters, a pager, a file
 * monitor or a signature checker, so only plumbing that reads stored objects is used, and it never looks at the work tree.
 */
import { execFile, spawnSync } from 'node:child_process';
import path from 'node:path';
import { MEGABYTE } from '../../base/units';
import { isMissing } from '../disk/files';

export type GitArguments = readonly [
  'cat-file' | 'diff-tree' | 'ls-files' | 'ls-tree' | 'merge-base' | 'rev-list' | 'rev-parse',
  ...string[],
];

/** Thrown when git is missing or fails. The message is a clause, so that it can follow "since" in a sentence. */
export class GitError extends Error {}

/** Git's output is often turned into a string, and V8's strings end at about 512 MB. */
const MOST_OUTPUT = 500 * MEGABYTE;
/** Reading the history of a very large repository can take a minute. After five, git is taken to be stuck. */
const TIMEOUT_MS = 300_000;

const ENVIRONMENT = {
  // Without these, a partial clone would fetch a file that it lacks, by running a program and using the network.
  GIT_NO_LAZY_FETCH: '1',
  GIT_ALLOW_PROTOCOL: 'none',
  GIT_TERMINAL_PROMPT: '0',
  GIT_OPTIONAL_LOCKS: '0',
  // Git's messages are quoted in our own, and so must be in English.
  LC_ALL: 'C',
};
/**
 * Git sets these variables when it runs us as a hook. They are removed, since they would make every folder seem to lie
 * in the hook's repository.
 */
const INHERITED = /^GIT_(?:DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|PREFIX|\w+_PATHSPECS)$/i;

/**
 * Runs git in the repository at `root` and returns its output, or throws a `GitError`. It blocks, so the editor calls
 * it on a worker.
 */
export function git(root: string, args: GitArguments, input = ''): Buffer {
  const { error, status, stdout, stderr } = spawnSync('git', argumentsOf(root, args), {
    ...optionsOf(root),
    input: Buffer.from(input),
  });
  if (error && !status) throw new GitError(isMissing(error) ? 'git is not installed' : `git failed: ${error.message}`);
  if (status !== 0) throw new GitError(`git says: ${stderr.toString().replace(/\s+/g, ' ').trim().replace(/\.$/, '')}`);
  return stdout;
}

/** Like `git`, but does not block. It resolves to undefined if git is missing or fails. */
export function gitInBackground(root: string, args: GitArguments): Promise<Buffer | undefined> {
  return new Promise((resolve) => {
    execFile('git', argumentsOf(root, args), optionsOf(root), (error, output) => resolve(error ? undefined : output));
  });
}

/** Runs an action, and returns undefined if git fails. This suits questions to which a failure means "no". */
export function unlessGitFails<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof GitError) return undefined;
    throw error;
  }
}

function argumentsOf(root: string, args: GitArguments): string[] {
  // Before version 2.35, git took `false` for the name of a file monitor.
  return ['-C', root, '--no-pager', '-c', 'core.fsmonitor=', ...args];
}

function optionsOf(root: string): {
  cwd: string;
  env: NodeJS.ProcessEnv;
  encoding: 'buffer';
  maxBuffer: number;
  timeout: number;
  windowsHide: boolean;
} {
  const own = Object.entries(process.env).filter(([name]) => !INHERITED.test(name));
  return {
    // Windows looks for a program in the working folder first, which must not be the repository.
    cwd: path.dirname(process.execPath),
    // With a damaged `.git`, git would go on to a repository further up.
    env: { ...Object.fromEntries(own), ...ENVIRONMENT, GIT_CEILING_DIRECTORIES: path.dirname(root) },
    encoding: 'buffer',
    maxBuffer: MOST_OUTPUT,
    timeout: TIMEOUT_MS,
    windowsHide: true,
  };
}
