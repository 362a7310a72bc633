import { setTimeout as sleep } from 'node:timers/promises';
import { Failure } from '../project';

/** Tries until the result is truthy. `what` completes "Gave up waiting for". */
export async function poll<Result>(
  what: string,
  attempt: () => Result | Promise<Result>,
  seconds = 60,
): Promise<NonNullable<Result>> {
  const deadline = Date.now() + seconds * 1000;
  do {
    const result = await attempt();
    if (result) return result;
    await sleep(200);
  } while (Date.now() < deadline);
  throw new Failure(`Gave up waiting for ${what} after ${seconds} s.`);
}
