// Inner loops are exported too, which stops the compiler inlining them. The engine optimises a function only
// between calls, so a loop inlined into one long call would run unoptimised to its end.
export { decay } from './decay';
export * from './householder';
export * from './lanes';
export * from './masks';
export { sumNeighbours } from './pairs';
export * from './product';
export * from './ql';
export { scanRecord, scanRecords } from './scan';
export { allBetween, blankEqual, codeFlags } from './columns';
export { loewnerFactors, rankOneEigen, secularRoot, secularVector } from './secular';
export * from './slabs';
export * from './triangular';
export { mirror, rescale, rotate, subtractSquared } from './vector';

/** The first address that callers may use. */
export function heapStart(): usize {
  return (__heap_base + 63) & ~63;
}
