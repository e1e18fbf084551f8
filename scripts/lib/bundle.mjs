import { build } from 'esbuild';
import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { commonChunk } from './common-chunk.mjs';
import { separateHdf5 } from './separate-hdf5.mjs';
import { ROOT } from './shell.mjs';

/** REPERR_DEBUG keeps the names, for profiles and stack traces. */
export const COMMON = {
  bundle: true,
  minify: !process.env.REPERR_DEBUG,
  logLevel: 'warning',
  legalComments: 'none',
  metafile: true,
};
export const NODE = { ...COMMON, platform: 'node', target: 'node20', mainFields: ['module', 'main'] };

// Bundled CommonJS packages call require, which an ES module lacks.
const REQUIRE =
  "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);";

/** Modules of one function each, which must be synchronous, and which most runs never call. */
const ON_FIRST_CALL = { 'mathjs-parser': 'parseFormula', 'mathjs-units': 'unitSize' };

const requireOnFirstCall = {
  name: 'require-on-first-call',
  setup(bundler) {
    bundler.onResolve({ filter: /mathjs-\w+\.cjs$/ }, ({ path }) => ({ path, external: true }));
    bundler.onLoad({ filter: /formula.mathjs-\w+\.ts$/ }, ({ path }) => {
      const name = basename(path, '.ts');
      const call = ON_FIRST_CALL[name];
      return { contents: `export const ${call} = (...args) => require('./${name}.cjs').${call}(...args);` };
    });
  },
};

/** JSON.parse reads a large document several times as fast as the JavaScript parser does. */
const jsonAsText = {
  name: 'json-as-text',
  setup(bundler) {
    bundler.onLoad({ filter: /world-atlas.*\.json$/ }, async ({ path }) => ({
      contents: `export default JSON.parse(${JSON.stringify(await readFile(path, 'utf8'))});`,
    }));
  },
};

/** The options of two builds. The first is split, so that a run loads only its own kind and formats. */
export function nodeBundles(entryPoints, outdir) {
  const plugins = [separateHdf5(outdir), requireOnFirstCall, commonChunk, jsonAsText];
  const late = Object.keys(ON_FIRST_CALL).map((name) => join(ROOT, `src/language/formula/${name}.ts`));
  // write-file-atomic seeds its temporary names with __filename, which an ES module lacks too.
  const define = { __filename: 'import.meta.url' };
  return [
    {
      ...NODE,
      entryPoints,
      outdir,
      format: 'esm',
      splitting: true,
      banner: { js: REQUIRE },
      define,
      plugins,
    },
    { ...NODE, entryPoints: late, outdir, format: 'cjs', outExtension: { '.js': '.cjs' } },
  ];
}

export const bundleForNode = (entryPoints, outdir) =>
  Promise.all(nodeBundles(entryPoints, outdir).map((options) => build(options)));
