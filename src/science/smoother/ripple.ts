/**
 * The diagonal of R_f − R_i is not quite constant. An even model leaves sin(Mx/2) unresolved without its
 * cosine, and an even truth has cos(Nx/2) without its sine, which adds ripples cos Mx and cos Nx. A ripple
 * couples an observed wave to two others only, so conjugate gradients started from one wave stay sparse.
 */
import type { Progress } from '../../numerics/progress';
import { meanSquare, waveIndex, wavenumber, isSine } from './basis';
import type { Covariance, GainResponse } from './network';

/** amplitude·cos(shift·x). */
interface Ripple {
  shift: number;
  amplitude: number;
}

const TOLERANCE = 1e-13;
/** Visits to a wave after which the solver gives up: so many in all, and so many more for each solve. */
const WORK = { total: 2e8, each: 2000 };

/** How the variance at p uniform points departs from its mean `level`, leaving out what rounding would. */
export function diagonalRipples(variances: Float64Array, p: number, level: number): Ripple[] {
  const ripples: Ripple[] = [];
  for (let i = 1; i < variances.length; i += 2) {
    const amplitude = (variances[i] - (i + 1 < variances.length ? variances[i + 1] : 0)) / 2;
    const shift = (2 * wavenumber(i)) % p;
    if (shift !== 0 && Math.abs(amplitude) > Number.EPSILON * level) ripples.push({ shift, amplitude });
  }
  return ripples;
}

/** Solves (A + ripples) z = A e_j for one wave j after another, touching only the waves that z reaches. */
class Solver {
  readonly z: Float64Array;
  readonly reached: number[] = [];
  /** The visits that are left. */
  budget = WORK.total;
  private readonly p: number;
  private readonly eigenvalues: Float64Array;
  private readonly isReached: Uint8Array;
  private readonly residual: Float64Array;
  private readonly direction: Float64Array;
  private readonly image: Float64Array;

  constructor(
    A: Covariance,
    private readonly ripples: Ripple[],
  ) {
    const p = (this.p = A.length);
    this.eigenvalues = A.map((variance, j) => variance * p * meanSquare(j, p));
    this.isReached = new Uint8Array(p);
    [this.z, this.residual, this.direction, this.image] = [p, p, p, p].map((n) => new Float64Array(n));
  }

  /** Whether it converged within the budget. */
  solve(start: number, tick: () => void): boolean {
    const { p, z, reached, residual, direction, image, eigenvalues } = this;
    for (const j of reached) z[j] = this.isReached[j] = residual[j] = direction[j] = 0;
    reached.length = 0;
    this.reach(start);
    residual[start] = eigenvalues[start];
    direction[start] = 1;
    let size = eigenvalues[start] * meanSquare(start, p);
    const goal = TOLERANCE ** 2 * size;
    for (this.budget += WORK.each; size > goal; this.budget -= reached.length) {
      if (this.budget < 0) return false;
      if (reached.length > 1000) tick();
      const step = size / this.apply();
      if (!(step > 0 && step < Infinity)) return false;
      let next = 0;
      for (const j of reached) {
        z[j] += step * direction[j];
        residual[j] -= step * image[j];
        next += meanSquare(j, p) * residual[j] * (residual[j] / eigenvalues[j]);
      }
      for (const j of reached) direction[j] = residual[j] / eigenvalues[j] + (next / size) * direction[j];
      size = next;
    }
    return true;
  }

  private reach(j: number): void {
    if (this.isReached[j]) return;
    this.isReached[j] = 1;
    this.reached.push(j);
    this.image[j] = 0;
  }

  /** Sets image = (A + ripples)·direction, and returns its inner product with the direction. */
  private apply(): number {
    const { p, reached, direction, image } = this;
    for (const j of reached) image[j] = this.eigenvalues[j] * direction[j];
    for (let n = reached.length - 1; n >= 0; n--) {
      const j = reached[n];
      for (const { shift, amplitude } of this.ripples) {
        const value = (amplitude * direction[j]) / 2;
        this.addWave((wavenumber(j) + shift) % p, isSine(j), value);
        this.addWave((wavenumber(j) + p - shift) % p, isSine(j), value);
      }
    }
    let product = 0;
    for (const j of reached) product += meanSquare(j, p) * direction[j] * image[j];
    return product;
  }

  private addWave(k: number, sine: boolean, value: number): void {
    if (sine && (k === 0 || 2 * k === this.p)) return;
    const mirrored = 2 * k > this.p;
    const j = waveIndex(mirrored ? this.p - k : k, sine);
    this.reach(j);
    this.image[j] += sine && mirrored ? -value : value;
  }
}

/** For each needed observed wave, the response of a unit weight on it once the ripples are added to A. */
export function solveRippled(
  A: Covariance,
  ripples: Ripple[],
  needed: Uint8Array,
  innovation: Covariance,
  progress: Progress,
): GainResponse | undefined {
  const p = A.length;
  const solver = new Solver(A, ripples);
  const own = new Float64Array(p);
  const variance = new Float64Array(p);
  const end = needed.lastIndexOf(1) + 1;
  for (let j = 0; j < end; j++) {
    if (!needed[j]) continue;
    progress(j / end);
    if (!solver.solve(j, () => progress(j / end))) return undefined;
    own[j] = solver.z[j];
    for (const l of solver.reached) {
      variance[j] += ((solver.z[l] * meanSquare(l, p)) / meanSquare(j, p)) ** 2 * innovation[l];
    }
  }
  return { own, variance };
}
