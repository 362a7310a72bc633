import { build, context, type BuildOptions } from 'esbuild';

const watch = process.argv.includes('--watch');

const node: BuildOptions = {
  entryPoints: {
    cli: 'server/src/cli/main.ts',
  },
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  external: ['vscode'],
  sourcemap: 'linked',
  logLevel: 'warning',
};

async function main(): Promise<void> {
  await (watch ? (await context(node)).watch() : build(node));
}

main().catch(() => (process.exitCode = 1));
