/** A slab in the kernels' memory, with NaN for each value that is not used. */
import type { Observations } from '../../../../data/observations/observations';
import type { Kernels } from '../../../../numerics/kernels/workspace';

export interface Slab {
  kernels: Kernels;
  /** How many channels each location has. */
  width: number;
  status: Uint8Array;
  omb: Float64Array;
  oma: Float64Array;
  sigmaO: Float64Array;
  /** The file has O−A, and σ_o. */
  analysed: boolean;
  assigned: boolean;
}

/** Some locations of a slab. */
export interface Stretch {
  /** Their places in the piece. */
  rows: Int32Array;
  /** Where the values of each start in the slab. */
  starts: Int32Array;
}

/** The kernels read a little past the end of each. */
export const slabLengths = (values: number) =>
  [Math.ceil(values / 8), values, values, values].map((length) => length + 2);

export function slabIn(kernels: Kernels, width: number, [bytes, omb, oma, sigmaO]: Float64Array[]): Slab {
  const status = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return { kernels, width, status, omb, oma, sigmaO, analysed: false, assigned: false };
}

export function fillSlab(slab: Slab, { count, status, numbers }: Observations): void {
  [slab.analysed, slab.assigned] = [numbers.oma !== undefined, numbers.sigmaO !== undefined];
  slab.status.set(status);
  slab.omb.set(numbers.omb);
  if (numbers.oma) slab.oma.set(numbers.oma);
  else slab.oma.fill(NaN);
  if (numbers.sigmaO) slab.sigmaO.set(numbers.sigmaO);
  slab.kernels.blankUnused(count, slab.status.byteOffset, slab.omb.byteOffset, slab.oma.byteOffset);
}
