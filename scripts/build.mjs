// Builds everything that ships into dist/.
import { build } from 'esbuild';
import { rmSync } from 'node:fs';
import { tsImport } from 'tsx/esm/api';
import './build-kernels.mjs';
import { bundleForNode, COMMON, NODE } from './lib/bundle.mjs';
import { writeNotices } from './lib/notices.mjs';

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

rmSync('dist', { recursive: true, force: true });
const builds = await Promise.all([
  bundleForNode(
    { cli: 'src/cli/main.ts', worker: 'src/worker/main.ts', helper: 'src/worker/pool/helper.ts' },
    'dist',
  ),
  build({
    ...NODE,
    entryPoints: ['src/editor/extension.ts'],
    format: 'cjs',
    plugins: [importVscodeOnce],
    outfile: 'dist/extension.cjs',
  }),
  build({ ...COMMON, entryPoints: { webview: 'webview/main.ts' }, target: 'es2022', outdir: 'dist' }),
]);
writeNotices(builds.flat(), 'dist/THIRD-PARTY-NOTICES.txt');
await tsImport('./write-schema.ts', import.meta.url);
