import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** A test that replaces a module needs modules of its own. */
const MOCKING = ['test/unit/**/*.mocked.test.ts'];

/** Node reads these certificates at each start, which adds half to a short command. Only the editor's tests download. */
const OFFLINE = { env: { NODE_EXTRA_CA_CERTS: '' } };

const suite = (name: string, testTimeout: number, options = {}) => ({
  test: { name, include: [`test/${name}/**/*.test.ts`], testTimeout, hookTimeout: testTimeout, ...options },
});

export default defineConfig({
  test: {
    // The default keeps a core free, which is half of a small machine.
    maxWorkers: availableParallelism(),
    projects: [
      // These files share their modules, since loading them anew for each file takes a third of the suite's time.
      suite('unit', 30_000, { isolate: false, exclude: MOCKING }),
      suite('mocking', 30_000, { include: MOCKING }),
      suite('cli', 120_000, OFFLINE),
      suite('lsp', 60_000, OFFLINE),
      suite('contract', 60_000, OFFLINE),
      suite('corpora', 300_000, OFFLINE),
      // After the other suites, in one worker, whose files share one VS Code.
      suite('editor', 180_000, {
        fileParallelism: false,
        isolate: false,
        sequence: { groupOrder: 1 },
        expect: { poll: { timeout: 60_000, interval: 200 } },
      }),
    ],
  },
});
