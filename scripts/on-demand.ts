/** Large modules that many runs never need. In files of their own, they are not even read until then. */
import path from 'node:path';
import type { Plugin } from 'esbuild';
import { ROOT } from './project';

interface Chunk {
  readonly in: string;
  readonly out: string;
  /** For a module that the source imports plainly: the one function that it is used for, whose first call loads it. */
  readonly onCallOf?: string;
}

/** Each has its own copy of the modules that it imports, so `instanceof` does not hold across their borders. */
export const CHUNKS: readonly Chunk[] = [
  { in: 'server/src/lsp/server.ts', out: 'server' },
  { in: 'server/src/formats/html/read.ts', out: 'html', onCallOf: 'readHtml' },
  { in: 'server/src/config/globs.ts', out: 'globs', onCallOf: 'matcherOf' },
  { in: 'iconv-lite', out: 'encodings' },
  { in: 'encoding-sniffer/sniffer', out: 'sniffer' },
];

const NAMESPACE = 'on-demand';

export const loadOnDemand: Plugin = {
  name: 'load-on-demand',
  setup(bundle) {
    bundle.onResolve({ filter: /./ }, ({ path: wanted, kind, resolveDir, namespace }) => {
      if (namespace === NAMESPACE) return { path: wanted, external: true };
      const file = path.resolve(resolveDir, `${wanted}.ts`);
      const chunk = CHUNKS.find((chunk) => chunk.in === wanted || path.resolve(ROOT, chunk.in) === file);
      if (!chunk || kind === 'entry-point') return undefined;
      const built = `./${chunk.out}.js`;
      return chunk.onCallOf
        ? { path: built, namespace: NAMESPACE, pluginData: chunk.onCallOf }
        : { path: built, external: true };
    });
    bundle.onLoad({ filter: /./, namespace: NAMESPACE }, ({ path: built, pluginData }) => {
      const name = pluginData as string;
      return {
        contents: `let loaded; export const ${name} = (...all) => (loaded ??= require('${built}')).${name}(...all);`,
      };
    });
  },
};
