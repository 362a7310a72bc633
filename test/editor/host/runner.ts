/** What VS Code loads into its extension host as `extensionTestsPath`. */
import { appendFileSync } from 'node:fs';
import path from 'node:path';
import { format } from 'node:util';
import Mocha from 'mocha';

export async function run(): Promise<void> {
  Object.assign(Mocha.reporters.Base, {
    consoleLog: (...args: unknown[]) => appendFileSync(path.join(__dirname, 'report.txt'), `${format(...args)}\n`),
  });
  const mocha = new Mocha({ timeout: 90_000, slow: 10_000, color: false, failZero: true });
  mocha.addFile(path.join(__dirname, 'suite.js'));
  const failures = await new Promise<number>((resolve) => mocha.run(resolve));
  if (failures > 0) throw new Error(`${failures} of the tests failed.`);
}
