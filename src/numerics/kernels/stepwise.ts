/** Cholesky's factor and the inverse from it, in calls of the kernels that are short enough to report progress. */
import type { Progress } from '../progress';
import type { Kernels } from './workspace';

/** A matrix up to this size is factorised in one call. */
const AT_ONCE = 1024;
const PANEL = 256;
const STRIP = 96;

/** The recursion of the kernels' own `factorUpper`, with the same bits. `advance` takes the flops just done. */
function factorUpper(kernels: Kernels, n: number, a: number, down: number, advance: Progress): boolean {
  if (n <= AT_ONCE) {
    advance(n ** 3 / 3);
    return kernels.factorUpper(n, a, down) !== 0;
  }
  const h = ((n >> 1) + 7) & ~7;
  const [rest, side] = [n - h, a + 8 * h];
  const corner = side + h * down;
  if (!factorUpper(kernels, h, a, down, advance)) return false;
  for (let j = 0; j < rest; j += PANEL) {
    const cols = Math.min(PANEL, rest - j);
    kernels.forward(h, cols, a, 8, down, side + 8 * j, down);
    advance(h * h * cols);
  }
  for (let i = 0; i < rest; i += PANEL) {
    const [rows, from] = [Math.min(PANEL, rest - i), side + 8 * i];
    kernels.product(rows, rest - i, h, -1, from, 8, down, from, down, 8, corner + i * (down + 8), down, true);
    advance(h * rows * (2 * (rest - i) - rows));
  }
  return factorUpper(kernels, rest, corner, down, advance);
}

/** Replaces a by its lower Cholesky factor, reading its lower triangle; false if it has none. */
export function factorInPlace(kernels: Kernels, n: number, a: Float64Array, progress: Progress): boolean {
  if (n <= AT_ONCE) return kernels.cholesky(n, a.byteOffset) !== 0;
  let flops = 0;
  const advance = (more: number) => progress(Math.min(1, (3 * (flops += more)) / n ** 3));
  kernels.mirror(n, a.byteOffset, 8 * n, 8);
  if (!factorUpper(kernels, n, a.byteOffset, 8 * n, advance)) return false;
  kernels.mirror(n, a.byteOffset, 8, 8 * n);
  for (let i = 0; i < n; i++) a.fill(0, i * (n + 1) + 1, (i + 1) * n);
  return true;
}

/** Replaces the factor l by (l·lᵀ)⁻¹ = xᵀ·x, with x = l⁻¹. Both go by strips, so as to skip the zeros. */
export function invertInPlace(
  kernels: Kernels,
  n: number,
  l: Float64Array,
  x: Float64Array,
  progress: Progress,
): void {
  const down = 8 * n;
  x.fill(0);
  for (let i = 0; i < n; i++) x[i * (n + 1)] = 1;
  for (let j = 0; j < n; j += STRIP) {
    progress((1 - (1 - j / n) ** 3) / 2);
    const corner = j * (down + 8);
    kernels.forward(
      n - j,
      Math.min(STRIP, n - j),
      l.byteOffset + corner,
      down,
      8,
      x.byteOffset + corner,
      down,
    );
  }
  l.fill(0);
  for (let i = 0; i < n; i += STRIP) {
    progress((1 + (i / n) ** 3) / 2);
    const [depth, strip] = [Math.min(STRIP, n - i), x.byteOffset + i * down];
    kernels.product(i + depth, i + depth, depth, 1, strip, 8, down, strip, down, 8, l.byteOffset, down, true);
  }
  kernels.mirror(n, l.byteOffset, 8, down);
}
