import { defineConfig } from 'vitest/config';

const suite = (name: string, testTimeout: number) => ({
  test: { name, include: [`test/${name}/**/*.test.ts`], testTimeout, hookTimeout: testTimeout },
});

export default defineConfig({
  test: {
    projects: [suite('unit', 30_000), suite('cli', 120_000), suite('lsp', 60_000), suite('corpora', 300_000)],
  },
});
