/** The weighting functions of Liu & Rabier (2002), in both spaces. */
interface Footprint {
  shape: 'uniform' | 'gaussian';
  width: number;
}

/** ŵ_k of (10) and (11). No footprint means a point. */
export function spectralWeight(footprint: Footprint | undefined, radius: number, k: number): number {
  const x = (k * (footprint?.width ?? 0)) / (2 * radius);
  if (x === 0) return 1;
  return footprint?.shape === 'gaussian' ? Math.exp((-x * x) / 4) : Math.sin(x) / x;
}

/** w(r) of (10) and (11) on the unbounded line, for a positive width. */
export function spatialWeight({ shape, width }: Footprint, r: number): number {
  if (shape === 'uniform') return Math.abs(r) <= width / 2 ? 1 / width : 0;
  return (2 * Math.exp(-4 * (r / width) ** 2)) / (width * Math.sqrt(Math.PI));
}

/** The model's own weighting function (5). */
export function cardinalWeight(truncation: number, radius: number, r: number): number {
  return (r === 0 ? truncation / radius : Math.sin((truncation * r) / radius) / r) / Math.PI;
}

/** L_o ≈ Δr·M/N: the paper's rule for the best width, with N ≥ M observations on a mesh Δr of M points. */
export const matchedWidth = (mesh: number, M: number, N: number): number => (mesh * M) / N;
