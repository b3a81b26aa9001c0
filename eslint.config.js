import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import svelte from 'eslint-plugin-svelte';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Data flows left to right: a layer may import only those before it. */
const LAYERS = [
  'abi',
  'project',
  'compiler',
  'language',
  'machine',
  'debugger',
  'classroom',
  'content',
  'ui',
  'cli',
];
/** The machine's folders, from the bottom up. Each may import only those before it. */
const ROOMS = ['engine', 'checks', 'contexts', 'kernel', 'io', 'net'];
const TESTS = ['**/*.test.ts', 'tests/**', 'e2e/**'];

const forbid = (regex, rule) => ({ regex, message: `${rule} See docs/architecture.md.` });
const MACHINE_DOOR = forbid('/machine/', 'Enter the machine through its index.');
const ROOM_DOORS = forbid(
  `^\\.\\.?/(\\.\\./)*(${ROOMS.join('|')})/`,
  'Enter a room through its index.',
);

function layerPatterns(layer) {
  const later = layer === 'cli' ? ['ui'] : LAYERS.slice(LAYERS.indexOf(layer) + 1);
  return [
    forbid(`^(\\.\\./)+(${later.join('|')})(/|$)`, `${layer}/ may not depend on a later layer.`),
    layer === 'machine' ? ROOM_DOORS : MACHINE_DOOR,
    ...(layer === 'cli' ? [] : [forbid('^node:', 'Only cli/ touches Node.')]),
  ];
}

const importRules = (files, patterns) => ({
  files,
  ignores: TESTS,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

/** A room's files lie one or two folders below the machine's own. */
function roomRules(room, index) {
  const allowed = [...ROOMS.slice(0, index), 'abi', 'compiler', 'format', 'limits', 'project'];
  const above = (up) =>
    forbid(
      `^${up}(?!(\\.\\./)?(${allowed.join('|')})(/|$))`,
      `${room}/ may import only the rooms below it.`,
    );
  return [
    importRules([`src/machine/${room}/*`], [...layerPatterns('machine'), above('\\.\\./')]),
    importRules(
      [`src/machine/${room}/*/*`],
      [...layerPatterns('machine'), above('\\.\\./\\.\\./')],
    ),
  ];
}

const structure = [
  ...LAYERS.map((layer) => importRules([`src/${layer}/**`], layerPatterns(layer))),
  ...ROOMS.flatMap(roomRules),
  importRules(['bench/**', 'scripts/**'], [MACHINE_DOOR]),
  {
    files: ['src/**/*.ts'],
    ignores: ['src/ui/**', ...TESTS],
    rules: {
      'no-restricted-globals': ['error', 'window', 'document', 'localStorage', 'navigator'],
    },
  },
  {
    files: ['src/**/*.ts', 'src/**/*.svelte'],
    ignores: TESTS,
    plugins: { 'import-x': importX },
    // An imported component is read with the options of the file that imports it.
    languageOptions: { parserOptions: { parser: ts.parser } },
    settings: {
      'import-x/extensions': ['.ts', '.svelte'],
      'import-x/parsers': {
        '@typescript-eslint/parser': ['.ts'],
        'svelte-eslint-parser': ['.svelte'],
      },
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.js'] })],
    },
    // An import of types alone does not count.
    rules: {
      'import-x/no-cycle': [
        'error',
        { ignoreExternal: true, allowUnsafeDynamicCyclicDependency: true },
      ],
    },
  },
];

export default defineConfig(
  globalIgnores(['dist', 'dist-cli', '.generated', 'test-results', 'playwright-report']),
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
  },
  {
    files: ['**/*.ts', '**/*.svelte'],
    ignores: TESTS,
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  structure,
);
