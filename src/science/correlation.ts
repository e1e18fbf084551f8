/** Isotropic models of error correlation. Distances and lengths share one unit. */

export type Correlation =
  | { shape: 'gaussian' | 'soar' | 'exponential'; length: number }
  | { shape: 'damped-cosine'; length: number; wavenumber: number };

/** ρ(r) for r ≥ 0. Without a model, or with a length of 0, errors are uncorrelated. */
export function correlationFunction(model?: Correlation): (r: number) => number {
  if (!model || model.length === 0) return (r) => (r === 0 ? 1 : 0);
  const L = model.length;
  switch (model.shape) {
    case 'gaussian':
      return (r) => Math.exp(-0.5 * (r / L) ** 2);
    case 'exponential':
      return (r) => Math.exp(-r / L);
    case 'soar':
      // Liu & Rabier (6).
      return (r) => (1 + r / L) * Math.exp(-r / L);
    case 'damped-cosine': {
      // Liu & Rabier (2); it tends to (6) as b → 0.
      const b = model.wavenumber;
      return (r) => (Math.cos(b * r) + (b === 0 ? r / L : Math.sin(b * r) / (L * b))) * Math.exp(-r / L);
    }
  }
}
