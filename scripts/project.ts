import os from 'node:os';
import path from 'node:path';

export const ROOT = path.resolve(__dirname, '..');
/** Where programs that only the tests need are kept between runs. */
export const USER_CACHE = process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache');

/** A failure whose message says all that the user needs, so it is shown without a stack. */
export class Failure extends Error {}

/** Runs a script's main function and turns its failure into a message and an exit code. */
export function runScript(main: () => Promise<unknown>): void {
  main().catch((error: unknown) => {
    console.error(error instanceof Failure ? error.message : error);
    process.exitCode = 1;
  });
}
