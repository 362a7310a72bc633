/** For `npm run test:windows`, which sets Wine up and names node.exe in WINDOWS_NODE. */
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { defineConfig } from 'vitest/config';
import { winePool } from './pool.mts';

export default defineConfig({
  test: {
    root: path.resolve(import.meta.dirname, '../..'),
    include: ['test/{windows,cli,lsp,contract}/**/*.test.ts'],
    // That tests a script of the project's own, which needs esbuild, and not the product.
    exclude: ['test/cli/ecosystem.test.ts'],
    pool: winePool(process.env.WINDOWS_NODE ?? 'node.exe'),
    maxWorkers: availableParallelism(),
    testTimeout: 300_000,
    hookTimeout: 120_000,
  },
});
