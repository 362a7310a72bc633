import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const suite = (name: string, testTimeout: number, options = {}) => ({
  test: { name, include: [`test/${name}/**/*.test.ts`], testTimeout, hookTimeout: testTimeout, ...options },
});

export default defineConfig({
  test: {
    // The default keeps a core free, which is half of a small machine.
    maxWorkers: availableParallelism(),
    projects: [
      suite('unit', 30_000),
      suite('cli', 120_000),
      suite('lsp', 60_000),
      suite('contract', 60_000),
      suite('corpora', 300_000),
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
