// Builds everything that ships into dist/. With --watch, it builds for the debugger, and again after each edit.
import { build } from 'esbuild';
import { rmSync } from 'node:fs';
import { tsImport } from 'tsx/esm/api';
import './build-kernels.mjs';
import { COMMON, NODE, nodeBundles } from './lib/bundle.mjs';
import { writeNotices } from './lib/notices.mjs';
import { watchBundles } from './lib/watch.mjs';

/** esbuild would copy the API's hundreds of names for each file that imports it, which slows activation. */
const importVscodeOnce = {
  name: 'import-vscode-once',
  setup(bundler) {
    bundler.onResolve({ filter: /^vscode$/ }, ({ path, namespace }) =>
      namespace === 'once' ? { path, external: true } : { path, namespace: 'once' },
    );
    bundler.onLoad({ filter: /./, namespace: 'once' }, () => ({ contents: "export * from 'vscode';" }));
  },
};

const bundles = [
  ...nodeBundles(
    { cli: 'src/cli/main.ts', worker: 'src/worker/main.ts', helper: 'src/worker/pool/helper.ts' },
    'dist',
  ),
  {
    ...NODE,
    entryPoints: ['src/editor/extension.ts'],
    format: 'cjs',
    plugins: [importVscodeOnce],
    outfile: 'dist/extension.cjs',
  },
  {
    ...COMMON,
    entryPoints: { webview: 'webview/main.ts' },
    target: 'es2022',
    loader: { '.svg': 'dataurl' },
    outdir: 'dist',
  },
];

rmSync('dist', { recursive: true, force: true });
if (process.argv.includes('--watch')) {
  await watchBundles(bundles);
} else {
  writeNotices(await Promise.all(bundles.map((options) => build(options))), 'dist/THIRD-PARTY-NOTICES.txt');
  await tsImport('./write-schema.ts', import.meta.url);
}
