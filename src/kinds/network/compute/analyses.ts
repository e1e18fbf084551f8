/** The analyses on one set of places. Each is kept under what it depends on, so that an edit repeats no other. */
import { InputError } from '../../../language/input-error';
import { partOf, type Progress } from '../../../numerics/progress';
import { isSemidefinite } from '../../../numerics/semidefinite';
import { compareRemedies, rmsOf, type Comparison, type Method } from '../../../science/network/comparison';
import { Covariances, diagonalOf, inflated, type Covariance } from '../../../science/network/covariances';
import { localVariances, optimalVariances } from '../../../science/network/local-errors';
import { modesOf, type Modes } from '../../../science/network/modes';
import type { Errors, System } from '../../../science/network/system';
import { inSpace } from '../../../science/spatial/chords';
import { selectRows } from '../../../science/spatial/selection';
import type { RunContext } from '../../kind';
import type { Places } from './places';

/** How the observations are used. */
export interface Scheme {
  /** The assumed R, before any inflation. */
  observations: Covariance;
  method: Method;
  distance: number;
}

/** Up to bL = 1 a damped cosine is a covariance in three dimensions, as the other shapes always are. */
const mayBeIndefinite = ({ correlation }: Covariance[number]) =>
  correlation?.shape === 'damped-cosine' && correlation.wavenumber * correlation.length > 1;

export class Analyses {
  private readonly covariances: Covariances;
  /** The engine's cache may be off, or too small. */
  private readonly done = new Map<string, unknown>();

  constructor(
    private readonly places: Places,
    private readonly errors: { actual: Errors; assumed: Errors },
    private readonly context: RunContext,
  ) {
    this.covariances = new Covariances(inSpace(places));
  }

  private async once<T>(inputs: unknown[], work: () => T | Promise<T>): Promise<T> {
    const key = JSON.stringify(inputs);
    if (!this.done.has(key)) this.done.set(key, await this.context.reuse([this.places.key, key], work));
    return this.done.get(key) as T;
  }

  /** Every place, with a white R of the assumed variance. */
  get plain(): Scheme {
    return { observations: diagonalOf(this.errors.assumed.observations), method: 'thin', distance: 0 };
  }

  private inputsOf(scheme: Scheme) {
    return [
      this.errors.actual,
      this.errors.assumed.background,
      scheme.observations,
      scheme.method,
      scheme.distance,
    ];
  }

  private systemOf({ observations, method, distance }: Scheme): System {
    const { covariances, errors } = this;
    const selection = selectRows(covariances.points, method, distance);
    return { covariances, actual: errors.actual, assumed: { ...errors.assumed, observations }, selection };
  }

  async requireCovariances(): Promise<void> {
    for (const side of ['actual', 'assumed'] as const) {
      for (const name of ['background', 'observations'] as const) {
        const terms = this.errors[side][name];
        if (!terms.some(mayBeIndefinite)) continue;
        if (await this.once(['valid', terms], () => isSemidefinite(this.covariances.of(terms)))) continue;
        throw new InputError(
          [side, name],
          'This damped cosine is not a covariance at these places: some combinations of them would have a negative variance.',
          'Lower its wavenumber. With wavenumber × length at most 1, it is valid on any network.',
        );
      }
    }
  }

  modes(scheme: Scheme, progress: Progress): Promise<Modes> {
    return this.once(['modes', this.inputsOf(scheme)], () => modesOf(this.systemOf(scheme), progress));
  }

  /** The true error variance at each place. */
  local(scheme: Scheme, inflation: number, progress: Progress): Promise<Float64Array> {
    const used = { ...scheme, observations: inflated(scheme.observations, inflation) };
    return this.once(['local', this.inputsOf(used)], () => localVariances(this.systemOf(used), progress));
  }

  optimalRms(progress: Progress): Promise<number> {
    const { actual } = this.errors;
    return this.once(['optimal', actual], () => rmsOf(optimalVariances(this.covariances, actual, progress)));
  }

  comparison(progress: Progress): Promise<Comparison> {
    return this.once(['comparison', this.inputsOf(this.plain)], async () => {
      const modes = await this.modes(this.plain, partOf(progress, 0, 0.15));
      const optimalRms = await this.optimalRms(partOf(progress, 0.15, 0.2));
      return compareRemedies(this.covariances, this.errors, { modes, optimalRms }, partOf(progress, 0.2, 1));
    });
  }
}
