import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import polymat from './tooling/lint/src/index.js';

/** A package may import only from the layers before its own. */
const LAYERS = [
  ['poly-core'],
  ['loops'],
  ['smith-mcmillan'],
  ['realization'],
  ['bezout'],
  ['interactor', 'pinverse', 'decentralized', 'optimal'],
  ['formats'],
  ['report'],
];
/** The folders of `poly-core/src`, the lowest first. Each is also a public entry. */
const CORE_LAYERS = ['base', 'algebra', 'numeric', 'systems', 'text', 'plugin'];
const TESTS = ['**/*.test.ts', '**/*.fixtures.ts', '**/test/**/*.ts'];

/** A plugin asks what a field can do, so that it serves the fields of others too. */
const FIELD_TESTS = [
  'Identifier[name=/^(is|require)FieldAmong$/]',
  'BinaryExpression > MemberExpression[property.name="name"][object.name=/[fF]ield$/]',
  'BinaryExpression > MemberExpression[property.name="name"][object.property.name="field"]',
  'BinaryExpression[operator=/^[!=]==$/][left.name=/[fF]ield$/][right.name=/^(Q|Qi|R|C)$/]',
  'BinaryExpression[operator=/^[!=]==$/][left.property.name="field"][right.name=/^(Q|Qi|R|C)$/]',
].map((selector) => ({ selector, message: 'Ask for a capability, and not which field this is.' }));

function importRule(name, allowed) {
  const coreEntries = allowed.includes('poly-core') ? CORE_LAYERS : [];
  const entries = [...allowed, ...coreEntries.map((layer) => `poly-core/${layer}`)];
  const patterns = [
    {
      regex: `^@polymat/(?!(${entries.join('|')})$)`,
      message: `${name} may import only the public entries of: ${allowed.join(', ') || 'no package'}.`,
    },
    {
      regex: `^(node:|(${builtinModules.join('|')})$)`,
      message: 'Packages run in browsers too.',
    },
    { regex: '^\\.\\./.*/(src|dist)/', message: 'Import another package by its name.' },
  ];
  return {
    files: [`packages/${name}/src/**/*.ts`],
    ignores: TESTS,
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', 'process', 'Buffer', 'window', 'document'],
    },
  };
}

export default defineConfig(
  globalIgnores(['**/dist', '**/.turbo', '**/*.generated.ts', 'docs/api']),
  js.configs.recommended,
  typescript.configs.strict,
  { rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error' } },
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    ignores: TESTS,
    rules: {
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['{packages,apps,tooling,examples}/*/src/**/*.{ts,js}'],
    plugins: { polymat },
    rules: { 'polymat/no-folder-cycle': 'error' },
  },
  {
    files: ['packages/poly-core/src/**/*.ts'],
    rules: { 'polymat/no-upward-import': ['error', CORE_LAYERS] },
  },
  {
    files: ['{packages,examples}/*/src/**/*.ts'],
    ignores: ['packages/poly-core/**', ...TESTS],
    rules: { 'no-restricted-syntax': ['error', ...FIELD_TESTS] },
  },
  LAYERS.flatMap((layer, k) => layer.map((name) => importRule(name, LAYERS.slice(0, k).flat()))),
);
