import path from 'node:path';

export const ROOT = path.resolve(__dirname, '..');

/** A failure whose message says all that the user needs, so it is shown without a stack. */
export class Failure extends Error {}

/** Runs a script's main function and turns its failure into a message and an exit code. */
export function runScript(main: () => Promise<unknown>): void {
  main().catch((error: unknown) => {
    console.error(error instanceof Failure ? error.message : error);
    process.exitCode = 1;
  });
}
