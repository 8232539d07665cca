import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import node from 'eslint-plugin-n';
import typescript from 'typescript-eslint';
import { noImportCircles } from './tools/lint/no-import-circles.js';

/** Each part of the helper, with the parts that it may import. */
const HELPER_PARTS = {
  common: [],
  input: [],
  mixer: ['input'],
  audio: ['common', 'mixer'],
  desks: ['common', 'input', 'mixer'],
  config: ['common', 'input', 'mixer'],
  bus: ['common'],
  firmware: ['common', 'bus', 'desks'],
  install: ['common', 'config', 'bus', 'audio', 'desks'],
  service: ['common', 'input', 'mixer', 'audio', 'desks', 'config', 'bus'],
  'virtual-desk': ['common', 'desks'],
  cli: [
    'common',
    'input',
    'mixer',
    'config',
    'bus',
    'desks',
    'firmware',
    'install',
    'service',
    'virtual-desk',
  ],
};

const forbid = (files, ...patterns) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

function boundary(part, allowed) {
  const others = Object.keys(HELPER_PARTS).filter((other) => other !== part && !allowed.includes(other));
  return {
    regex: `^(\\.\\./)+(helper/)?(${[...others, 'extension', 'tools', 'tests'].join('|')})/`,
    message: `helper/${part} may import ${allowed.join(', ') || 'no other part'}.`,
  };
}

export default defineConfig(
  { ignores: ['**/dist/', '**/target/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ['{helper,schemas,tools,extension}/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { own: { rules: { 'no-import-circles': noImportCircles } } },
    rules: { '@typescript-eslint/switch-exhaustiveness-check': 'error', 'own/no-import-circles': 'error' },
  },
  {
    files: ['**/*.ts'],
    ignores: ['**/tests/**', '**/*.test.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
    },
  },
  {
    // The helper runs on the Node of `engines`. Tools and tests may need a newer one.
    files: ['{helper,schemas}/**/*.ts'],
    plugins: { n: node },
    rules: {
      'n/no-unsupported-features/es-builtins': 'error',
      'n/no-unsupported-features/es-syntax': 'error',
      // The rule misses that isUtf8 is in 18.14 too.
      'n/no-unsupported-features/node-builtins': [
        'error',
        { allowExperimental: true, ignores: ['buffer.isUtf8'] },
      ],
    },
  },
  { rules: { eqeqeq: 'error', 'max-lines': ['error', { max: 400, skipBlankLines: true }] } },

  Object.entries(HELPER_PARTS).map(([part, allowed]) =>
    forbid([`helper/${part}/**`], boundary(part, allowed)),
  ),
  forbid(['helper/mixer/**'], boundary('mixer', HELPER_PARTS.mixer), {
    regex: '^[^.]',
    message: 'The mixer does no I/O.',
  }),
  {
    files: ['helper/mixer/**'],
    rules: {
      'no-restricted-globals': ['error', 'Date', 'performance', 'process', 'setTimeout', 'setInterval'],
    },
  },
  forbid(['helper/virtual-desk/**'], {
    regex: '^\\.\\./(?!common/|desks/pavu/(wire|frames)\\.ts)',
    message: 'The virtual desk knows only the wire protocol.',
  }),
  forbid(['extension/**'], {
    regex: '^(node:|(\\.\\./)+helper/)',
    message: 'The extension reaches the helper over D-Bus only.',
  }),
);
