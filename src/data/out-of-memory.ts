/** An allocation that fails is no fault of the workbench. */
import { addressLimit, hasGuards } from './address-space';
import { DataError } from './data-file';
import { memoryGiven } from './memory';

const CODES = ['ENOMEM', 'Z_MEM_ERROR', 'ERR_MEMORY_ALLOCATION_FAILED', 'ERR_WORKER_OUT_OF_MEMORY'];
/** V8 gives its errors no code. The last is that of the kernels. */
const WORDS = /allocation failed|(could not|cannot|failed to) allocate|out of memory|of working memory/i;
const IN_HDF5 = /HDF5 reports "[^"]*(alloc|out of memory)/i;

export function isOutOfMemory(error: unknown): error is Error {
  if (!(error instanceof Error)) return false;
  if (CODES.includes((error as NodeJS.ErrnoException).code ?? '')) return true;
  // The reader of HDF5 blames the file for whatever goes wrong in the library.
  if (error instanceof DataError) return addressLimit() < Infinity && IN_HDF5.test(error.cause);
  return error instanceof RangeError && WORDS.test(error.message);
}

const gigabytes = (bytes: number) => `${(bytes / 2 ** 30).toFixed(1)} GB`;

export function memoryAdvice(): string {
  const limit = addressLimit();
  const [has, fix] =
    limit < Infinity
      ? [`ulimit -v allows ${gigabytes(limit)}`, 'Raise that limit']
      : [`This process was given ${gigabytes(memoryGiven())}`, 'Ask for more memory'];
  return `${has}. ${fix}, use fewer threads, or make the experiment smaller.`;
}

/** The cause and the fix, if the error is a lack of memory. */
export function describeLackOfMemory(error: unknown): string | undefined {
  if (!isOutOfMemory(error)) return undefined;
  if (error.message.includes('of working memory')) return error.message;
  if (error.message.includes('WebAssembly') && addressLimit() < Infinity && hasGuards()) {
    return (
      `WebAssembly cannot start, since ulimit -v allows only ${gigabytes(addressLimit())} of addresses. ` +
      'Lift that limit, or run the experiment with the reperr command on Node 20.15 or later, which works under it.'
    );
  }
  return `The run is out of memory. ${memoryAdvice()}`;
}
