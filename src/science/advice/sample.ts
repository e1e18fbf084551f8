/** A bounded sample of whole cycles. It does not depend on the order in which they are met, so samples merge. */
import { createRandom } from '../../numerics/random';
import { indices, pick } from '../../numerics/vectors';
import { chord, inSpace, pickVectors } from '../spatial/chords';
import { isPlaced, type Positions, type Vectors } from '../spatial/geometry';

/** The rows of one cycle that have a place, O−A and an assigned σ_o. */
export interface Analysis {
  /** Decides whether it is in the sample. */
  lot: number;
  /** In km, so that their distances are chords. */
  places: Vectors;
  omb: Float64Array;
  oma: Float64Array;
  sigmaO: Float64Array;
  /** Each row's group. */
  groups: string[];
  /** It had too many rows. Those nearest to a seeded centre are kept, the nearest first. */
  cut: boolean;
}

export interface AnalysisRows extends Positions {
  omb: ArrayLike<number>;
  oma: ArrayLike<number>;
  sigmaO: ArrayLike<number>;
  groups: string[];
}

const SAMPLE = { rows: 8000, inACycle: 4000, fewestInACycle: 10 };

/** The analyses with the lowest lots, up to the first with which they have rows enough. */
export function mergeSamples(first: Analysis[], second: Analysis[]): Analysis[] {
  let rows = 0;
  return [...first, ...second]
    .sort((a, b) => a.lot - b.lot)
    .filter(({ omb }) => (rows += omb.length) - omb.length < SAMPLE.rows);
}

const isFull = (sample: Analysis[]) => sample.reduce((rows, { omb }) => rows + omb.length, 0) >= SAMPLE.rows;

/** @param name Tells the analysis from all others of its sample. */
export function addToSample(sample: Analysis[], rows: AnalysisRows, name: string): Analysis[] {
  const random = createRandom(1, name);
  const lot = random.uniform();
  if (isFull(sample) && lot > sample[sample.length - 1].lot) return sample;
  const { x, omb, oma, sigmaO } = rows;
  const known = indices(x.length).filter(
    (i) => isPlaced(rows, i) && Number.isFinite(oma[i] + sigmaO[i]) && sigmaO[i] > 0,
  );
  if (known.length < SAMPLE.fewestInACycle) return sample;
  const all = inSpace(rows);
  const cut = known.length > SAMPLE.inACycle;
  if (cut) {
    const centre = known[Math.floor(random.uniform() * known.length)];
    const away = all[0].map((_, i) => chord(all, i, all, centre));
    known.sort((i, j) => away[i] - away[j]).splice(SAMPLE.inACycle);
  }
  const places = pickVectors(all, known);
  const [b, a, sigma] = [omb, oma, sigmaO].map((values) => pick(values, known));
  const groups = known.map((row) => rows.groups[row]);
  return mergeSamples(sample, [{ lot, places, omb: b, oma: a, sigmaO: sigma, groups, cut }]);
}
