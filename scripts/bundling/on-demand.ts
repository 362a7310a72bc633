/** Large modules that many runs never need. In files of their own, they are not even read until then. */
import path from 'node:path';
import type { Plugin } from 'esbuild';
import { ROOT } from '../project';

interface Chunk {
  readonly in: string;
  readonly out: string;
  /** Whether it is mostly a dependency's code. */
  readonly isThirdParty?: boolean;
  /** For a module that the source imports plainly: the functions that it is used for. The first call loads it. */
  readonly onCallOf?: readonly string[];
}

/** Each has its own copy of the modules that it imports, so `instanceof` does not hold across their borders. */
export const CHUNKS: readonly Chunk[] = [
  { in: 'server/src/cli/main.ts', out: 'commands' },
  { in: 'server/src/lsp/server.ts', out: 'server' },
  { in: 'server/src/syntax/formats/html/read.ts', out: 'html', onCallOf: ['readHtml'] },
  { in: 'server/src/syntax/formats/markdown/read.ts', out: 'markdown', isThirdParty: true, onCallOf: ['readMarkdown'] },
  { in: 'server/src/syntax/formats/json/read.ts', out: 'json', onCallOf: ['readJson'] },
  {
    in: 'server/src/syntax/formats/yaml/read.ts',
    out: 'yaml',
    isThirdParty: true,
    onCallOf: ['readYaml', 'parseYaml'],
  },
  {
    in: 'server/src/lint/translation/catalogues/icu.ts',
    out: 'icu',
    isThirdParty: true,
    onCallOf: ['icuPlaceholdersIn'],
  },
  {
    in: 'server/src/index/config/globs.ts',
    out: 'globs',
    isThirdParty: true,
    onCallOf: ['matcherOf', 'exactMatcherOf', 'fixedFolderOf'],
  },
  { in: 'iconv-lite', out: 'encodings', isThirdParty: true },
  { in: 'encoding-sniffer/sniffer', out: 'sniffer', isThirdParty: true },
];

/** Each of these modules of Node's takes some milliseconds to load, which is a good part of a short command. */
const SLOW_BUILTIN = /^node:(?:crypto|child_process|worker_threads)$/;

const NAMESPACE = 'on-demand';

export const loadOnDemand: Plugin = {
  name: 'load-on-demand',
  setup(bundle) {
    bundle.onResolve({ filter: /./ }, ({ path: wanted, kind, resolveDir, namespace }) => {
      if (namespace === NAMESPACE) return { path: wanted, external: true };
      if (SLOW_BUILTIN.test(wanted)) return { path: wanted, namespace: NAMESPACE };
      const file = path.resolve(resolveDir, `${wanted}.ts`);
      const chunk = CHUNKS.find((chunk) => chunk.in === wanted || path.resolve(ROOT, chunk.in) === file);
      if (!chunk || kind === 'entry-point') return undefined;
      const built = `./${chunk.out}.js`;
      return chunk.onCallOf
        ? { path: built, namespace: NAMESPACE, pluginData: chunk.onCallOf }
        : { path: built, external: true };
    });
    // The proxy is the prototype, since an import copies a module's own properties at once.
    bundle.onLoad({ filter: SLOW_BUILTIN, namespace: NAMESPACE }, ({ path: name }) => ({
      contents: `const get = (_, key) => (key === '__esModule' ? undefined : require('${name}')[key]);
        module.exports = Object.create(new Proxy({}, { get }));`,
    }));
    bundle.onLoad({ filter: /./, namespace: NAMESPACE }, ({ path: built, pluginData }) => {
      const stubs = (pluginData as string[]).map(
        (name) => `export const ${name} = (...all) => (loaded ??= require('${built}')).${name}(...all);`,
      );
      return { contents: `let loaded; ${stubs.join(' ')}` };
    });
  },
};
