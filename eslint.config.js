import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default defineConfig(
  globalIgnores([
    'target',
    'fuzz',
    'test-results',
    'www/dist',
    'www/site-dist',
    'www/wasm',
    'www/src/generated',
  ]),
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: { eqeqeq: ['error', 'smart'], 'prefer-const': 'error' },
  },
  {
    // What www/test/support/page.html and the tests themselves define in the page.
    files: ['www/test/**/*.js'],
    languageOptions: {
      globals: Object.fromEntries(
        [
          'addViewer',
          'controller',
          'devices',
          'events',
          'liveContexts',
          'model',
          'next',
          'outcome',
          'requests',
          'viewer',
          'wasmBytes',
        ].map((name) => [name, 'readonly']),
      ),
    },
  },
  {
    files: ['www/src/**/*.ts', 'www/site/**/*.ts'],
    extends: [typescript.configs.recommendedTypeCheckedOnly],
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
  },
);
