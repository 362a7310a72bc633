/** Runs git, which may be missing. A repository's configuration can name programs, so only plumbing that runs none is used. */
import { execFile } from 'node:child_process';
import path from 'node:path';
import { MEGABYTE } from '../../base/units';

/** Twice the default limit for a document, which is the largest thing that is asked for. */
const MOST_OUTPUT = 128 * MEGABYTE;

/** A partial clone would fetch a file that it lacks, through a program and over the network. */
const OFFLINE = { GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: '', GIT_TERMINAL_PROMPT: '0', GIT_OPTIONAL_LOCKS: '0' };

/** What a command prints. None if git is missing or fails, as it does outside a repository. */
export function runGit(folder: string, args: readonly string[]): Promise<Buffer | undefined> {
  return new Promise((resolve) => {
    const options = {
      // Windows looks for a program in the working folder first, which must not be the repository.
      cwd: path.dirname(process.execPath),
      env: { ...process.env, ...OFFLINE },
      encoding: 'buffer' as const,
      maxBuffer: MOST_OUTPUT,
      windowsHide: true,
    };
    execFile('git', ['-C', folder, '-c', 'core.fsmonitor=false', ...args], options, (error, output) =>
      resolve(error ? undefined : output),
    );
  });
}
