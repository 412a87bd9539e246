// The lint rules for all JavaScript in the repository. Paths are relative to its root, where .ci/javascript runs eslint.
import js from '@eslint/js';
import globals from 'globals';

const BROWSER = ['crates/server/viewer/*.js', 'crates/wasm/npm/src/**/*.js', 'crates/wasm/npm/**/tests/app/*.js'];

export default [
  { ignores: ['target/', '**/node_modules/'] },
  js.configs.recommended,
  { rules: { eqeqeq: 'error', 'no-var': 'error', 'prefer-const': 'error' } },
  { ignores: BROWSER, languageOptions: { globals: globals.node } },
  // Browser tests hand functions to the page.
  { files: [...BROWSER, 'crates/cli/tests/**/*.mjs'], languageOptions: { globals: globals.browser } },
];
