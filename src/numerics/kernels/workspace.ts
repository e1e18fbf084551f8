import type { Matrix } from '../matrix';
import { KERNELS_BASE64 } from './binary.generated';
import type { BlockKernels } from './block-kernels';
import { capMemory, PAGE } from './cap-memory';

/** The functions of assembly/, where each is described. Addresses and strides are in bytes. */
// prettier-ignore
export interface Kernels extends BlockKernels {
  memory: WebAssembly.Memory;
  WORK_ROWS: { value: number };
  heapStart(): number;
  mirror(n: number, a: number, down: number, across: number): void;
  subtractSquared(n: number, x: number, y: number): void;
  rescale(n: number, factor: number, x: number): void;
  rotate(n: number, c: number, s: number, x: number, y: number): void;
  product(
    m: number, n: number, k: number, factor: number,
    a: number, aDown: number, aAcross: number,
    b: number, bDown: number, bAcross: number,
    c: number, cDown: number, upper: boolean,
  ): void;
  forward(n: number, cols: number, t: number, down: number, across: number, b: number, bDown: number): void;
  backward(n: number, cols: number, t: number, down: number, across: number, b: number, bDown: number): void;
  cholesky(n: number, a: number): number;
  factorUpper(n: number, a: number, down: number): number;
  decay(
    n: number, u: number, v: number, w: number, x: number, y: number, z: number,
    length: number, slope: number, squared: boolean, to: number,
  ): void;
  tridiagonalise(n: number, a: number, d: number, e: number, tau: number, work: number, first: number, end: number): void;
  reflect(n: number, a: number, tau: number, z: number, work: number, first: number, end: number): void;
  diagonalise(n: number, d: number, e: number, z: number, down: number, cols: number, negligible: number): number;
  sumNeighbours(
    u: number, v: number, w: number, totals: number, near: number,
    radius: number, least: number, most: number, perUnit: number, limit: number,
    levels: number, lowest: number, highest: number,
    i: number, start: number, end: number,
  ): void;
  scanRecords(pattern: number, steps: number, text: number, from: number, table: number, width: number, most: number): number;
  rankOneEigen(
    n: number, d: number, z: number, rho: number, places: number, roots: number, u: number, work: number,
  ): number;
}

const MAX_BYTES = 2 ** 32 - PAGE;
/** WebAssembly memory never shrinks, so an instance that has grown past this is let go after use. */
const KEPT_BYTES = 2 ** 28;

/** Where addresses are scarce, an instance's memory ends at a multiple of this. */
const STEP_BYTES = 2 ** 25;

/** By the most that their memory can hold. */
const compiled = new Map<number, WebAssembly.Module>();
let scarce = false;

/** An instance, and the most bytes that its memory can hold. */
interface Holder {
  instance?: Kernels;
  capacity: number;
}

const common: Holder = { capacity: Infinity };

/** From now on an instance takes only the addresses that it needs, and a larger job gets a new one. */
export function spareAddresses(): void {
  [scarce, common.instance] = [true, undefined];
}

export function loadKernels(bytes = 1, holder = common): Kernels {
  if (holder.instance && bytes <= holder.capacity) return holder.instance;
  // Let go first, so that its addresses can serve again.
  holder.instance = undefined;
  const capacity = (holder.capacity = scarce ? Math.ceil(bytes / STEP_BYTES) * STEP_BYTES : Infinity);
  let module = compiled.get(capacity);
  if (!module) {
    const binary = Uint8Array.from(atob(KERNELS_BASE64), (char) => char.charCodeAt(0));
    compiled.set(capacity, (module = new WebAssembly.Module(scarce ? capMemory(binary, capacity) : binary)));
  }
  return (holder.instance = new WebAssembly.Instance(module).exports as unknown as Kernels);
}

function tooLarge(bytes: number, reason: string): RangeError {
  const size = (bytes / 2 ** 30).toFixed(1);
  return new RangeError(`These matrices need ${size} GB of working memory, ${reason}. Use fewer points.`);
}

function reserve(memory: WebAssembly.Memory, bytes: number): void {
  if (bytes > MAX_BYTES) throw tooLarge(bytes, 'and the limit is 4 GB');
  const missing = bytes - memory.buffer.byteLength;
  try {
    if (missing > 0) memory.grow(Math.ceil(missing / PAGE));
  } catch {
    throw tooLarge(bytes, 'which is more than is free');
  }
}

/**
 * Arrays of the given lengths in the kernels' memory; an array's byteOffset is its address.
 * They start with stale contents and last only until the next call, so copy results out.
 */
export type Workspace = (...lengths: number[]) => [Kernels, ...Float64Array[]];

function layOut(holder: Holder, lengths: number[]): ReturnType<Workspace> {
  let end = loadKernels().heapStart();
  const starts = lengths.map((length) => {
    const start = end;
    end += Math.ceil(length / 8) * 64;
    return start;
  });
  const kernels = loadKernels(end, holder);
  reserve(kernels.memory, end);
  if (end > KEPT_BYTES) holder.instance = undefined;
  const { buffer } = kernels.memory;
  return [kernels, ...lengths.map((length, i) => new Float64Array(buffer, starts[i], length))];
}

export const workspace: Workspace = (...lengths) => layOut(common, lengths);

/** One in a memory of its own, whose arrays outlast other work. */
export function ownWorkspace(): Workspace {
  const holder = { capacity: Infinity };
  return (...lengths) => layOut(holder, lengths);
}

/** The start of an array's memory, as whole numbers. */
export const intsIn = ({ buffer, byteOffset, length: own }: Float64Array, length = own) =>
  new Int32Array(buffer, byteOffset, length);

export function copyOut(rows: number, cols: number, data: Float64Array): Matrix {
  return { rows, cols, data: data.slice() };
}
