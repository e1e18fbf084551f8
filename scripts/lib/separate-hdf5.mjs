// h5wasm carries its WebAssembly as a 4 MB string, which every run would have to parse and decode.
// This esbuild plugin writes it out as a file, and has the library read that.
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { ROOT } from './shell.mjs';

const START = 'function findWasmBinary(){return binaryDecode(';
const END = ')}function getBinarySync(';
const FIT = `import { fitHdf5 } from ${JSON.stringify(join(ROOT, 'src/data/netcdf/hdf5-memory.ts'))};`;

export const separateHdf5 = (outdir) => ({
  name: 'separate-hdf5',
  setup(build) {
    build.onLoad({ filter: /h5wasm.dist.node.hdf5_util\.js$/ }, async ({ path }) => {
      const source = await readFile(path, 'utf8');
      const [start, end] = [source.indexOf(START), source.indexOf(END)];
      if (start < 0 || end < start) throw new Error('h5wasm has changed how it holds its WebAssembly.');
      const text = runInNewContext(source.slice(start + START.length, end));
      await mkdir(outdir, { recursive: true });
      // The library reads any character past 255 as 0.
      await writeFile(
        join(outdir, 'hdf5.wasm'),
        Buffer.from(text.replace(/[\u0100-\uffff]/g, '\0'), 'latin1'),
      );
      const read = `function findWasmBinary(){return fitHdf5(require('node:fs').readFileSync(new URL('hdf5.wasm', import.meta.url))`;
      return { contents: FIT + source.slice(0, start) + read + source.slice(end) };
    });
  },
});
