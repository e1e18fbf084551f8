import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

/** The layers of src/ that each may import. Imports point inward only. */
const LAYERS = {
  numerics: [],
  science: ['numerics'],
  results: ['numerics', 'data'],
  data: ['numerics'],
  experiments: ['numerics', 'science', 'data', 'results'],
  worker: ['numerics', 'data', 'results', 'experiments'],
  cli: ['numerics', 'data', 'results', 'experiments', 'worker'],
  editor: ['numerics', 'data', 'results', 'experiments', 'worker'],
};

const NO_EDITOR = { regex: '^vscode$', message: 'Only src/editor imports vscode.' };
const NO_IO = { regex: '^node:', message: 'This layer does no I/O.' };

function layerRule(files, allowed, more) {
  const outer = Object.keys(LAYERS).filter((layer) => !allowed.includes(layer));
  const outward = {
    regex: `^(\\.\\./)+(src/)?(${outer.join('|')})/`,
    message: `This layer may import only: ${allowed.join(', ')}.`,
  };
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns: [outward, ...more] }] } };
}

function extraRules(layer) {
  if (layer === 'editor') return [];
  return layer === 'numerics' || layer === 'science' ? [NO_EDITOR, NO_IO] : [NO_EDITOR];
}

export default ts.config(
  { ignores: ['dist', '.vscode-test', 'test-results', '**/*.generated.ts', 'src/numerics/kernels/assembly'] },
  js.configs.recommended,
  ts.configs.strict,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**/*.ts', 'webview/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { eqeqeq: 'error', 'max-lines': ['error', 350] },
  },
  Object.entries(LAYERS).map(([layer, inner]) =>
    layerRule(`src/${layer}/**`, [layer, ...inner], extraRules(layer)),
  ),
  layerRule('webview/**', ['results'], [NO_EDITOR, NO_IO]),
);
