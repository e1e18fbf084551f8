import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

// The rules for imports are in .dependency-cruiser.mjs.
export default ts.config(
  {
    ignores: [
      'dist',
      'coverage',
      '.vscode-test',
      'test-results',
      '**/*.generated.ts',
      'src/numerics/kernels/assembly',
    ],
  },
  js.configs.recommended,
  ts.configs.strict,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**/*.ts', 'webview/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { eqeqeq: 'error', 'max-lines': ['error', 350] },
  },
);
