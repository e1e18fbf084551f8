import type * as H5wasm from 'h5wasm/node';
import { addressLimit } from '../address-space';

export type Hdf5 = typeof H5wasm;

/** Of 64 kB: what the library starts with, and room for its code. */
const FIRST_PAGES = 1024;

let loading: Promise<Hdf5> | undefined;

async function start(): Promise<Hdf5> {
  // The library garbles a failure to get its memory, so this meets that failure first.
  if (addressLimit() < Infinity) new WebAssembly.Memory({ initial: FIRST_PAGES, maximum: FIRST_PAGES });
  const library = await import('h5wasm/node');
  // Otherwise it prints its errors and carries on, with whatever was in memory.
  (await library.ready).activate_throwing_error_handler();
  return library;
}

/** The HDF5 library is 4 MB, so it loads on first use. Its Node build reads straight from the disk. */
export function loadHdf5(): Promise<Hdf5> {
  return (loading ??= start());
}
