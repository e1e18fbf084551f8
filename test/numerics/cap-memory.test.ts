import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { KERNELS_BASE64 } from '../../src/numerics/kernels/binary.generated';
import { capMemory, PAGE } from '../../src/numerics/kernels/cap-memory';

test.each([100, 200, 20_000])('the kernels grow to a cap of %i pages, and no further', (pages) => {
  const binary = capMemory(Buffer.from(KERNELS_BASE64, 'base64'), pages * PAGE);
  const { memory } = new WebAssembly.Instance(new WebAssembly.Module(binary)).exports;
  memory.grow(pages - memory.buffer.byteLength / PAGE);
  expect(() => memory.grow(1)).toThrow(RangeError);
});

test.each([0, 1e12])('HDF5 stays valid under a cap of %i bytes', (bytes) => {
  expect(WebAssembly.validate(capMemory(readFileSync('dist/hdf5.wasm'), bytes))).toBe(true);
});
