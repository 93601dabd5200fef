import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Each layer may import only those after it. */
const LAYERS = [
  ['desktop', 'server', 'cli'],
  ['service'],
  ['jobs'],
  ['survey'],
  ['edit'],
  ['segy', 'geo'],
  ['threads'],
  ['io'],
];

/** Covers `import()` too, which no-restricted-imports does not. */
function forbid(files, ...bans) {
  const nodes = ':matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration)';
  const selectors = bans.map(([pattern, message]) => ({
    selector: `${nodes}[source.value=/${pattern.replaceAll('/', '\\u002F')}/]`,
    message,
  }));
  return { files, rules: { 'no-restricted-syntax': ['error', ...selectors] } };
}

const folders = (names) => `^(\\.\\./)+(${names.join('|')})/`;
const ELECTRON = ['^electron$', 'Only main/desktop and preload import electron.'];
const NODE = ['^node:', 'This code runs without Node.'];

const mainLayers = LAYERS.flatMap((layer, depth) =>
  layer.map((name) => {
    // The command line starts the server; no other front end knows another.
    const peers = layer.filter((other) => other !== name && !(name === 'cli' && other === 'server'));
    const above = [...LAYERS.slice(0, depth).flat(), ...peers, 'renderer', 'preload'];
    return forbid(
      [`main/${name}/**`],
      [folders(above), 'Imports point one way: see docs/architecture.md.'],
      ...(name === 'desktop' ? [] : [ELECTRON]),
    );
  }),
);

export default ts.config(
  { ignores: ['dist', 'release', 'main/io/native/build'] },
  js.configs.recommended,
  { files: ['**/*.{ts,svelte}'], extends: [ts.configs.recommended] },
  {
    files: ['{shared,main,preload,renderer}/**/*.ts'],
    ignores: ['**/*.svelte.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
    },
  },
  svelte.configs.recommended,
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
    // The core rule does not know that bindable props must be declared with let.
    rules: { 'prefer-const': 'off', 'svelte/prefer-const': 'error' },
  },
  {
    files: ['renderer/**', 'test/e2e/**', 'test/bench/**', 'test/support/window.js'],
    languageOptions: { globals: globals.browser },
  },
  { files: ['scripts/**', 'test/**', '*.mjs'], languageOptions: { globals: globals.node } },
  { rules: { 'no-eval': 'error', 'no-new-func': 'error' } },
  {
    files: ['main/**'],
    ignores: ['main/launch.ts', 'main/io/{fs,fs-promises,held-files,real-path}.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        ...['node:fs', 'node:fs/promises'].map((name) => ({ name, message: 'Use main/io/fs, which takes any name.' })),
      ],
      'no-restricted-properties': [
        'error',
        ...['realpath', 'realpathSync'].map((property) => ({ property, message: 'Use main/io/real-path.' })),
        ...['fs', 'fsp'].flatMap((object) =>
          ['rename', 'renameSync'].map((property) => ({ object, property, message: 'Use main/io/held-files.' })),
        ),
      ],
    },
  },
  ...mainLayers,
  forbid(['shared/**'], [folders(['main', 'renderer', 'preload']), 'shared/ depends on nothing else.'], ELECTRON, NODE),
  forbid(['renderer/**'], [folders(['main', 'preload']), 'The renderer imports only shared/.'], ELECTRON, NODE),
  forbid(['preload/**'], [folders(['main', 'renderer']), 'The preload script imports only shared/.'], NODE),
);
