import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

// The folders of server/src, lowest first. docs/architecture.md explains each rule below.
const LAYERS = [
  ...['base', 'trees', 'formats', 'dag', 'kernel', 'learn', 'editing', 'config', 'places', 'content', 'classes'],
  ...['corpus', 'source', 'classification', 'similarity', 'explanation', 'blocks', 'translation', 'rules', 'views'],
  ...['disk', 'reading', 'jobs', 'workspace', 'api', 'lsp', 'cli'],
];
const PURE_LAYERS = LAYERS.slice(0, LAYERS.indexOf('disk'));

const unlisted = readdirSync(new URL('server/src', import.meta.url)).filter((name) => !LAYERS.includes(name));
if (unlisted.length > 0) throw new Error(`Give ${unlisted.join(', ')} a place in LAYERS.`);

const NO_EDITOR = { regex: '^vscode($|-language)', message: 'Only lsp/ and the client know the editor.' };
const NO_IO = {
  regex: '^(node:(?!(buffer|timers/promises)$)|(fs|os|path|child_process|worker_threads|chokidar)($|/))',
  message: 'Only disk/ and the layers after it do I/O.',
};
const NO_NETWORK = { regex: '^(node:)?(https?|http2|net|dns|tls|dgram)$', message: 'Nothing touches the network.' };

function restrictImports(files, patterns) {
  return { files: [files], rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] } };
}

function layerRules(layer, index) {
  const outside = [...LAYERS.slice(index + 1), 'client'];
  return restrictImports(`server/src/${layer}/**`, [
    { regex: `^(\\.\\./)+(${outside.join('|')})(/|$)`, message: `${layer}/ imports only the layers before it.` },
    NO_NETWORK,
    ...(layer === 'lsp' ? [] : [NO_EDITOR]),
    ...(PURE_LAYERS.includes(layer) ? [NO_IO] : []),
  ]);
}

export default defineConfig(
  { ignores: ['dist', 'out', '.vscode-test', 'examples'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { rules: { 'no-undef': 'off', eqeqeq: 'error' } },
  {
    files: ['server/**/*.ts', 'client/**/*.ts', 'scripts/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  LAYERS.map(layerRules),
  restrictImports('client/**', [
    { regex: '/server/src/(?!lsp/protocol$)', message: "The client imports only the protocol's types." },
    { regex: '/server/src/lsp/protocol$', allowTypeImports: true, message: 'Use `import type`.' },
    NO_NETWORK,
  ]),
);
