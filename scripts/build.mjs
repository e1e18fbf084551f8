// Builds everything that ships into dist/.
import { build } from 'esbuild';
import { rmSync } from 'node:fs';
import './build-kernels.mjs';
import { tsImport } from 'tsx/esm/api';

const common = { bundle: true, minify: true, keepNames: false, logLevel: 'warning', legalComments: 'none' };
const node = { ...common, platform: 'node', target: 'node20', mainFields: ['module', 'main'] };

// Bundled CommonJS packages call require, which an ES module lacks.
const REQUIRE =
  "import { createRequire as __require } from 'node:module'; const require = __require(import.meta.url);";

rmSync('dist', { recursive: true, force: true });
await Promise.all([
  // Split, so that a run loads only its own kind and formats.
  build({
    ...node,
    entryPoints: { cli: 'src/cli/main.ts', worker: 'src/worker/main.ts', helper: 'src/worker/pool/helper.ts' },
    format: 'esm',
    splitting: true,
    outdir: 'dist',
    banner: { js: REQUIRE },
  }),
  build({
    ...node,
    entryPoints: ['src/editor/extension.ts'],
    format: 'cjs',
    external: ['vscode'],
    outfile: 'dist/extension.cjs',
  }),
  build({ ...common, entryPoints: { webview: 'webview/main.ts' }, target: 'es2022', outdir: 'dist' }),
]);
await tsImport('./write-schema.ts', import.meta.url);
