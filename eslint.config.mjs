import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

// Lowest first. docs/architecture.md explains each rule below.
const PURE_LAYERS = ['trees', 'formats', 'dag', 'kernel', 'learn', 'corpus', 'features'];
const LAYERS = [...PURE_LAYERS, 'workspace', 'lsp', 'cli'];

const NO_EDITOR = { regex: '^vscode($|-language)', message: 'Only lsp/ and the client know the editor.' };
const NO_IO = {
  regex: '^(node:(?!buffer$)|(fs|os|path|child_process|worker_threads|fdir|chokidar|tinypool)($|/))',
  message: 'Only workspace/ and the fronts do I/O.',
};
const NO_NETWORK = { regex: '^(node:)?(https?|http2|net|dns|tls|dgram)$', message: 'Nothing touches the network.' };

function restrictImports(files, patterns) {
  return { files: [files], rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] } };
}

function layerRules(layer, index) {
  const outside = [...LAYERS.slice(index + 1), 'client'];
  return restrictImports(`server/src/${layer}/**`, [
    { regex: `^(\\.\\./)+(${outside.join('|')})/`, message: `${layer}/ imports only the layers below it.` },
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
