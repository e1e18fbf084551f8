// esbuild makes a chunk for each set of entries that share some code, and Node takes over a millisecond to
// load each. This plugin makes every entry reach all the code that most runs need, so that it is one chunk.
import { build } from 'esbuild';
import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { ROOT } from './shell.mjs';

const ROOTS = [
  'engine/run',
  'language/schema/fields',
  'language/schema/correlation',
  'kinds/shared/correlation-guide',
  'numerics/fft',
  'numerics/optimise',
  'numerics/products',
  'numerics/random',
  'numerics/semidefinite',
  'worker/pool/index',
].map((name) => join(ROOT, 'src', `${name}.ts`));

/** The roots, and the sources that they import statically. */
async function commonFiles() {
  const options = {
    bundle: true,
    write: false,
    metafile: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
  };
  const { inputs } = (await build({ ...options, entryPoints: ROOTS, outdir: 'unused' })).metafile;
  const imports = new Map(Object.entries(inputs).map(([path, input]) => [resolve(path), input.imports]));
  const files = new Set(ROOTS);
  for (const file of files) {
    for (const { path, kind, external } of imports.get(file))
      if (kind === 'import-statement' && !external) files.add(resolve(path));
  }
  return files;
}

export const commonChunk = {
  name: 'common-chunk',
  async setup(bundler) {
    const common = await commonFiles();
    const imports = ROOTS.map((path) => `import ${JSON.stringify(path)};`).join('');
    bundler.onLoad({ filter: /\.ts$/ }, async ({ path }) =>
      common.has(path) ? undefined : { contents: (await readFile(path, 'utf8')) + imports, loader: 'ts' },
    );
  },
};
