// The rules for imports, which `npm run lint` checks. Type imports and dynamic imports count too.

/** The folders of src/. Each may import only from those before it. */
const LAYERS = [
  'numerics',
  'science',
  'data',
  'observations',
  'figures',
  'results',
  'language',
  'kinds',
  'engine',
  'assist',
  'worker',
  'editor',
  'cli',
];

const anyOf = (names) => `(?:${names.join('|')})`;
const forbid = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to });

const NODE = { dependencyTypes: ['core'] };
const KIND_FOLDER = { path: '^src/kinds/[^/]+/', pathNot: '^src/kinds/shared/' };
const FORMAT_READERS = [
  '^src/data/observations/[^/]+/',
  '^src/data/observations/formats\\.ts$',
  '^src/data/netcdf/',
  '^src/data/grids/(?:netcdf|series)\\.ts$',
];
const PURE = [
  '^src/numerics/(?:wording|units)\\.ts$',
  '^src/data/warning\\.ts$',
  '^src/figures/',
  '^src/results/',
];

const layerRules = LAYERS.map((layer, index) =>
  forbid(
    `layer-${layer}`,
    `Of the project, src/${layer} may import only: ${LAYERS.slice(0, index + 1).join(', ')}.`,
    { path: `^src/${layer}/` },
    { path: '^(?:src|webview|scripts|bench|test)/', pathNot: `^src/${anyOf(LAYERS.slice(0, index + 1))}/` },
  ),
);

export default {
  forbidden: [
    forbid('no-circle', 'Move what these files share into a file of its own.', {}, { circular: true }),
    forbid(
      'no-lost-import',
      'This import leads to no file, so no other rule can judge it.',
      {},
      { couldNotResolve: true, path: '^\\.' },
    ),
    ...layerRules,
    forbid(
      'no-unlisted-layer',
      'Give this folder its place in LAYERS.',
      { path: '^src/', pathNot: `^src/${anyOf(LAYERS)}/` },
      {},
    ),
    forbid(
      'engine-names-no-kind',
      'The engine reaches kinds through kinds/kind, kinds/registry and kinds/shared.',
      { path: '^src/engine/' },
      { path: '^src/kinds/', pathNot: '^src/kinds/(?:kind\\.ts$|registry\\.ts$|shared/)' },
    ),
    forbid(
      'kinds-stay-apart',
      'What two kinds share belongs in kinds/shared, or in an earlier layer.',
      { path: '^src/kinds/([^/]+)/' },
      { ...KIND_FOLDER, pathNot: [KIND_FOLDER.pathNot, '^src/kinds/$1/'] },
    ),
    forbid(
      'formats-stay-in-data',
      'Only src/data knows a format by name.',
      { path: '^src/', pathNot: '^src/data/' },
      { path: FORMAT_READERS },
    ),
    forbid(
      'one-way-to-rows',
      'Rows come through src/observations.',
      { path: '^src/', pathNot: '^src/(?:data|observations)/' },
      { path: '^src/data/observations/read\\.ts$' },
    ),
    forbid(
      'no-io',
      'This code does no I/O, so it needs none of Node.',
      { path: '^(?:src/numerics|src/science|webview)/' },
      NODE,
    ),
    forbid(
      'only-editor-imports-vscode',
      'The rest must run without VS Code.',
      { path: '^(?:src|webview)/', pathNot: '^src/editor/' },
      { path: '^vscode$|/@types/vscode/' },
    ),
    forbid(
      'webview-only-draws',
      'The webview may import numerics/wording and units, data/warning, figures and results.',
      { path: '^webview/' },
      { path: '^(?:src|scripts|bench|test)/', pathNot: PURE },
    ),
  ],
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '^src/numerics/kernels/assembly/' },
    skipAnalysisNotInRules: true,
  },
};
