/** Passes over long columns. Copying them through the kernels is several times quicker than a loop here. */
import { workspace, type Kernels } from './kernels/workspace';

/** It fits the processor's cache. */
const STRETCH = 4096;

/** Stops at the first stretch for which `visit` gives false. The copy is padded with its first value. */
function everyStretch(
  values: Float64Array,
  visit: (kernels: Kernels, copy: Float64Array, length: number, own: Float64Array) => boolean,
): boolean {
  const [kernels, copy] = workspace(STRETCH);
  for (let first = 0; first < values.length; first += STRETCH) {
    const own = values.subarray(first, first + STRETCH);
    const length = 4 * Math.ceil(own.length / 4);
    copy.set(own);
    if (length > own.length) copy.fill(own[0], own.length, length);
    if (!visit(kernels, copy, length, own)) return false;
  }
  return true;
}

/** Sets the values that equal `gap` to NaN. */
export function blankEqual(values: Float64Array, gap: number): void {
  everyStretch(values, (kernels, copy, length, own) => {
    if (kernels.blankEqual(length, copy.byteOffset, gap)) own.set(copy.subarray(0, own.length));
    return true;
  });
}

/** Whether every value lies strictly between the two, or is NaN if that is allowed. */
export const allBetween = (values: Float64Array, low: number, high: number, orNaN = false) =>
  everyStretch(values, (kernels, copy, length) =>
    Boolean(kernels.allBetween(length, copy.byteOffset, low, high, orNaN)),
  );

export const allFinite = (values: Float64Array) => allBetween(values, -Infinity, Infinity);

/** A byte for each flag: 0 for 0, `forOne` for 1, and `forOthers` for any other. */
export function codeFlags(flags: Float64Array, forOne: number, forOthers: number): Uint8Array {
  const codes = new Uint8Array(flags.length);
  everyStretch(flags, (kernels, { buffer, byteOffset }, length, own) => {
    // Each code takes the place of a flag that has been read.
    kernels.codeFlags(length, byteOffset, forOne, forOthers, byteOffset);
    codes.set(new Uint8Array(buffer, byteOffset, own.length), (own.byteOffset - flags.byteOffset) / 8);
    return true;
  });
  return codes;
}
