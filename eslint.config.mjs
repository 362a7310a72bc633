import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

// The folders of server/src and those in each, lowest first. docs/architecture.md explains each rule below.
const LAYOUT = {
  base: [],
  syntax: ['trees', 'alignment', 'addresses', 'edits', 'formats', 'editing'],
  method: ['dag', 'kernel', 'learn'],
  index: ['config', 'places', 'pages', 'classes', 'corpus', 'outlines'],
  analysis: ['snippets', 'classification', 'similarity', 'explanation', 'views'],
  lint: ['links', 'blocks', 'translation', 'rules'],
  host: ['disk', 'git', 'reading', 'history', 'jobs', 'workspace'],
  api: [],
  lsp: [],
  cli: [],
};
const LAYERS = Object.entries(LAYOUT).flatMap(([top, inner]) =>
  inner.length === 0 ? top : inner.map((name) => `${top}/${name}`),
);
const PURE_LAYERS = LAYERS.slice(0, LAYERS.indexOf('host/disk'));

const namesIn = (folder) => readdirSync(new URL(`server/src/${folder}`, import.meta.url));
const unlisted = namesIn('')
  .flatMap((top) => (LAYOUT[top]?.length ? namesIn(top).map((name) => `${top}/${name}`) : top))
  .filter((layer) => !LAYERS.includes(layer));
if (unlisted.length > 0) throw new Error(`Give ${unlisted.join(', ')} a place in LAYOUT.`);

const NO_EDITOR = { regex: '^vscode($|-language)', message: 'Only lsp/ and the client know the editor.' };
const NO_IO = {
  regex: '^(node:(?!(buffer|timers/promises)$)|(fs|os|path|child_process|worker_threads|chokidar)($|/))',
  message: 'Only host/ and the fronts do I/O.',
};
const NO_NETWORK = { regex: '^(node:)?(https?|http2|net|dns|tls|dgram)$', message: 'Nothing touches the network.' };

const ASK_THE_FORMAT = "A rule asks a format's content model or editor, and never which format it has.";
const NO_FORMAT_MODULE = { regex: '/formats/(?!(content|content-model|editor|notation)$)', message: ASK_THE_FORMAT };
const NO_FORMAT_NAME = ['MemberExpression > Identifier.property', 'ObjectPattern > Property > Identifier.key'].map(
  (selector) => ({ selector: `${selector}[name='format']`, message: ASK_THE_FORMAT }),
);

function restrictImports(files, patterns) {
  return { files: [files], rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] } };
}

function layerRules(layer, index) {
  // A relative path to a layer in the same folder leaves out that folder's name.
  const ownFolder = new RegExp(`^${layer.split('/')[0]}/`);
  const outside = [...LAYERS.slice(index + 1).map((later) => later.replace(ownFolder, '')), 'client'];
  return restrictImports(`server/src/${layer}/**`, [
    { regex: `^(\\.\\./)+(${outside.join('|')})(/|$)`, message: `${layer}/ imports only the layers before it.` },
    NO_NETWORK,
    ...(layer.startsWith('lint/') ? [NO_FORMAT_MODULE] : []),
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
  { files: ['server/src/lint/**'], rules: { 'no-restricted-syntax': ['error', ...NO_FORMAT_NAME] } },
  restrictImports('client/**', [
    {
      regex: '/server/src/(?!lsp/protocol$|syntax/alignment/)',
      message: "The client imports only the protocol's types and the aligner.",
    },
    { regex: '/server/src/lsp/protocol$', allowTypeImports: true, message: 'Use `import type`.' },
    NO_NETWORK,
  ]),
);
