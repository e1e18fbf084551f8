import type * as H5wasm from 'h5wasm/node';

export type Hdf5 = typeof H5wasm;

let loading: Promise<Hdf5> | undefined;

/** The HDF5 library is 4 MB, so it loads on first use. Its Node build reads straight from the disk. */
export function loadHdf5(): Promise<Hdf5> {
  return (loading ??= import('h5wasm/node').then(async (library) => {
    // Otherwise it prints its errors and carries on, with whatever was in memory.
    (await library.ready).activate_throwing_error_handler();
    return library;
  }));
}
