import { isMainThread } from 'node:worker_threads';
import { capMemory } from '../../numerics/kernels/cap-memory';
import { areAddressesScarce, freeAddresses } from '../address-space';

/** Of the addresses that are free. A helper takes less, since what it cannot read is read again by its caller. */
const SHARE = isMainThread ? 1 / 4 : 1 / 10;

/** The build passes the library's WebAssembly through this, which would otherwise take 2 GB of `ulimit -v`. */
export function fitHdf5(binary: Uint8Array): Uint8Array {
  return areAddressesScarce() ? capMemory(binary, SHARE * freeAddresses()) : binary;
}
